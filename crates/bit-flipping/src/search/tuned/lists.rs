//! The tabu lists.

use fearless_simd::{prelude::*, u32x16};
use tanner_core::batch::lanes_of;

use super::frame::HIDDEN;
use super::scan::POSITION_BITS;
use crate::search::rule::Plan;
use crate::{Forbid, Key};

const WIDTH: usize = 16;
const MULTIPLIER: u32 = 0x9e37_79b1;
const INVERSE: u32 = 0x0e8b_2f51;
const _: () = assert!(MULTIPLIER.wrapping_mul(INVERSE) == 1);

#[derive(Clone, Debug)]
pub(super) struct TabuList {
    listed: Listed,
    /// The bits whose keys are hidden, with their true keys.
    hidden: Vec<(usize, i32)>,
}

#[derive(Clone, Debug)]
enum Listed {
    None,
    Words(Words),
    Bits(Bits),
}

impl TabuList {
    pub(super) fn new(n: usize, plan: &Plan) -> Self {
        let listed = match plan.forbid {
            None => Listed::None,
            Some(Forbid::Words) => Listed::Words(Words {
                parts: (0..n as u64).map(|bit| Key::new(bit).stream().bits()).collect(),
                short: vec![0; (plan.tenure as usize).next_multiple_of(WIDTH)],
                long: vec![0; plan.tenure as usize],
                len: 0,
                next: 0,
                present: (0, 0),
            }),
            Some(Forbid::Bits) => Listed::Bits(Bits {
                tenure: plan.tenure,
                listed: Vec::new(),
                flipped_in: vec![0; n],
            }),
        };
        Self { listed, hidden: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        match &mut self.listed {
            Listed::None => {}
            Listed::Words(words) => (words.len, words.next, words.present) = (0, 0, (0, 0)),
            Listed::Bits(bits) => {
                bits.listed.drain(..).for_each(|bit| bits.flipped_in[bit as usize] = 0)
            }
        }
    }

    /// Records the flips of an iteration. Iterations are counted from 1.
    #[inline(always)]
    pub(super) fn record(&mut self, flips: &[u32], iteration: u32) {
        match &mut self.listed {
            Listed::None => {}
            Listed::Words(words) => words.record(flips),
            Listed::Bits(bits) => bits.record(flips, iteration),
        }
    }

    /// Hides the keys of the bits that are forbidden after `iteration`. A listed bit is allowed if its
    /// metric is below `aspiration`, since its flip then gives the best word yet.
    #[inline(always)]
    pub(super) fn hide<S: Simd>(
        &mut self,
        simd: S,
        iteration: u32,
        aspiration: i64,
        keys: &mut [i32],
    ) {
        let hidden = &mut self.hidden;
        match &mut self.listed {
            Listed::None => {}
            Listed::Words(words) => words.neighbours(simd, |bit| {
                hidden.push((bit, std::mem::replace(&mut keys[bit], HIDDEN)));
            }),
            Listed::Bits(bits) => hidden.extend(bits.recent(iteration).iter().map(|&bit| {
                let key = keys[bit as usize];
                let aspires = i64::from(key >> POSITION_BITS) < aspiration;
                keys[bit as usize] = std::hint::select_unpredictable(aspires, key, HIDDEN);
                (bit as usize, key)
            })),
        }
    }

    /// Puts the hidden keys back. A bit may have been hidden twice, so the last goes back first.
    #[inline(always)]
    pub(super) fn reveal(&mut self, keys: &mut [i32]) {
        while let Some((bit, key)) = self.hidden.pop() {
            keys[bit] = key;
        }
    }
}

/// A ring of the last words, each as two hashes: XORs over the bits that differ from the start.
///
/// A bit's part in the short hash can be inverted, so one vector operation names, for 16 listed words,
/// the bit in which each would differ from the present word if it were a neighbour. The long hash
/// confirms that, and mistakes another word for a neighbour with a chance below 2⁻⁶⁴.
#[derive(Clone, Debug)]
struct Words {
    /// Each bit's part in the long hash.
    parts: Vec<u64>,
    short: Vec<u32>,
    long: Vec<u64>,
    len: usize,
    next: usize,
    present: (u32, u64),
}

impl Words {
    #[inline(always)]
    fn record(&mut self, flips: &[u32]) {
        for &bit in flips {
            self.present.0 ^= (bit + 1).wrapping_mul(MULTIPLIER);
            self.present.1 ^= self.parts[bit as usize];
        }
        (self.short[self.next], self.long[self.next]) = self.present;
        self.len = self.len.max(self.next + 1);
        self.next = if self.next + 1 == self.long.len() { 0 } else { self.next + 1 };
    }

    /// Visits each bit whose flip leads to a listed word.
    #[inline(always)]
    fn neighbours<S: Simd>(&self, simd: S, mut visit: impl FnMut(usize)) {
        let (short, long) = self.present;
        let listed = &self.long[..self.len];
        // Four vectors share a mask, since each loop over a mask costs a mispredicted branch.
        for (shorts, longs) in self.short.chunks(4 * WIDTH).zip(listed.chunks(4 * WIDTH)) {
            let mut found = 0;
            for (part, shorts) in shorts.as_chunks::<WIDTH>().0.iter().enumerate() {
                let bits = (u32x16::load_array_ref(simd, shorts) ^ short) * INVERSE - 1;
                found |= bits.simd_lt(self.parts.len() as u32).to_bitmask() << (part * WIDTH);
            }
            for slot in lanes_of(found & u64::MAX >> (4 * WIDTH - longs.len())) {
                let bit = (shorts[slot] ^ short).wrapping_mul(INVERSE) as usize - 1;
                if longs[slot] == long ^ self.parts[bit] {
                    visit(bit);
                }
            }
        }
    }
}

/// The bits that flipped in the last iterations, and some that have yet to be dropped.
#[derive(Clone, Debug)]
struct Bits {
    tenure: u32,
    listed: Vec<u32>,
    /// For each bit, the iteration that last flipped it, or 0 if it is not listed.
    flipped_in: Vec<u32>,
}

impl Bits {
    #[inline(always)]
    fn record(&mut self, flips: &[u32], iteration: u32) {
        for &bit in flips {
            if std::mem::replace(&mut self.flipped_in[bit as usize], iteration) == 0 {
                self.listed.push(bit);
            }
        }
    }

    /// Drops the bits whose tenure ended with `iteration` or before, and gives the rest.
    #[inline(always)]
    fn recent(&mut self, iteration: u32) -> &[u32] {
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
