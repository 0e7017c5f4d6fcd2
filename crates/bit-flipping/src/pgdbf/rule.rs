//! What the plain and the bit-sliced decoder share.

use tanner_core::Stream;

use crate::Code;

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) code: Code,
    pub(super) iterations: u32,
    pub(super) probability: f64,
}

impl Rule {
    /// Whether a bit of greatest energy flips. A frame tosses for those bits in order of position.
    #[inline(always)]
    pub(super) fn toss(&self, coins: &mut Stream) -> bool {
        coins.uniform() < self.probability
    }
}
