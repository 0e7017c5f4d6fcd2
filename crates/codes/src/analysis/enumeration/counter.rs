//! One thread's walk through the trees of the search, and its tallies.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use super::tree::Tree;

/// The work is cut into at least this many tasks, which share out the sets of [`SPLIT_SIZE`] bits.
pub(super) const TASKS: usize = 1024;
const SPLIT_SIZE: usize = 4;

/// How many (a, b) sets a code has: `a` bits on which exactly `b` checks have odd degree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrappingSetCount {
    /// The bits.
    pub a: usize,
    /// The checks of odd degree.
    pub b: usize,
    /// The sets whose bits are linked through shared checks.
    pub connected: u64,
    /// Those of them in which every bit has more even checks than odd ones.
    pub absorbing: u64,
    /// The positions of one of the sets, which is absorbing if any is.
    pub example: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Shared {
    next_task: AtomicUsize,
    is_over: AtomicBool,
    pub(super) steps: AtomicU64,
}

/// Once this is dropped no task is begun, so that a search ends when its observer unwinds.
pub(super) struct Ending<'a>(pub(super) &'a Shared);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.is_over.store(true, Relaxed);
    }
}

pub(super) type Tallies = BTreeMap<(usize, usize), Tally>;

/// The sets of one (a, b) that hold a root.
#[derive(Default)]
pub(super) struct Tally {
    /// The connected and the absorbing sets, by how many of their bits are in the root's block column.
    by_bits_in_block: BTreeMap<usize, [u64; 2]>,
    /// An example, as whether it is not absorbing, its task, and its bits. The least is kept, so an
    /// absorbing set wins and the threads do not matter.
    example: Option<(bool, usize, Vec<u32>)>,
}

impl Tally {
    pub(super) fn add(&mut self, other: Self) {
        for (bits, [connected, absorbing]) in other.by_bits_in_block {
            let counts = self.by_bits_in_block.entry(bits).or_default();
            *counts = [counts[0] + connected, counts[1] + absorbing];
        }
        self.example = self.example.take().into_iter().chain(other.example).min();
    }

    /// Each of the Z bits of a block column is in as many sets as the root is. Adding those up counts
    /// a set once for each bit that it has there.
    pub(super) fn finish(self, (a, b): (usize, usize), symmetry: usize) -> TrappingSetCount {
        let total = |kind: usize| {
            let sets =
                |(&bits, counts): (&usize, &[u64; 2])| counts[kind] * symmetry as u64 / bits as u64;
            self.by_bits_in_block.iter().map(sets).sum()
        };
        let mut example: Vec<_> =
            self.example.iter().flat_map(|example| &example.2).map(|&bit| bit as usize).collect();
        example.sort_unstable();
        TrappingSetCount { a, b, connected: total(0), absorbing: total(1), example }
    }
}

/// One thread's part of the search.
pub(super) struct Counter<'a> {
    symmetry: usize,
    shared: &'a Shared,
    tree: Tree<'a>,
    tallies: Tallies,
    task: usize,
    /// The tasks of a root, and the sets of [`SPLIT_SIZE`] bits met in this one.
    slices: usize,
    met: usize,
}

impl<'a> Counter<'a> {
    pub(super) fn new(tree: Tree<'a>, symmetry: usize, shared: &'a Shared) -> Self {
        let slices = if tree.max_a <= SPLIT_SIZE + 1 {
            1
        } else {
            TASKS.div_ceil((tree.matrix.n() / symmetry).max(1))
        };
        Self { symmetry, shared, tree, tallies: Tallies::new(), task: 0, slices, met: 0 }
    }

    pub(super) fn count(mut self) -> Tallies {
        loop {
            (self.task, self.met) = (self.shared.next_task.fetch_add(1, Relaxed), 0);
            let root = self.task / self.slices * self.symmetry;
            if root >= self.tree.matrix.n() || self.shared.is_over.load(Relaxed) {
                return self.tallies;
            }
            self.visit(root as u32);
        }
    }

    fn visit(&mut self, bit: u32) {
        let (a, slice) = (self.tree.bits.len() + 1, self.task % self.slices);
        self.met += usize::from(a == SPLIT_SIZE);
        if a == SPLIT_SIZE && self.met % self.slices != slice {
            return;
        }
        self.tree.add(bit);
        if self.tree.b <= self.tree.max_b && (a >= SPLIT_SIZE || slice == 0) {
            self.record();
        }
        let first = self.tree.barred.len();
        self.tree.bar_children();
        for place in (first..self.tree.barred.len()).rev() {
            let child = self.tree.barred[place];
            if self.tree.is_promising(child) {
                self.visit(child);
            }
            self.tree.unbar_down_to(place);
        }
        self.tree.remove_last();
        if self.tree.steps > 1 << 20 {
            self.shared.steps.fetch_add(std::mem::take(&mut self.tree.steps), Relaxed);
        }
    }

    fn record(&mut self) {
        let (bits, is_absorbing) = (&self.tree.bits, self.tree.is_absorbing());
        let tally = self.tallies.entry((bits.len(), self.tree.b)).or_default();
        let in_block =
            bits.iter().filter(|&&bit| ((bit - bits[0]) as usize) < self.symmetry).count();
        let counts = tally.by_bits_in_block.entry(in_block).or_default();
        *counts = [counts[0] + 1, counts[1] + u64::from(is_absorbing)];
        if tally.example.as_ref().is_none_or(|example| example.0 && is_absorbing) {
            tally.example = Some((!is_absorbing, self.task, bits.clone()));
        }
    }
}
