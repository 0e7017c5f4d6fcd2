//! SplitMix64, which turns similar numbers into unrelated ones.

/// The output of SplitMix64 at this index, from 0. Every step can be undone, so no two indices give
/// the same output.
pub(super) fn output(seed: u64, index: u64) -> u64 {
    let z = seed.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}
