//! The word that the evidence favours, decided a strip at a time.

use tanner_core::Word;

use super::Blocks;
use crate::lanes::{Lanes, Signs};

/// Each word has a block of padding, so that 64 bits can be read or written from any position.
pub(crate) struct Words {
    z: usize,
    n: usize,
    /// For each strip of each block column, the signs that were received. Ties go to them.
    received: Vec<Signs>,
    ones: Vec<u64>,
    undecided: Vec<u64>,
}

impl Words {
    pub(crate) fn new(blocks: &Blocks) -> Self {
        let (z, n) = (blocks.z, blocks.width() - blocks.lacking);
        let word = vec![0; blocks.width().div_ceil(64) + 1];
        Self { z, n, received: Vec::new(), ones: word.clone(), undecided: word }
    }

    /// Starts on a frame, given its channel messages and at least a strip of padding.
    #[inline(always)]
    pub(crate) fn load<V: Lanes>(&mut self, zero: V, channel: &[V::Element]) {
        self.received.clear();
        for column in (0..self.n).step_by(self.z) {
            for start in (column..column + self.z).step_by(V::LEN) {
                self.received.push(zero.load(&channel[start..]).signs());
            }
        }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.ones.fill(0);
        self.undecided.fill(0);
    }

    /// Decides a strip of `lanes` bits. It must have been cleared.
    #[inline(always)]
    pub(super) fn decide(&mut self, column: usize, strip: usize, lanes: usize, signs: Signs) {
        let received = self.received[column * self.z.div_ceil(lanes) + strip];
        let inside = low_bits(lanes.min(self.z - strip * lanes));
        let start = column * self.z + strip * lanes;
        insert(&mut self.ones, start, (signs.negative | signs.tied & received.negative) & inside);
        let undecided = signs.tied & received.tied & inside;
        if undecided != 0 && start < self.n {
            insert(&mut self.undecided, start, undecided & low_bits(self.n - start));
        }
    }

    /// Whether the word is wholly decided and satisfies every check.
    pub(crate) fn is_codeword(&self, blocks: &Blocks) -> bool {
        let z = self.z;
        let parities = |layer: &[super::Block], row: usize| {
            layer.iter().fold(0, |parities, block| {
                let (first, start) = (block.column * z, row + block.shift);
                let start = if start < z { start } else { start - z };
                let bits = bits_at(&self.ones, first + start);
                match z - start {
                    64.. => parities ^ bits,
                    left => parities ^ bits & low_bits(left) ^ bits_at(&self.ones, first) << left,
                }
            })
        };
        let holds = |(index, layer): (usize, &Vec<_>)| {
            let rows = if index + 1 == blocks.layers.len() { z - blocks.lacking } else { z };
            (0..rows).step_by(64).all(|row| parities(layer, row) & low_bits(rows - row) == 0)
        };
        blocks.layers.iter().enumerate().all(holds) && self.undecided.iter().all(|&bits| bits == 0)
    }

    /// The ones, and the undecided bits.
    pub(crate) fn to_words(&self) -> [Word; 2] {
        [&self.ones, &self.undecided].map(|bits| Word::from_blocks(bits.clone(), self.n))
    }
}

/// The lowest `count` bits, for a count of 1 or more.
#[inline(always)]
fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count.min(64))
}

#[inline(always)]
fn bits_at(word: &[u64], start: usize) -> u64 {
    let pair = u128::from(word[start / 64]) | u128::from(word[start / 64 + 1]) << 64;
    (pair >> (start % 64)) as u64
}

#[inline(always)]
fn insert(word: &mut [u64], start: usize, bits: u64) {
    let pair = u128::from(bits) << (start % 64);
    word[start / 64] |= pair as u64;
    word[start / 64 + 1] |= (pair >> 64) as u64;
}
