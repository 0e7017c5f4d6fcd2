//! The two kinds of tabu list.

use fearless_simd::{prelude::*, u32x16};
use tanner_core::batch::lanes_of;

use crate::Key;

const WIDTH: usize = 16;
const MULTIPLIER: u32 = 0x9e37_79b1;
const INVERSE: u32 = 0x0e8b_2f51;
const _: () = assert!(MULTIPLIER.wrapping_mul(INVERSE) == 1);

/// The last words reached, each as two hashes: XORs over the bits in which it differs from the start.
///
/// A bit's part in the short hash can be inverted, so one vector operation names, for 16 listed words,
/// the bit in which each would differ from the present word if it were a neighbour. The long hash
/// confirms that, and mistakes another word for a neighbour with a chance below 2⁻⁶⁴.
#[derive(Clone, Debug)]
pub(super) struct Words {
    tenure: usize,
    short: Vec<[u32; WIDTH]>,
    long: Vec<u64>,
    /// The slot that the next word takes.
    next: usize,
    present: (u32, u64),
}

fn long_hash(bit: u32) -> u64 {
    Key::new(bit.into()).stream().bits()
}

impl Words {
    pub(super) fn new(tenure: usize) -> Self {
        let short = vec![[0; WIDTH]; tenure.div_ceil(WIDTH)];
        Self { tenure, short, long: Vec::new(), next: 0, present: (0, 0) }
    }

    /// Each bit's part in the long hash.
    pub(super) fn long_hashes(n: usize) -> Vec<u64> {
        (0..n as u32).map(long_hash).collect()
    }

    pub(super) fn clear(&mut self) {
        self.long.clear();
        (self.next, self.present) = (0, (0, 0));
    }

    #[inline(always)]
    pub(super) fn flip(&mut self, bit: u32, long_hashes: &[u64]) {
        self.present.0 ^= (bit + 1).wrapping_mul(MULTIPLIER);
        self.present.1 ^= long_hashes[bit as usize];
    }

    /// Gives `forbid` each bit whose flip leads to a listed word, once the present word is listed.
    #[inline(always)]
    pub(super) fn advance<S: Simd>(
        &mut self,
        simd: S,
        long_hashes: &[u64],
        mut forbid: impl FnMut(usize),
    ) {
        let (short, long) = self.present;
        // The present word is no neighbour of itself, so it is stored after the search, which then
        // need not wait for the store. The long hash goes first, to strike out the word it replaces.
        match self.long.get_mut(self.next) {
            Some(slot) => *slot = long,
            None => self.long.push(long),
        }
        for (group, hashes) in self.short[..self.long.len().div_ceil(WIDTH)].iter().enumerate() {
            let bits = (u32x16::from_slice(simd, hashes) ^ short) * INVERSE - 1;
            for lane in lanes_of(bits.simd_lt(long_hashes.len() as u32).to_bitmask()) {
                let bit = (hashes[lane] ^ short).wrapping_mul(INVERSE) as usize - 1;
                if self.long.get(group * WIDTH + lane) == Some(&(long ^ long_hashes[bit])) {
                    forbid(bit);
                }
            }
        }
        self.short[self.next / WIDTH][self.next % WIDTH] = short;
        self.next = if self.next + 1 == self.tenure { 0 } else { self.next + 1 };
    }
}

/// The bits that flipped in the last iterations.
#[derive(Clone, Debug)]
pub(super) struct Bits {
    tenure: u32,
    listed: Vec<u32>,
    /// For each bit, the iteration that last flipped it, from 1, or 0 if it is not listed.
    flipped_in: Vec<u32>,
}

impl Bits {
    pub(super) fn new(tenure: u32, n: usize) -> Self {
        Self { tenure, listed: Vec::new(), flipped_in: vec![0; n] }
    }

    pub(super) fn clear(&mut self) {
        self.listed.drain(..).for_each(|bit| self.flipped_in[bit as usize] = 0);
    }

    #[inline(always)]
    pub(super) fn flip(&mut self, bit: u32, iteration: u32) {
        if std::mem::replace(&mut self.flipped_in[bit as usize], iteration) == 0 {
            self.listed.push(bit);
        }
    }

    /// The bits that are still listed once `iteration` is over.
    #[inline(always)]
    pub(super) fn advance(&mut self, iteration: u32) -> &[u32] {
        let mut kept = 0;
        for index in 0..self.listed.len() {
            let bit = self.listed[index];
            let flipped_in = &mut self.flipped_in[bit as usize];
            let stays = iteration - *flipped_in < self.tenure;
            *flipped_in *= u32::from(stays);
            self.listed[kept] = bit;
            kept += usize::from(stays);
        }
        self.listed.truncate(kept);
        &self.listed
    }
}
