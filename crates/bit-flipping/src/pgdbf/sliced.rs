//! The tuned decoder: each bit of a `u64` belongs to another frame, and a lane whose frame has
//! finished takes a fresh one. Only the few bits of greatest energy are visited frame by frame, so that
//! each frame can toss its own coins.

use fearless_simd::Simd;
use fearless_simd_macros::simd;
use tanner_core::Stream;
use tanner_core::batch::{Batch, LANES, Outcomes, lanes_of};

use super::plain;
use super::rule::Rule;
use crate::{Error, Key, Matrix};

/// Enough binary digits for the energy of a bit of any degree.
const MOST_DIGITS: usize = 25;

/// The frame in a lane.
struct Frame {
    tile: usize,
    lane: usize,
    iterations: u32,
    coins: Stream,
}

/// Everything but `frames` has a plane for each bit, or for each check.
struct Pool<'a> {
    rule: &'a Rule,
    frames: [Frame; LANES],
    busy: u64,
    received: Vec<u64>,
    word: Vec<u64>,
    unsatisfied: Vec<u64>,
    /// Each binary digit of the energies in turn, from the lowest.
    energies: Vec<u64>,
    /// The bits of greatest energy.
    greatest: Vec<u64>,
}

#[simd]
pub(super) fn decode<S: Simd>(
    _: S,
    rule: &Rule,
    batch: &mut Batch<'_>,
    outcomes: &mut Outcomes,
) -> Result<(), Error> {
    let mut pool = Pool::new(rule);
    for index in 0..batch.tiles() {
        let tile = batch.tile(index)?;
        let erased = tile.hard().erased.iter().fold(0, |lanes, plane| lanes | plane);
        for lane in lanes_of(tile.lanes() & erased) {
            outcomes.tile_mut(index).set_frame(lane, &plain::decode(rule, &tile.frame(lane)))?;
        }
        for lane in lanes_of(tile.lanes() & !erased) {
            while pool.busy == u64::MAX {
                pool.iterate(outcomes);
            }
            let frame = Frame { tile: index, lane, iterations: 0, coins: tile.key(lane).stream() };
            pool.admit(frame, tile.hard().ones);
        }
    }
    while pool.busy != 0 {
        pool.iterate(outcomes);
    }
    Ok(())
}

impl<'a> Pool<'a> {
    fn new(rule: &'a Rule) -> Self {
        let (matrix, n) = (rule.code.matrix(), rule.code.n());
        let most = matrix.columns().map(<[u32]>::len).max().unwrap_or(0) + 1;
        let idle = |_| Frame { tile: 0, lane: 0, iterations: 0, coins: Key::default().stream() };
        Self {
            rule,
            frames: std::array::from_fn(idle),
            busy: 0,
            received: vec![0; n],
            word: vec![0; n],
            unsatisfied: vec![0; matrix.m()],
            energies: vec![0; n * (most.ilog2() as usize + 1)],
            greatest: vec![0; n],
        }
    }

    /// Puts a frame in an idle lane. `ones` are the hard decisions of its tile.
    #[inline(always)]
    fn admit(&mut self, frame: Frame, ones: &[u64]) {
        let lane = self.busy.trailing_ones() as usize;
        copy_lane((ones, frame.lane), (&mut self.received, lane));
        self.rule.code.puncturing().shortened().iter().for_each(|&bit| self.received[bit] = 0);
        copy_lane((&self.received, lane), (&mut self.word, lane));
        self.frames[lane] = frame;
        self.busy |= 1 << lane;
    }

    /// Records the frames that have finished, and runs an iteration on the others.
    #[inline(always)]
    fn iterate(&mut self, outcomes: &mut Outcomes) {
        let (rule, mut failing) = (self.rule, 0);
        let matrix = rule.code.matrix();
        for (unsatisfied, row) in self.unsatisfied.iter_mut().zip(matrix.rows()) {
            *unsatisfied = row.iter().fold(0, |sum, &bit| sum ^ self.word[bit as usize]);
            failing |= *unsatisfied;
        }
        for lane in lanes_of(self.busy) {
            let (frame, is_codeword) = (&mut self.frames[lane], failing >> lane & 1 == 0);
            if is_codeword || frame.iterations == rule.iterations {
                let outcome = outcomes.tile_mut(frame.tile);
                copy_lane((&self.word, lane), (outcome.ones_mut(), frame.lane));
                outcome.iterations_mut()[frame.lane] = frame.iterations;
                outcome.mark_codewords(u64::from(is_codeword) << frame.lane);
                self.busy &= !(1 << lane);
            } else {
                frame.iterations += 1;
            }
        }
        if self.busy == 0 {
            return;
        }
        match self.energies.len() / matrix.n() {
            ..=3 => self.add_up_energies::<3>(matrix),
            4..=6 => self.add_up_energies::<6>(matrix),
            _ => self.add_up_energies::<MOST_DIGITS>(matrix),
        }
        self.find_greatest();
        for (word, &greatest) in self.word.iter_mut().zip(&self.greatest) {
            for lane in lanes_of(greatest) {
                *word ^= u64::from(rule.toss(&mut self.frames[lane].coins)) << lane;
            }
        }
    }

    #[inline(always)]
    fn add_up_energies<const DIGITS: usize>(&mut self, matrix: &Matrix) {
        let n = matrix.n();
        for (bit, column) in matrix.columns().enumerate() {
            let mut digits = [0; DIGITS];
            digits[0] = self.word[bit] ^ self.received[bit];
            for &check in column {
                let mut carry = self.unsatisfied[check as usize];
                for digit in &mut digits {
                    (*digit, carry) = (*digit ^ carry, *digit & carry);
                }
            }
            for (place, digit) in digits.into_iter().enumerate() {
                if let Some(energy) = self.energies.get_mut(place * n + bit) {
                    *energy = digit;
                }
            }
        }
    }

    /// From the highest digit down, a bit drops out where it has a 0 and another that is left has a 1.
    #[inline(always)]
    fn find_greatest(&mut self) {
        self.greatest.fill(self.busy);
        self.rule.code.puncturing().shortened().iter().for_each(|&bit| self.greatest[bit] = 0);
        for digits in self.energies.chunks(self.greatest.len()).rev() {
            let any = self.greatest.iter().zip(digits).fold(0, |any, (a, b)| any | a & b);
            self.greatest.iter_mut().zip(digits).for_each(|(left, digit)| *left &= digit | !any);
        }
    }
}

#[inline(always)]
fn copy_lane((from, source): (&[u64], usize), (to, target): (&mut [u64], usize)) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *to & !(1 << target) | (from >> source & 1) << target;
    }
}
