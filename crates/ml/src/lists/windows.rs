//! The search of one window: list the patterns on each half of the word, and match their syndromes.
//!
//! An odd length gets one more position, which is never flipped. Of the r positions that follow the
//! window's start, going round, the first r/2 - 1 are the *left* half (the paper's L'), the next is
//! the *pivot*, and the rest are the *right* half. For any pattern there is a window in which
//! neither half holds more than half of its loss.

use super::list::{Flip, List, Pattern};
use super::search::Search;
use super::size::{MAX_SIZE, size_or};
use super::table::Table;
use crate::Error;

/// A frame takes under a second with this many patterns in all its windows' right halves.
const MAX_FIXED_PATTERNS: usize = 1 << 23;

#[derive(Clone, Debug)]
pub(super) struct Windows {
    /// The paper's r.
    pub(super) count: usize,
    left: Half,
    right: Half,
    table: Table,
}

#[derive(Clone, Debug)]
struct Half {
    flips: Vec<Flip>,
    list: List,
    /// The loss of the last pattern in the latest list of a fixed size.
    heaviest: f64,
}

impl Windows {
    pub(super) fn new(n: usize) -> Self {
        let half = Half { flips: vec![Flip::END; n + 1], list: List::default(), heaviest: 0.0 };
        Self { count: n + n % 2, left: half.clone(), right: half, table: Table::default() }
    }

    /// The size of a fixed list: the one asked for, or else the paper's M, the root of 2^(n-k).
    pub(super) fn size_or_root(
        &self,
        asked: Option<usize>,
        search: &Search,
    ) -> Result<usize, Error> {
        size_or(asked, search.syndromes().isqrt(), MAX_SIZE.min(MAX_FIXED_PATTERNS / self.count))
    }

    /// Searches a window with the `size` lightest patterns on each half. Gives the loss below which
    /// both lists are known to be complete. Windows must be searched in order from 0.
    pub(super) fn search_lightest(
        &mut self,
        search: &mut Search,
        start: usize,
        size: usize,
    ) -> f64 {
        self.split(&search.flips, start, f64::MAX);
        for half in [&mut self.left, &mut self.right] {
            // A window differs little from the one before it.
            let guess = (start > 0).then_some(half.heaviest);
            half.heaviest = half.list.fill_near(&half.flips, size, guess);
        }
        self.join(search, start);
        self.left.heaviest.min(self.right.heaviest)
    }

    /// Searches a window with the patterns that have at most half the best loss so far, and counts
    /// it as capped if a list had to be cut to `size`.
    pub(super) fn search_bounded(&mut self, search: &mut Search, start: usize, size: usize) {
        let bound = search.best_loss / 2.0;
        self.split(&search.flips, start, bound);
        let left = self.left.list.fill_within(&self.left.flips, size, bound);
        let right = self.right.list.fill_within(&self.right.flips, size, bound);
        search.capped += u64::from(left || right);
        self.join(search, start);
    }

    /// Deals the flips of loss up to the finite `bound` to the halves.
    #[inline]
    fn split(&mut self, flips: &[Flip], start: usize, bound: f64) {
        let (mut left, mut right, half) = (0, 0, self.count / 2);
        for flip in flips.iter().take_while(|flip| flip.loss <= bound) {
            let offset = self.wrap(flip.position + self.count - start);
            (self.left.flips[left], self.right.flips[right]) = (*flip, *flip);
            left += usize::from(offset + 1 < half);
            right += usize::from(offset >= half);
        }
        (self.left.flips[left], self.right.flips[right]) = (Flip::END, Flip::END);
    }

    /// A number below twice the count of windows, modulo that count.
    #[inline(always)]
    pub(super) fn wrap(&self, index: usize) -> usize {
        index.min(index.wrapping_sub(self.count))
    }

    fn join(&mut self, search: &mut Search, start: usize) {
        let (left, right) = (self.left.list.patterns(), self.right.list.patterns());
        search.patterns += (2 * left.len() + right.len()) as u64;
        if search.best_loss == 0.0 {
            return;
        }
        self.table.fill(right);
        let pivot = self.wrap(start + self.count / 2 - 1);
        let pivot_loss = search.soft.losses.get(pivot).copied().unwrap_or(f64::INFINITY);
        let mut best: Option<(&Pattern, Option<usize>, &Pattern)> = None;
        let mut best_loss = search.best_loss;
        for (flipped, loss) in [(None, 0.0), (Some(pivot), pivot_loss)] {
            if loss >= best_loss {
                continue;
            }
            let syndrome = search.syndrome ^ flipped.map_or(0, |j| search.checks.columns()[j]);
            for one in left {
                if let Some(other) = self.table.find(right, syndrome ^ one.syndrome)
                    && one.loss + loss + other.loss < best_loss
                {
                    (best, best_loss) = (Some((one, flipped, other)), one.loss + loss + other.loss);
                }
            }
        }
        if let Some((one, flipped, other)) = best {
            let on_left = self.left.list.positions(one, &self.left.flips);
            let on_right = self.right.list.positions(other, &self.right.flips);
            search.improve(best_loss, on_left.chain(flipped).chain(on_right));
        }
    }
}
