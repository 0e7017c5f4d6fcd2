//! The size of a transport block: TS 38.214, clause 5.1.3.2.

/// Table 5.1.3.2-1.
#[rustfmt::skip]
const SMALL_SIZES: [usize; 93] = [
    24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184,
    192, 208, 224, 240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528,
    552, 576, 608, 640, 672, 704, 736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192,
    1224, 1256, 1288, 1320, 1352, 1416, 1480, 1544, 1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088,
    2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728, 2792, 2856, 2976, 3104, 3240, 3368, 3496,
    3624, 3752, 3824,
];

/// The size for N_info information bits at a target rate. N_info keeps its fraction, so 3824.05 is
/// past the table, and it is exact in an `f64` for every MCS.
pub(super) fn payload_size(information: f64, rate: f64) -> usize {
    let whole = (information as usize).max(1);
    if information <= 3824.0 {
        let step = 1 << whole.ilog2().saturating_sub(6).max(3);
        return SMALL_SIZES[SMALL_SIZES.partition_point(|&size| size < whole / step * step)];
    }
    // A tie rounds up.
    let step = 1 << ((whole - 24).ilog2() - 5);
    let quantised = ((whole - 24 + step / 2) / step * step).max(3840);
    let blocks = match quantised {
        _ if rate <= 0.25 => (quantised + 24).div_ceil(3816),
        8425.. => (quantised + 24).div_ceil(8424),
        _ => 1,
    };
    (quantised + 24).next_multiple_of(8 * blocks) - 24
}

/// The sizes at this rate that are nearest to `payload` from below and from above.
pub(super) fn nearest_sizes(payload: usize, rate: f64) -> [usize; 2] {
    let sizes = || (payload / 2..).step_by(8).map(|bits| payload_size(bits as f64, rate));
    let below = sizes().take_while(|&size| size <= payload).last();
    [below, sizes().find(|&size| size >= payload)].map(|size| size.unwrap_or(SMALL_SIZES[0]))
}
