//! The settings that every algorithm has: scaling, stopping and ties.

use tanner_core::{Conditions, Key, Word};

use crate::options::{Stop, Tie};
use crate::scaling::Scaling;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) scaling: Scaling,
    pub(crate) iterations: u32,
    pub(crate) stop: Stop,
    pub(crate) tie: Tie,
}

impl Settings {
    /// For messages that are LLRs, and ties that go to the value received.
    pub(crate) fn new(iterations: u32, stop: Stop) -> Self {
        Self { scaling: Scaling::Step(1.0), iterations, stop, tie: Tie::Received }
    }

    /// Whether a tie goes to the sign of the value received. For symbols from p = 1/2 up, that sign
    /// is not the bit received.
    pub(super) fn ties_follow_llr_signs(&self, conditions: &Conditions) -> bool {
        self.tie == Tie::Received && conditions.symbol_llr().is_none_or(|llr| llr as f32 > 0.0)
    }

    /// What each bit is decided as if its total is 0: the ones, and the undecided bits. `received` gives
    /// its hard decisions and erasures.
    pub(super) fn on_tie(
        &self,
        n: usize,
        key: Key,
        received: impl FnOnce() -> [Word; 2],
    ) -> [Word; 2] {
        let blocks = match self.tie {
            Tie::Received => return received(),
            Tie::Zero => Vec::new(),
            Tie::One => vec![u64::MAX; n.div_ceil(64)],
            Tie::Coin => {
                let mut stream = key.stream();
                (0..n.div_ceil(64)).map(|_| stream.bits()).collect()
            }
        };
        [Word::from_blocks(blocks, n), Word::zeros(n)]
    }
}
