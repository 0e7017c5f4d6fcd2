//! The variable nodes of min-sum in `i8` and `i16`.

use super::variable::{Additive, VariableNode};
use crate::lanes::{Fixed, Signs};
use crate::scaling::{Gains, Quantiser};

/// Totals use the whole range of the type, but for its least value, which keeps 0 and 1 alike.
///
/// A message takes at most half of that range, so a saturated total less any one message is still
/// as strong as a message can be.
#[derive(Clone, Copy)]
pub(crate) struct Saturating<V> {
    channel_limit: V,
}

impl<V: Fixed> Saturating<V> {
    pub(crate) fn new(like: V, quantiser: Quantiser) -> Self {
        Self { channel_limit: like.constant(quantiser.channel_limit()) }
    }
}

impl<V: Fixed> VariableNode for Saturating<V> {
    type Message = V;
    type Total = [V; 1];

    #[inline(always)]
    fn zero(self) -> V {
        self.channel_limit.zero()
    }

    #[inline(always)]
    fn channel(self, values: &[f32], gains: &Gains) -> (V, Signs) {
        let least = self.zero().constant(gains.least_steps.into());
        self.zero().quantise(values, &gains.each, [least, self.channel_limit])
    }

    #[inline(always)]
    fn total(self, channel: V, degree: usize, message: impl Fn(usize) -> V) -> [V; 1] {
        [wide_sum(channel, degree, message).max(channel.constant(-V::TOP))]
    }

    #[inline(always)]
    fn extrinsic(self, [total]: [V; 1], last: V) -> V {
        total.saturating_sub(last)
    }
}

impl<V: Fixed> Additive for Saturating<V> {
    /// A total that saturates takes in only part of the change, and only that part is recorded.
    /// Otherwise the next visit would take out what was never put in, and with many checks on a
    /// bit that turns its sign and makes an error floor.
    #[inline(always)]
    fn replace(self, total: V, last: V, new: V) -> (V, V) {
        let updated = total.saturating_add(new.wrapping_sub(last)).max(total.constant(-V::TOP));
        (updated, last.wrapping_add(updated.wrapping_sub(total)))
    }
}

/// L + Σ c, saturated only at the end.
#[inline(always)]
pub(super) fn wide_sum<V: Fixed>(channel: V, degree: usize, message: impl Fn(usize) -> V) -> V {
    let mut sum = channel.widen();
    for edge in 0..degree {
        sum = V::wide_add(sum, message(edge));
    }
    V::narrow(sum)
}
