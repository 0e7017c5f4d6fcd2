//! The variable nodes of the bit-true model, whose widths the user chooses.

use super::saturating::wide_sum;
use super::variable::{Additive, Belief, VariableNode};
use crate::lanes::{Fixed, Signs};
use crate::scaling::{Gains, Scale};

/// The greatest number of so many bits, the sign included. The least is its negative.
pub(crate) fn greatest(bits: u32) -> f64 {
    f64::from((1u32 << (bits - 1)) - 1)
}

#[derive(Clone, Copy)]
pub(crate) struct BitTrue<V> {
    channel: Range<V>,
    total: Range<V>,
    step: f64,
}

#[derive(Clone, Copy)]
struct Range<V>(V, V);

impl<V: Fixed> Range<V> {
    fn of_bits(like: V, bits: u32) -> Self {
        Self(like.constant(-greatest(bits)), like.constant(greatest(bits)))
    }

    #[inline(always)]
    fn saturate(self, value: V) -> V {
        value.max(self.0).min(self.1)
    }
}

impl<V: Fixed> BitTrue<V> {
    pub(crate) fn new(like: V, step: f64, channel_bits: u32, total_bits: u32) -> Self {
        let (channel, total) =
            (Range::of_bits(like, channel_bits), Range::of_bits(like, total_bits));
        Self { channel, total, step }
    }
}

impl<V: Fixed> VariableNode for BitTrue<V> {
    type Message = V;
    type Total = [V; 1];

    #[inline(always)]
    fn zero(self) -> V {
        self.total.0.zero()
    }

    /// q = sat(LLR / step), with halves rounded away from zero.
    #[inline(always)]
    fn channel(self, values: &[f32], gains: &Gains) -> (V, Signs) {
        // This lifts an exact half above the rounding errors of the gain. It is far too little to
        // carry any other LLR of single precision across a half.
        const LIFT: f64 = 1.0 + 8.0 * f64::EPSILON;
        let (steps, signs) = self.zero().quantise_precisely(values, gains.common * LIFT);
        (self.channel.saturate(steps), signs)
    }

    /// T = sat(q + Σ c), saturated once.
    #[inline(always)]
    fn total(self, channel: V, degree: usize, message: impl Fn(usize) -> V) -> [V; 1] {
        [self.total.saturate(wide_sum(channel, degree, message))]
    }

    /// v = sat(T - c).
    #[inline(always)]
    fn extrinsic(self, [total]: [V; 1], last: V) -> V {
        self.total.saturate(total.saturating_sub(last))
    }

    fn posterior(self, belief: Belief, _: Scale) -> f64 {
        belief.total * self.step
    }
}

impl<V: Fixed> Additive for BitTrue<V> {
    /// T = sat(v + c). All of c is stored, even if T saturates.
    #[inline(always)]
    fn replace(self, total: V, last: V, new: V) -> (V, V) {
        (self.total.saturate(self.extrinsic([total], last).saturating_add(new)), new)
    }
}
