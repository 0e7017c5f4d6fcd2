//! Scores the patterns of flips in an information set, by the channel's losses.
//!
//! The information bits need not have the values received, so a flip may lower the loss.

/// Every single flip is tried if the order is above 0, and up to `order` among the first `width` bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patterns {
    pub(super) order: usize,
    pub(super) width: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Reprocessing {
    /// What flipping each information bit adds to its own loss.
    changes: Vec<f64>,
    /// The `u64` blocks in a set of parity bits.
    blocks: usize,
    /// For each information bit, the parity bits that flip with it.
    columns: Vec<u64>,
    /// For each half byte of a set of parity bits, the loss of each of its values.
    tables: Vec<[f64; 16]>,
    /// The information bits flipped so far, and the parity bits that differ from the channel's
    /// before and after each.
    flipped: Vec<usize>,
    differing: Vec<u64>,
    best: Vec<usize>,
    best_loss: f64,
    pub(super) scored: u64,
}

impl Reprocessing {
    /// Starts from a codeword, given each parity bit's loss and whether it differs from the channel's.
    pub(super) fn load(&mut self, parities: impl ExactSizeIterator<Item = (f64, bool)>) {
        self.blocks = parities.len().div_ceil(64);
        self.differing.clear();
        self.differing.resize(self.blocks, 0);
        self.tables.clear();
        self.tables.resize(16 * self.blocks, [0.0; 16]);
        for (index, (loss, differs)) in parities.enumerate() {
            self.differing[index / 64] |= u64::from(differs) << (index % 64);
            let (without, with) = self.tables[index / 4].split_at_mut(1 << (index % 4));
            with.iter_mut().zip(without).for_each(|(with, without)| *with = *without + loss);
        }
        self.changes.clear();
        self.columns.clear();
    }

    /// Adds up to 64 information bits. `planes` has the lanes of those that flip each parity bit.
    pub(super) fn add_bits(
        &mut self,
        changes: impl Iterator<Item = f64>,
        mut planes: impl Iterator<Item = u64>,
    ) {
        let first = self.changes.len();
        self.changes.extend(changes);
        self.columns.resize(self.changes.len() * self.blocks, 0);
        for block in 0..self.blocks {
            let mut square = std::array::from_fn(|_| planes.next().unwrap_or(0));
            tanner_core::internal::transpose_bits(&mut square);
            for (bit, column) in (first..self.changes.len()).zip(square) {
                self.columns[bit * self.blocks + block] = column;
            }
        }
    }

    /// The information bits that the best candidate flips. The first of equals wins.
    pub(super) fn search(&mut self, Patterns { order, width }: Patterns) -> &[usize] {
        let tables = self.tables.as_chunks().0.iter();
        self.best_loss = tables.zip(&self.differing).map(|(of, &bits)| loss_of(of, bits)).sum();
        self.best.clear();
        self.scored = 1;
        self.differing.resize((order + 1) * self.blocks, 0);
        for weight in 1..=order {
            let bits = if weight == 1 { self.changes.len() } else { width.min(self.changes.len()) };
            self.extend(0..bits, weight, 0.0);
        }
        &self.best
    }

    /// Scores every way of flipping `count` more of these bits.
    fn extend(&mut self, bits: std::ops::Range<usize>, count: usize, loss: f64) {
        let (blocks, depth) = (self.blocks, self.flipped.len());
        for bit in bits.clone() {
            let loss = loss + self.changes[bit];
            let (before, after) = self.differing[depth * blocks..].split_at_mut(blocks);
            let differing = before.iter().zip(&self.columns[bit * blocks..]).map(|(a, b)| a ^ b);
            if count > 1 {
                after.iter_mut().zip(differing).for_each(|(after, bits)| *after = bits);
                self.flipped.push(bit);
                self.extend(bit + 1..bits.end, count - 1, loss);
                self.flipped.pop();
            } else if loss < self.best_loss {
                self.scored += 1;
                let mut parts = self.tables.as_chunks().0.iter().zip(differing);
                let total = parts.try_fold(loss, |sum, (tables, bits)| {
                    Some(sum + loss_of(tables, bits)).filter(|&sum| sum < self.best_loss)
                });
                if let Some(total) = total {
                    self.best_loss = total;
                    self.best.clone_from(&self.flipped);
                    self.best.push(bit);
                }
            }
        }
    }
}

/// The loss of one block of parity bits.
fn loss_of(tables: &[[f64; 16]; 16], bits: u64) -> f64 {
    let mut sums = [0.0; 4];
    for (index, table) in tables.iter().enumerate() {
        sums[index % 4] += table[(bits >> (4 * index) & 15) as usize];
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}
