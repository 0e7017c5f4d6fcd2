//! The words that the evidence favours, as a plane for each bit.

use tanner_core::internal::Aligned;

use crate::graph::Graph;
use crate::lanes::{Plane, Signs};

/// A word in each lane, in which bits may be undecided.
pub(crate) struct Planes<P: Plane> {
    pub(crate) ones: Aligned<P>,
    pub(crate) undecided: Aligned<P>,
}

/// A sweep over the bits only records their signs. What those mean is then worked out for many bits
/// at once, by [`settle`](Self::settle) or [`adopt_for_ties`](Self::adopt_for_ties).
pub(crate) struct Decisions<P: Plane> {
    /// Its ones are padded for [`Graph::satisfied`].
    words: Planes<P>,
    /// What each bit becomes if its evidence is tied.
    pub(crate) on_tie: Planes<P>,
    /// The lanes that have a 1, and those that have an undecided bit.
    pub(crate) any_one: u64,
    pub(crate) any_undecided: u64,
}

impl<P: Plane> Decisions<P> {
    pub(crate) fn new(n: usize) -> Self {
        let planes = |ones| Planes { ones: Aligned::zeros(ones), undecided: Aligned::zeros(n) };
        let (words, on_tie) = (planes(n.next_power_of_two()), planes(n));
        Self { words, on_tie, any_one: 0, any_undecided: 0 }
    }

    /// The place for the signs of each of these bits in turn.
    #[inline(always)]
    pub(crate) fn slots(
        &mut self,
        bits: std::ops::Range<usize>,
    ) -> impl Iterator<Item = Slot<'_, P>> {
        self.words.ones[bits.clone()].iter_mut().zip(&mut self.words.undecided[bits]).map(Slot)
    }

    /// Turns the signs into words.
    #[inline(always)]
    pub(crate) fn settle(&mut self) {
        let (mut any_one, mut any_undecided) = (P::default(), P::default());
        let signs = self.words.ones.iter_mut().zip(&mut *self.words.undecided);
        for ((negative, tied), (&one, &undecided)) in
            signs.zip(self.on_tie.ones.iter().zip(&*self.on_tie.undecided))
        {
            (*negative, *tied) = (*negative | *tied & one, *tied & undecided);
            (any_one, any_undecided) = (any_one | *negative, any_undecided | *tied);
        }
        (self.any_one, self.any_undecided) = (any_one.into(), any_undecided.into());
    }

    /// Makes the signs what the ties of these lanes become.
    #[inline(always)]
    pub(crate) fn adopt_for_ties(&mut self, lanes: u64) {
        let (lanes, Self { words, on_tie, .. }) = (P::of(lanes), self);
        for (old, new) in
            [(&mut on_tie.ones, &words.ones), (&mut on_tie.undecided, &words.undecided)]
        {
            for (old, &new) in old.iter_mut().zip(&**new) {
                *old = *old & !lanes | new & lanes;
            }
        }
    }

    #[inline(always)]
    pub(crate) fn ones(&self) -> &[P] {
        &self.words.ones[..self.words.undecided.len()]
    }

    #[inline(always)]
    pub(crate) fn undecided(&self) -> &[P] {
        &self.words.undecided
    }

    /// Those of `lanes` whose word is wholly decided and satisfies every check.
    #[inline(always)]
    pub(crate) fn codewords(&self, graph: &Graph, lanes: u64) -> u64 {
        graph.satisfied(&self.words.ones, lanes & !self.any_undecided)
    }
}

pub(crate) struct Slot<'a, P>((&'a mut P, &'a mut P));

impl<P: Plane> Slot<'_, P> {
    #[inline(always)]
    pub(crate) fn record(self, signs: Signs) {
        let (negative, tied) = self.0;
        (*negative, *tied) = (P::of(signs.negative), P::of(signs.tied));
    }
}
