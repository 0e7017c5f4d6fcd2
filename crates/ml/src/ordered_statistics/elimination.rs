//! Gaussian elimination on columns that arrive one at a time.

use tanner_core::batch::lanes_of;

/// Independent columns, the *pivots*, which are numbered as they arrive.
#[derive(Clone, Debug, Default)]
pub(super) struct Elimination {
    /// The `u64` blocks in a column.
    blocks: usize,
    /// For each row, the sum of pivots whose first one is there, and then which pivots those are.
    sums: Vec<u64>,
    has_sum: Vec<bool>,
    /// The column in hand, in the same form.
    rest: Vec<u64>,
    rank: usize,
}

impl Elimination {
    /// Starts again, with columns of this many rows.
    pub(super) fn reset(&mut self, rows: usize) {
        (self.blocks, self.rank) = (rows.div_ceil(64), 0);
        self.sums.resize(2 * self.blocks * rows, 0);
        self.has_sum.clear();
        self.has_sum.resize(rows, false);
    }

    /// Makes `column` a pivot if it is independent of those so far, and tells whether it was.
    #[inline(always)]
    pub(super) fn insert(&mut self, column: &[u64]) -> bool {
        if self.rank == self.has_sum.len() {
            return false;
        }
        let Some(row) = self.reduce(column) else { return false };
        self.rest[self.blocks + self.rank / 64] |= 1 << (self.rank % 64);
        self.sums[2 * self.blocks * row..][..2 * self.blocks].copy_from_slice(&self.rest);
        self.has_sum[row] = true;
        self.rank += 1;
        true
    }

    /// The numbers of the pivots that add up to `column`, if any do.
    #[inline(always)]
    pub(super) fn solve(
        &mut self,
        column: &[u64],
    ) -> Option<impl Iterator<Item = usize> + use<'_>> {
        if self.reduce(column).is_some() {
            return None;
        }
        let blocks = self.rest[self.blocks..].iter().enumerate();
        Some(blocks.flat_map(|(block, &bits)| lanes_of(bits).map(move |bit| 64 * block + bit)))
    }

    /// Clears the ones of `column` from the first on, and gives the row of one that no sum clears.
    #[inline(always)]
    fn reduce(&mut self, column: &[u64]) -> Option<usize> {
        let width = 2 * self.blocks;
        self.rest.clear();
        self.rest.extend_from_slice(column);
        self.rest.resize(width, 0);
        for block in 0..self.blocks {
            while self.rest[block] != 0 {
                let row = 64 * block + self.rest[block].trailing_zeros() as usize;
                if !self.has_sum[row] {
                    return Some(row);
                }
                let sum = &self.sums[width * row..][block..width];
                self.rest[block..].iter_mut().zip(sum).for_each(|(rest, sum)| *rest ^= sum);
            }
        }
        None
    }
}
