//! Biased bits, 512 at a time.
//!
//! A bit is 1 if a uniform fraction falls below `p`. The two are compared digit by digit from the
//! top, each digit settles half of the bits still open, and so about 12 draws settle all 512.

use fearless_simd::{prelude::*, u64x8};
use fearless_simd_macros::simd;

use super::wide::{LANES, Registers, Wide};
use crate::Probability;

/// Digits compared before the first look at whether any bit is open. Fewer would mispredict more.
const FIRST_DIGITS: u32 = 12;
const LATER_DIGITS: u32 = 2;

#[simd]
pub(super) fn fill<S: Simd>(simd: S, wide: &mut Wide, p: Probability, out: &mut [u64]) {
    if p.get() == 0.0 || p.get() == 1.0 {
        return out.fill(if p.get() == 0.0 { 0 } else { u64::MAX });
    }
    let digits = (p.get() * (1u128 << 64) as f64) as u64;
    let mut registers = Registers::load(simd, wide);
    let (whole, rest) = out.as_chunks_mut::<LANES>();
    for chunk in whole {
        *chunk = *draw(simd, &mut registers, digits);
    }
    if !rest.is_empty() {
        rest.copy_from_slice(&draw(simd, &mut registers, digits).as_slice()[..rest.len()]);
    }
    registers.store(wide);
}

#[inline(always)]
fn draw<S: Simd>(simd: S, registers: &mut Registers<S>, mut digits: u64) -> u64x8<S> {
    let (mut below, mut open) = (u64x8::splat(simd, 0), u64x8::splat(simd, u64::MAX));
    let mut count = FIRST_DIGITS;
    loop {
        for _ in 0..count {
            let same = open & registers.next();
            if digits >> 63 == 1 {
                below |= open ^ same;
            }
            open = same;
            digits <<= 1;
        }
        if digits == 0 || open.simd_eq(0).all_true() {
            return below;
        }
        count = LATER_DIGITS;
    }
}
