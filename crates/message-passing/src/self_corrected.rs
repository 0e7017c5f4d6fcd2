//! V. Savin, "Self-Corrected Min-Sum Decoding of LDPC Codes".
//!
//! A variable node erases a message whose sign has changed since the last iteration. The rule uses
//! nothing but the public [`rule`] module.

use tanner_core::Error;

use crate::rule::{self, Edge, Edges, Lanes, Rule};

/// The rule of self-corrected min-sum, for [`MessagePassing`](crate::MessagePassing).
///
/// A variable node sends 0 in place of v if v and what it last sent have opposite signs. An erasure
/// has no sign, so none comes twice running. The totals use v itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SelfCorrectedMinSum {
    scale: f32,
}

impl SelfCorrectedMinSum {
    /// With a factor on each check's message, above 0 and at most 1. The paper has 1, the default.
    pub fn new(scale: f64) -> Result<Self, Error> {
        crate::options::check_scale(scale).map(|()| Self { scale: scale as f32 })
    }
}

impl Default for SelfCorrectedMinSum {
    fn default() -> Self {
        Self { scale: 1.0 }
    }
}

impl Rule for SelfCorrectedMinSum {
    const STATE: usize = 1;

    #[inline(always)]
    fn variable_node<L: Lanes>(&self, extrinsic: L, edge: &mut Edge<'_, L>) -> L {
        let (last, zero) = (&mut edge.state()[0], extrinsic.splat(0.0));
        *last = L::select(last.times_sign_of(extrinsic).less_than(zero), zero, extrinsic);
        *last
    }

    #[inline(always)]
    fn check_node<L: Lanes>(&self, incoming: &[L], outgoing: &mut [L], _: &mut Edges<'_, L>) {
        rule::min_sum(incoming, outgoing, self.scale);
    }
}
