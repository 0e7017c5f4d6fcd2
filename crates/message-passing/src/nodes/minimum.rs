//! The check node of min-sum, in floating point.

use super::check::{Check, CheckNode};
use crate::lanes::Lanes;

/// The greatest magnitude that a check sends. It is finite, so that it can always be subtracted from a
/// total again.
pub(crate) const MESSAGE_LIMIT: f32 = 1e30;

/// c = Π sign(v) · max(scale · min |v| - offset, 0), over the other edges.
#[derive(Clone, Copy)]
pub(crate) struct Minimum {
    pub(crate) scale: f32,
    pub(crate) offset: f32,
}

impl<L: Lanes> CheckNode<L> for Minimum {
    /// The least of the other magnitudes is the lesser of those before an edge and those after it.
    #[inline(always)]
    fn update(&mut self, check: &mut impl Check<L>, [before, _]: [&mut [L]; 2]) {
        let limit = check.started().splat(MESSAGE_LIMIT);
        // Only the sign bit of `parity` is used.
        let (mut forward, mut parity) = (limit, limit.zero());
        for (edge, before) in before.iter_mut().enumerate() {
            let incoming = check.incoming(edge);
            *before = forward;
            (forward, parity) = (forward.lesser(incoming.abs()), parity.xor(incoming));
        }
        if self.offset.to_bits() == 0 {
            self.backward::<L, false>(check, before, parity);
        } else {
            self.backward::<L, true>(check, before, parity);
        }
    }
}

impl Minimum {
    #[inline(always)]
    fn backward<L: Lanes, const HAS_OFFSET: bool>(
        self,
        check: &mut impl Check<L>,
        before: &[L],
        parity: L,
    ) {
        let (mut after, scale) = (parity.splat(MESSAGE_LIMIT), parity.splat(self.scale));
        let signed_scale = scale.times_sign_of(parity);
        for edge in (0..check.degree()).rev() {
            let incoming = check.incoming(edge);
            let (least, factor) =
                (before[edge].lesser(after), signed_scale.times_sign_of(incoming));
            after = after.lesser(incoming.abs());
            let message = match HAS_OFFSET {
                true => (least * scale - self.offset).max(scale.zero()).times_sign_of(factor),
                false => least * factor,
            };
            check.send(edge, message);
        }
    }
}
