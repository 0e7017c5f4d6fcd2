//! What checks and bits compute, apart from the order in which they do it.

mod elementary;
mod minimum;
mod product;
mod scaling;

pub(crate) use minimum::{FixedMinimum, RealMinimum};
pub(crate) use product::{Differences, TanhRule};
pub(crate) use scaling::{Census, Quantiser, Scale, Scaling};

use crate::lanes::{Gain, Lanes, Signs};

/// The messages of one kind of decoder, and the rule of its checks.
///
/// A check makes two sweeps: it absorbs its inputs in order, turns, and answers them in reverse.
/// No rule therefore knows a row's degree.
pub(crate) trait Arithmetic: Copy + Send + Sync + 'static {
    type Value: Lanes;
    /// What a check carries from edge to edge.
    type Summary: Copy;
    /// What a check keeps of one edge between its sweeps.
    type Note: Copy + Send + Sync;
    /// Whether the commonest degrees get loops of their own, which take long to compile.
    const UNROLLS: bool = Self::Value::IS_WIDE;

    fn zero(&self) -> Self::Value;

    /// The channel's message. It has the sign of the value received, and is 0 only if that is.
    fn channel(&self, values: &[f32], gains: &[Gain<Self::Value>]) -> Self::Value;

    /// Tells the scale of the frame that now enters a lane.
    fn enter(&mut self, _lane: usize, _scale: Scale) {}

    fn start(&self) -> Self::Summary;
    fn absorb(&self, summary: &mut Self::Summary, input: Self::Value) -> Self::Note;
    fn turn(&self, summary: &mut Self::Summary);
    fn answer(
        &self,
        summary: &mut Self::Summary,
        input: Self::Value,
        note: Self::Note,
    ) -> Self::Value;

    /// The LLR that a message stands for, in the steps of the frame's [`Scale`].
    fn steps(message: <Self::Value as Lanes>::Element) -> f64 {
        message.into()
    }

    /// Something to fill the room for notes with.
    #[inline(always)]
    fn any_note(&self) -> Self::Note {
        self.absorb(&mut self.start(), self.zero())
    }
}

/// Arithmetic in which a bit can answer all its checks at once.
pub(crate) trait Floods: Arithmetic {
    /// Replaces the messages at `edges` by the bit's answers, and tells what the evidence favours.
    fn update_bit(
        &self,
        channel: Self::Value,
        edges: &[u32],
        messages: &mut [Self::Value],
    ) -> Signs;
}

/// Arithmetic whose messages add, so that a bit can keep a running total.
pub(crate) trait Layers: Arithmetic {
    /// Swaps one message of a total for another. Gives the total, and the message that it now holds.
    #[inline(always)]
    fn replace(
        &self,
        total: Self::Value,
        old: Self::Value,
        new: Self::Value,
    ) -> (Self::Value, Self::Value) {
        (total.minus(old).plus(new), new)
    }

    /// What a total favours.
    #[inline(always)]
    fn favours(&self, total: Self::Value) -> Signs {
        total.signs()
    }
}
