//! Variable nodes that add floating-point LLRs.

use super::variable::{Additive, VariableNode};
use crate::lanes::{Lanes, Signs};
use crate::scaling::Gains;

/// If `ROUNDED`, the messages come from a series, whose rounding breaks true ties.
#[derive(Clone, Copy)]
pub(crate) struct Llrs<L, const ROUNDED: bool = false>(pub(crate) L);

impl<L: Lanes, const ROUNDED: bool> VariableNode for Llrs<L, ROUNDED> {
    type Message = L;
    type Total = [L; 1];

    #[inline(always)]
    fn zero(self) -> L {
        self.0.zero()
    }

    #[inline(always)]
    fn channel(self, values: &[f32], gains: &Gains) -> (L, Signs) {
        channel_llr(self.0, values, gains)
    }

    #[inline(always)]
    fn total(self, channel: L, degree: usize, message: impl Fn(usize) -> L) -> [L; 1] {
        let mut total = channel;
        for edge in 0..degree {
            total = total + message(edge);
        }
        [total]
    }

    #[inline(always)]
    fn extrinsic(self, [total]: [L; 1], last: L) -> L {
        total - last
    }

    #[inline(always)]
    fn decide(self, [total]: [L; 1]) -> Signs {
        if ROUNDED {
            signs_beyond(total, total.constant(2.0 * tolerance::<L>()))
        } else {
            total.signs()
        }
    }
}

impl<L: Lanes, const ROUNDED: bool> Additive for Llrs<L, ROUNDED> {
    #[inline(always)]
    fn replace(self, total: L, last: L, new: L) -> (L, L) {
        (total - last + new, new)
    }
}

/// The LLRs of some received values, and their signs. Only 0 becomes 0.
#[inline(always)]
pub(super) fn channel_llr<L: Lanes>(like: L, values: &[f32], gains: &Gains) -> (L, Signs) {
    let least = if L::MANTISSA < 32 { f32::MIN_POSITIVE.into() } else { f64::MIN_POSITIVE };
    let value = like.load_f32(values);
    let magnitude = (value.abs() * like.constant(gains.common)).max(like.constant(least));
    (L::select(value.equals(like.zero()), value, magnitude.times_sign_of(value)), value.signs())
}

/// A bit of sum-product is tied if its two probabilities differ by no more than this.
#[inline(always)]
pub(super) fn tolerance<L: Lanes>() -> f64 {
    if L::MANTISSA < 32 { 1e-6 } else { 1e-9 }
}

/// The signs of `evidence`, where whatever lies within `margin` of 0 is a tie.
#[inline(always)]
pub(super) fn signs_beyond<L: Lanes>(evidence: L, margin: L) -> Signs {
    let (negative, positive) = (evidence.lanes_below(-margin), margin.lanes_below(evidence));
    Signs { negative, tied: !(negative | positive) }
}
