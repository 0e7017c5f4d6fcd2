//! Conversions between rows of values and planes of bits.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::{LANES, Row};

#[simd]
pub(super) fn slice<S: Simd>(simd: S, rows: &[Row], ones: &mut [u64], erased: &mut [u64]) {
    let width = S::f32s::LEN;
    for ((row, ones), erased) in rows.iter().zip(ones).zip(erased) {
        let (mut negative, mut zero) = (0, 0);
        for start in (0..LANES).step_by(width) {
            let values = S::f32s::from_slice(simd, &row[start..][..width]);
            negative |= values.simd_lt(0.0).to_bitmask() << start;
            zero |= values.simd_eq(0.0).to_bitmask() << start;
        }
        (*ones, *erased) = (negative, zero);
    }
}

#[simd]
pub(super) fn expand<S: Simd>(
    simd: S,
    ones: &[u64],
    erased: &[u64],
    values: [f32; 2],
    rows: &mut [Row],
) {
    let width = S::f32s::LEN;
    let (zero, one) = (S::f32s::splat(simd, values[0]), S::f32s::splat(simd, values[1]));
    for ((row, ones), erased) in rows.iter_mut().zip(ones).zip(erased) {
        for start in (0..LANES).step_by(width) {
            let known = S::mask32s::from_bitmask(simd, ones >> start).select(one, zero);
            let value = S::mask32s::from_bitmask(simd, erased >> start)
                .select(S::f32s::splat(simd, 0.0), known);
            value.store_slice(&mut row[start..][..width]);
        }
    }
}
