//! Gauss-Jordan elimination that takes its pivots in a given order of positions.

use tanner_core::batch::lanes_of;

use crate::Word;
use crate::checks::{self, Checks};

/// The checks, combined so that each holds exactly one *parity* position. The other positions are
/// an information set: flipping one of them fixes which parity positions must flip with it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Systematic {
    /// For each block of 64 checks, the columns in the order given, and then the syndrome.
    planes: Vec<u64>,
    width: usize,
    /// For each block, the checks that have a parity position.
    used: Vec<u64>,
    masks: Vec<u64>,
    /// The parity position of each check that has one.
    pub(crate) parity_of_check: Vec<usize>,
    /// The parity positions, in the order given.
    pub(crate) parities: Vec<usize>,
    /// Where the information positions stand in the order given.
    pub(crate) information: Vec<usize>,
}

impl Systematic {
    /// Makes the earliest independent positions of `order` the parity positions. Tells whether
    /// flipping positions of `order` can make a codeword of `hard`.
    pub(crate) fn reduce(&mut self, checks: &mut Checks, hard: &Word, order: &[usize]) -> bool {
        self.width = order.len() + 1;
        self.planes.clear();
        self.used.clear();
        for columns in checks.columns().chunks(hard.len()) {
            self.planes.extend(order.iter().map(|&position| columns[position]));
            self.planes.push(checks::syndrome(columns, hard));
            self.used.push(0);
        }
        self.parity_of_check.resize(64 * self.blocks(), 0);
        self.parities.clear();
        self.information.clear();
        for (index, &position) in order.iter().enumerate() {
            if let Some(check) = self.unused_check(index) {
                self.eliminate(index, check);
                self.parity_of_check[check] = position;
                self.parities.push(position);
            } else {
                self.information.push(index);
            }
        }
        self.unused_check(order.len()).is_none()
    }

    /// The number of 64-bit blocks in a column.
    pub(crate) fn blocks(&self) -> usize {
        self.used.len()
    }

    /// The checks that hold the information position at `index` of the order.
    pub(crate) fn column(&self, index: usize) -> impl Iterator<Item = u64> + '_ {
        (0..self.blocks()).map(move |block| self.planes[block * self.width + index])
    }

    /// The checks that the hard decision fails.
    pub(crate) fn syndrome(&self) -> impl Iterator<Item = u64> + '_ {
        self.column(self.width - 1)
    }

    /// The parity positions of a set of checks.
    pub(crate) fn parities_of(
        &self,
        checks: impl Iterator<Item = u64>,
    ) -> impl Iterator<Item = usize> {
        let blocks = checks.zip(self.parity_of_check.chunks(64));
        blocks.flat_map(|(block, parities)| lanes_of(block).map(|bit| parities[bit]))
    }

    /// The checks that have a parity position, in order.
    pub(crate) fn checks_with_parity(&self) -> impl Iterator<Item = usize> + '_ {
        let blocks = self.used.iter().enumerate();
        blocks.flat_map(|(block, &used)| lanes_of(used).map(move |bit| 64 * block + bit))
    }

    /// The last check without a parity position that holds the position at `index`. Taking the
    /// last leaves the first checks to the positions that come late in the order.
    fn unused_check(&self, index: usize) -> Option<usize> {
        (0..self.blocks()).rev().find_map(|block| {
            let unused = self.planes[block * self.width + index] & !self.used[block];
            unused.checked_ilog2().map(|bit| 64 * block + bit as usize)
        })
    }

    /// Adds `check` to the other checks that hold the position at `index`. Earlier information
    /// positions are not in `check`, so only the later columns change.
    fn eliminate(&mut self, index: usize, check: usize) {
        let (block, bit) = (check / 64, check % 64);
        self.used[block] |= 1 << bit;
        let plane = &mut self.planes[block * self.width..][index..self.width];
        plane[0] ^= 1 << bit;
        self.masks.clear();
        self.masks.extend(plane[1..].iter().map(|column| (column >> bit & 1).wrapping_neg()));
        for plane in self.planes.chunks_mut(self.width) {
            let others = plane[index];
            for (column, mask) in plane[index + 1..].iter_mut().zip(&self.masks) {
                *column ^= others & mask;
            }
        }
    }
}
