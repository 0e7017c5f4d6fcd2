//! The search of one window: list the patterns on each half of the word, and match their syndromes.
//!
//! The word is a ring of symbols, which in a binary code are its bits. An odd length gets one more
//! symbol, which is never changed. Of the r symbols that follow the window's start, the first r/2 - 1
//! are the *left* half (the paper's L'), the next is the *pivot*, and the rest are the *right* half.
//! For any pattern there is a window in which neither half holds more than half of its loss.
//!
//! The loss of changing a symbol is that of the bits that change. So the lightest patterns on some
//! symbols are the lightest on their bits, and only the pivot needs to know its q values.

use tanner_core::batch::lanes_of;

use super::list::{Flip, List, Pattern};
use super::search::Search;
use super::size::{MAX_SIZE, size_or};
use super::table::Table;
use crate::{Code, Error};

/// A frame takes under a second with this many patterns in all its windows' right halves, if each is
/// tried with two values of the pivot.
const MAX_FIXED_PATTERNS: usize = 1 << 23;
const MAX_SYMBOL_BITS: usize = 10;

#[derive(Clone, Debug)]
pub(super) struct Windows {
    /// The paper's r.
    pub(super) count: usize,
    symbol_bits: usize,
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
    /// Windows on symbols of these bits, or else on the code's own.
    pub(super) fn new(code: &Code, symbol_bits: Option<usize>) -> Result<Self, Error> {
        let (n, symbol_bits) = (code.n(), symbol_bits.unwrap_or_else(|| code.symbol_bits()));
        if symbol_bits > MAX_SYMBOL_BITS || !n.is_multiple_of(symbol_bits) {
            let allowed = format!("from 1 to {MAX_SYMBOL_BITS}, and a divisor of the length {n}");
            return Err(Error::out_of_range("symbol-bits", symbol_bits, allowed));
        }
        let count = (n / symbol_bits).next_multiple_of(2);
        let half = Half { flips: vec![Flip::END; n + 1], list: List::default(), heaviest: 0.0 };
        Ok(Self { count, symbol_bits, left: half.clone(), right: half, table: Table::default() })
    }

    /// The size of a fixed list: the one asked for, or else the paper's M, the root of 2^(n-k).
    pub(super) fn size_or_root(
        &self,
        asked: Option<usize>,
        search: &Search,
    ) -> Result<usize, Error> {
        let most = MAX_FIXED_PATTERNS / (self.count << (self.symbol_bits - 1));
        size_or(asked, search.syndromes().isqrt(), MAX_SIZE.min(most))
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
        let (bits, ring) = (self.symbol_bits, self.count * self.symbol_bits);
        let (mut left, mut right, half) = (0, 0, ring / 2);
        for flip in flips.iter().take_while(|flip| flip.loss <= bound) {
            let offset = wrap(flip.position + ring - start * bits, ring);
            (self.left.flips[left], self.right.flips[right]) = (*flip, *flip);
            left += usize::from(offset + bits < half);
            right += usize::from(offset >= half);
        }
        (self.left.flips[left], self.right.flips[right]) = (Flip::END, Flip::END);
    }

    /// A number below twice the count of windows, modulo that count.
    #[inline(always)]
    pub(super) fn wrap(&self, index: usize) -> usize {
        wrap(index, self.count)
    }

    fn join(&mut self, search: &mut Search, start: usize) {
        let (left, right) = (self.left.list.patterns(), self.right.list.patterns());
        search.patterns += ((left.len() << self.symbol_bits) + right.len()) as u64;
        if search.best_loss == 0.0 {
            return;
        }
        self.table.fill(right);
        let pivot = self.wrap(start + self.count / 2 - 1) * self.symbol_bits;
        let flipped = |change: u64| lanes_of(change).map(move |bit| pivot + bit);
        let changes = if pivot < search.soft.losses.len() { 1 << self.symbol_bits } else { 1 };
        let mut best: Option<(&Pattern, u64, &Pattern)> = None;
        let mut best_loss = search.best_loss;
        for change in 0..changes {
            let loss = flipped(change).fold(0.0, |sum, j| sum + search.soft.losses[j]);
            if loss >= best_loss {
                continue;
            }
            let columns = search.checks.columns();
            let syndrome = flipped(change).fold(search.syndrome, |sum, j| sum ^ columns[j]);
            for one in left {
                if let Some(other) = self.table.find(right, syndrome ^ one.syndrome)
                    && one.loss + loss + other.loss < best_loss
                {
                    (best, best_loss) = (Some((one, change, other)), one.loss + loss + other.loss);
                }
            }
        }
        if let Some((one, change, other)) = best {
            let on_left = self.left.list.positions(one, &self.left.flips);
            let on_right = self.right.list.positions(other, &self.right.flips);
            search.improve(best_loss, on_left.chain(flipped(change)).chain(on_right));
        }
    }
}

/// A number below twice the modulus, reduced.
#[inline(always)]
fn wrap(index: usize, modulus: usize) -> usize {
    index.min(index.wrapping_sub(modulus))
}
