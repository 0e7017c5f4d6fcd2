//! The hard decisions of the totals, and their syndrome, 64 bits at a time.

use tanner_core::Word;

use super::blocks::Blocks;
use crate::lanes::{Signs, Vector};

/// A set of signs for every bit. Each block column starts a new `Signs`.
pub(crate) struct Columns {
    signs: Vec<Signs>,
    per_column: usize,
}

impl Columns {
    /// Records the signs of a strip. A column's strips must come in order.
    #[inline(always)]
    pub(crate) fn record<V: Vector>(&mut self, column: usize, strip: usize, signs: Signs) {
        let (bit, Signs { negative, tied }) = (strip * V::LEN, signs);
        let place = &mut self.signs[column * self.per_column + bit / 64];
        let earlier = !(u64::MAX << (bit % 64));
        place.negative = place.negative & earlier | negative << (bit % 64);
        place.tied = place.tied & earlier | tied << (bit % 64);
    }
}

pub(crate) struct Words {
    /// The signs of the values received. Ties go to them.
    pub(crate) received: Columns,
    pub(crate) totals: Columns,
    /// The bits of each block column twice over, so that every rotation of them lies in one piece.
    doubled: Vec<u64>,
    /// The words, with room to write 64 bits from any position.
    ones: Vec<u64>,
    undecided: Vec<u64>,
}

impl Words {
    pub(crate) fn new(blocks: &Blocks) -> Self {
        let (per_column, columns) = (blocks.z.div_ceil(64), blocks.columns.len());
        let signs = || Columns {
            signs: vec![Signs { negative: 0, tied: 0 }; columns * per_column],
            per_column,
        };
        let word = || vec![0; (columns * blocks.z).div_ceil(64) + 1];
        let doubled = vec![0; columns * (2 * per_column + 1)];
        Self { received: signs(), totals: signs(), doubled, ones: word(), undecided: word() }
    }

    /// Decides every bit, and tells whether they are all decided and satisfy every check.
    #[inline(always)]
    pub(crate) fn decide(&mut self, blocks: &Blocks) -> bool {
        let (z, n, per_column) = (blocks.z, blocks.n(), self.totals.per_column);
        for word in [&mut self.doubled, &mut self.ones, &mut self.undecided] {
            word.fill(0);
        }
        let mut is_decided = true;
        for (column, doubled) in self.doubled.chunks_exact_mut(2 * per_column + 1).enumerate() {
            let (first, len) = (column * z, z.min(n.saturating_sub(column * z)));
            for bit in (0..len).step_by(64) {
                let (index, inside) = (column * per_column + bit / 64, low_bits(len - bit));
                let (total, received) = (self.totals.signs[index], self.received.signs[index]);
                let ones = (total.negative | total.tied & received.negative) & inside;
                doubled[bit / 64] |= ones;
                insert(doubled, z + bit, ones);
                insert(&mut self.ones, first + bit, ones);
                if total.tied & received.tied & inside != 0 {
                    insert(&mut self.undecided, first + bit, total.tied & received.tied & inside);
                    is_decided = false;
                }
            }
        }
        is_decided && (0..blocks.layers.len()).all(|layer| self.satisfies(blocks, layer))
    }

    #[inline(always)]
    fn satisfies(&self, blocks: &Blocks, layer: usize) -> bool {
        let (rows, stride) = (blocks.rows(layer), 2 * self.totals.per_column + 1);
        (0..rows).step_by(64).all(|row| {
            let mut parities = 0;
            for block in &blocks.layers[layer] {
                parities ^= bits_at(&self.doubled, 64 * block.column * stride + block.shift + row);
            }
            parities & low_bits(rows - row) == 0
        })
    }

    /// The ones, and the undecided bits.
    pub(crate) fn to_words(&self, blocks: &Blocks) -> [Word; 2] {
        [&self.ones, &self.undecided].map(|bits| Word::from_blocks(bits.clone(), blocks.n()))
    }
}

/// The lowest `count` bits, for a count of 1 or more.
#[inline(always)]
fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count.min(64))
}

#[inline(always)]
fn bits_at(word: &[u64], start: usize) -> u64 {
    let pair = &word[start / 64..start / 64 + 2];
    ((u128::from(pair[0]) | u128::from(pair[1]) << 64) >> (start % 64)) as u64
}

#[inline(always)]
fn insert(word: &mut [u64], start: usize, bits: u64) {
    let (pair, bits) = (&mut word[start / 64..start / 64 + 2], u128::from(bits) << (start % 64));
    pair[0] |= bits as u64;
    pair[1] |= (bits >> 64) as u64;
}
