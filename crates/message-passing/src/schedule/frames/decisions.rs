//! The hard decisions of the totals, as a plane for each bit.

use std::ops::Range;

use tanner_core::Word;
use tanner_core::internal::Aligned;

use super::graph::Graph;
use super::moves::Moves;
use crate::lanes::{Plane, Signs, Vector};
use crate::nodes::Additive;

/// A word in each lane, in which bits may be undecided.
pub(crate) struct Planes<P: Plane> {
    pub(crate) ones: Aligned<P>,
    pub(crate) undecided: Aligned<P>,
}

impl<P: Plane> Planes<P> {
    pub(crate) fn new(n: usize) -> Self {
        Self { ones: Aligned::zeros(n), undecided: Aligned::zeros(n) }
    }

    /// Sets the ones and the undecided bits of one lane.
    pub(crate) fn set_lane(&mut self, lane: usize, words: &[Word; 2]) {
        for (word, planes) in words.iter().zip([&mut self.ones, &mut self.undecided]) {
            for (planes, block) in planes.chunks_mut(64).zip(word.blocks()) {
                for (bit, plane) in planes.iter_mut().enumerate() {
                    *plane = *plane & !P::of(1 << lane) | P::of((block >> bit & 1) << lane);
                }
            }
        }
    }
}

pub(crate) struct Decisions<P: Plane> {
    /// Its ones are padded for [`Graph::satisfied`].
    words: Planes<P>,
    /// What each bit becomes if its total is tied.
    on_tie: Planes<P>,
    /// The bits outside this range have never been erased, so they are never undecided.
    erasable: Range<usize>,
    /// The lanes that have an undecided bit.
    any_undecided: u64,
}

impl<P: Plane> Decisions<P> {
    pub(crate) fn new(n: usize) -> Self {
        let words = Planes { ones: Aligned::zeros(n.next_power_of_two()), ..Planes::new(n) };
        Self { words, on_tie: Planes::new(n), erasable: 0..0, any_undecided: 0 }
    }

    /// Saves the decisions that will break the ties of entering frames. `is_new` says that `on_tie` has
    /// changed since the last call.
    #[inline(never)]
    pub(crate) fn admit(
        &mut self,
        like: impl Vector,
        on_tie: &Planes<P>,
        moves: Moves,
        is_new: bool,
    ) {
        like.vectorize(
            #[inline(always)]
            || {
                if is_new {
                    self.include_erasures(on_tie);
                }
                let (bits, erasable) = (0..on_tie.ones.len(), self.erasable.clone());
                for (from, to, bits) in [
                    (&on_tie.ones, &mut self.on_tie.ones, bits),
                    (&on_tie.undecided, &mut self.on_tie.undecided, erasable),
                ] {
                    if !bits.is_empty() {
                        moves.apply(&from[bits.clone()], &mut to[bits]);
                    }
                }
            },
        );
    }

    /// Widens `erasable` to the erasures of `on_tie`.
    #[inline(always)]
    fn include_erasures(&mut self, on_tie: &Planes<P>) {
        let (planes, Range { start, end }) = (&on_tie.undecided[..], self.erasable.clone());
        if (any(&planes[..start]) | any(&planes[end..])) == 0 {
            return;
        }
        let mut erased = (0..planes.len()).filter(|&bit| planes[bit] != P::default());
        let first = erased.next().unwrap_or(start);
        let last = erased.next_back().unwrap_or(first);
        self.erasable =
            if start == end { first..last + 1 } else { first.min(start)..end.max(last + 1) };
    }

    /// The place for the signs of each of these bits in turn. [`Self::break_ties`] must follow.
    #[inline(always)]
    pub(super) fn slots(&mut self, bits: Range<usize>) -> impl Iterator<Item = Slot<'_, P>> {
        self.words.ones[bits.clone()].iter_mut().zip(&mut self.words.undecided[bits]).map(Slot)
    }

    /// Turns the signs into words, many bits at once.
    #[inline(always)]
    pub(super) fn break_ties(&mut self) {
        let (Planes { ones, undecided: tied }, erasable) = (&mut self.words, self.erasable.clone());
        for ((one, &tied), &on_tie) in ones.iter_mut().zip(&**tied).zip(&*self.on_tie.ones) {
            *one = *one | tied & on_tie;
        }
        let mut any = P::default();
        for (tied, &erased) in
            tied[erasable.clone()].iter_mut().zip(&self.on_tie.undecided[erasable])
        {
            *tied = *tied & erased;
            any = any | *tied;
        }
        self.any_undecided = any.into();
    }

    /// Decides every bit from its total.
    #[inline(never)]
    pub(super) fn decide_all<N: Additive>(&mut self, node: N, totals: &[N::Message]) {
        node.zero().vectorize(
            #[inline(always)]
            move || {
                for (slot, &total) in self.slots(0..totals.len()).zip(totals) {
                    slot.record(node.decide([total]));
                }
                self.break_ties();
            },
        );
    }

    /// Decides the first lane with no iteration, from its hard decisions and its erasures.
    pub(crate) fn decide_as_received(&mut self, [ones, erasures]: &[Word; 2]) {
        for (slot, (one, erased)) in self.slots(0..ones.len()).zip(ones.iter().zip(erasures.iter()))
        {
            slot.record(Signs { negative: one.into(), tied: erased.into() });
        }
        self.break_ties();
    }

    #[inline(always)]
    pub(crate) fn ones(&self) -> &[P] {
        &self.words.ones[..self.words.undecided.len()]
    }

    /// The first bit that can be undecided, and the planes of it and of those after it that can.
    #[inline(always)]
    pub(crate) fn undecided(&self) -> (usize, &[P]) {
        (self.erasable.start, &self.words.undecided[self.erasable.clone()])
    }

    /// The lanes whose word has a 1, and those whose word has an undecided bit.
    #[inline(always)]
    pub(crate) fn lanes_not_clear(&self) -> [u64; 2] {
        [any(self.ones()), self.any_undecided]
    }

    /// Those of `lanes` whose word is wholly decided and satisfies every check.
    pub(crate) fn codewords(&self, graph: &Graph, lanes: u64) -> u64 {
        graph.satisfied(&self.words.ones, lanes & !self.any_undecided)
    }
}

/// The lanes that are set in some plane.
#[inline(always)]
fn any<P: Plane>(planes: &[P]) -> u64 {
    let mut any = P::default();
    for &plane in planes {
        any = any | plane;
    }
    any.into()
}

pub(super) struct Slot<'a, P>((&'a mut P, &'a mut P));

impl<P: Plane> Slot<'_, P> {
    #[inline(always)]
    pub(super) fn record(self, signs: Signs) {
        let (negative, tied) = self.0;
        (*negative, *tied) = (P::of(signs.negative), P::of(signs.tied));
    }
}
