//! The words that the evidence favours, as a plane for each bit.

use crate::graph::Graph;
use crate::lanes::Signs;

/// A word in each lane, in which bits may be undecided.
pub(crate) struct Planes {
    pub(crate) ones: Vec<u64>,
    pub(crate) undecided: Vec<u64>,
}

pub(crate) struct Decisions {
    pub(crate) words: Planes,
    /// What each bit becomes if its evidence is tied.
    pub(crate) on_tie: Planes,
}

impl Decisions {
    pub(crate) fn new(n: usize) -> Self {
        let planes = || Planes { ones: vec![0; n], undecided: vec![0; n] };
        Self { words: planes(), on_tie: planes() }
    }

    /// The decision of each bit in turn, to be made.
    #[inline(always)]
    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = Decision<'_>> {
        let words = self.words.ones.iter_mut().zip(&mut self.words.undecided);
        words.zip(self.on_tie.ones.iter().zip(&self.on_tie.undecided)).map(Decision)
    }

    /// Those of `lanes` whose word is wholly decided and satisfies every check.
    #[inline(always)]
    pub(crate) fn codewords(&self, graph: &Graph, lanes: u64) -> u64 {
        graph.satisfied(&self.words.ones, lanes & !self.words.any_undecided())
    }
}

impl Planes {
    /// The lanes that have an undecided bit.
    #[inline(always)]
    pub(crate) fn any_undecided(&self) -> u64 {
        self.undecided.iter().fold(0, |any, plane| any | plane)
    }
}

pub(crate) struct Decision<'a>(((&'a mut u64, &'a mut u64), (&'a u64, &'a u64)));

impl Decision<'_> {
    #[inline(always)]
    pub(crate) fn make(self, signs: Signs) {
        let ((one, undecided), (one_on_tie, undecided_on_tie)) = self.0;
        *one = signs.negative | signs.tied & one_on_tie;
        *undecided = signs.tied & undecided_on_tie;
    }
}
