//! The contract of a variable node.

use crate::lanes::{Signs, Vector};
use crate::scaling::{Gains, Scale};

/// How a variable node combines messages. Methods that a sweep calls must be `#[inline(always)]`.
pub(crate) trait VariableNode: Copy + Send + Sync + 'static {
    type Message: Vector;
    type Total: Total<Self::Message>;

    /// The message of an LLR of 0.
    fn zero(self) -> Self::Message;

    /// The channel's message for some received values, and the signs of those values.
    fn channel(self, values: &[f32], gains: &Gains) -> (Self::Message, Signs);

    /// T = L + Σ c, where `message` gives the c of each of `degree` edges, in the order of H's rows.
    fn total(
        self,
        channel: Self::Message,
        degree: usize,
        message: impl Fn(usize) -> Self::Message,
    ) -> Self::Total;

    /// v = T - c, where `last` is the c that this edge's check last sent.
    fn extrinsic(self, total: Self::Total, last: Self::Message) -> Self::Message;

    /// The hard decision of a total.
    #[inline(always)]
    fn decide(self, total: Self::Total) -> Signs {
        total.part(0).signs()
    }

    /// Whether a total of this degree stays the same, bit for bit, if a last message of 0 is left out.
    fn ignores_zero_message(self, _degree: usize) -> bool {
        true
    }

    /// The LLR that a message stands for, in the steps of the frame's [`Scale`].
    #[inline(always)]
    fn in_steps(self, message: Self::Message) -> Self::Message {
        message
    }

    /// A bit's posterior LLR. The channel's share is exact, unless rounding or saturating it is
    /// what decided the bit.
    fn posterior(self, belief: Belief, scale: Scale) -> f64 {
        let exact = f64::from(belief.received) * scale.gain + belief.from_checks;
        let decisive = belief.from_channel + belief.from_checks;
        let steps = if exact * decisive > 0.0 { exact } else { decisive };
        if steps == 0.0 { 0.0 } else { steps / scale.per_llr }
    }
}

/// A variable node whose total is one running sum, as the layered schedule needs.
pub(crate) trait Additive:
    VariableNode<Total = [<Self as VariableNode>::Message; 1]>
{
    /// T ← T - `last` + `new`. Gives the total, and the message that it now holds.
    fn replace(
        self,
        total: Self::Message,
        last: Self::Message,
        new: Self::Message,
    ) -> (Self::Message, Self::Message);
}

/// What the decoder ended with for one bit. All but the received value are in steps.
#[derive(Clone, Copy)]
pub(crate) struct Belief {
    pub(crate) received: f32,
    pub(crate) from_channel: f64,
    /// Σ c, without rounding or saturation.
    pub(crate) from_checks: f64,
    /// The first part of the total.
    pub(crate) total: f64,
}

/// The one or two vectors that a total consists of.
pub(crate) trait Total<V>: Copy + Send + Sync {
    const PARTS: usize;

    /// Every part as `first`.
    fn filled(first: V) -> Self;
    fn part(&self, index: usize) -> V;
    fn set_part(&mut self, index: usize, part: V);
}

impl<V: Vector, const PARTS: usize> Total<V> for [V; PARTS] {
    const PARTS: usize = PARTS;

    #[inline(always)]
    fn filled(first: V) -> Self {
        [first; PARTS]
    }

    #[inline(always)]
    fn part(&self, index: usize) -> V {
        self[index]
    }

    #[inline(always)]
    fn set_part(&mut self, index: usize, part: V) {
        self[index] = part;
    }
}
