//! The search by the channel's own reliabilities, on dense checks. The information bits are then in
//! order of their loss, which lets it skip most patterns.

use crate::checks::Checks;
use crate::soft::{Soft, distance_bound};
use crate::systematic::Systematic;
use crate::{Code, Decoded, Error, Received};

#[derive(Clone, Debug)]
pub(super) struct Dense {
    order: usize,
    distance: usize,
    soft: Soft,
    checks: Checks,
    systematic: Systematic,
    candidates: Candidates,
}

impl Dense {
    pub(super) fn new(code: &Code, order: usize) -> Result<Self, Error> {
        Ok(Self {
            order,
            checks: Checks::new(code)?,
            distance: distance_bound(code),
            soft: Soft::new(code.n()),
            systematic: Systematic::default(),
            candidates: Candidates::default(),
        })
    }

    pub(super) fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.soft.load(received)?;
        self.checks.erase(&self.soft.erased);
        if self.checks.pass(&self.soft.hard) {
            return Ok(self.checks.complete(self.soft.hard.clone()).with_counters([1]));
        }
        self.soft.rank();
        if !self.systematic.reduce(&mut self.checks, &self.soft.hard, &self.soft.ranked) {
            return Ok(self.soft.failure().with_counters([0]));
        }
        let flips = self.search();
        Ok(self.checks.complete(self.soft.flipped(&flips)).with_counters([self.candidates.scored]))
    }

    /// The positions that the best candidate so far flips.
    fn best_flips(&self) -> Vec<usize> {
        let (systematic, candidates) = (&self.systematic, &self.candidates);
        let position = |&flip: &usize| self.soft.ranked[systematic.information[flip]];
        let parities = systematic.parities_of(candidates.best_checks.iter().copied());
        candidates.best.iter().map(position).chain(parities).collect()
    }

    fn search(&mut self) -> Vec<usize> {
        self.candidates.load(&self.soft, &self.systematic, self.order);
        for weight in 1..=self.order {
            let best = self.best_flips();
            let forced = self.soft.rival_flips(&best, self.distance).saturating_sub(weight);
            self.candidates.floor = self.soft.least_loss(&self.systematic.parities, &best, forced);
            self.candidates.extend(0, weight, 0.0);
        }
        self.best_flips()
    }
}

/// The walk through the sets of information bits, which are numbered from the least reliable.
#[derive(Clone, Debug, Default)]
struct Candidates {
    losses: Vec<f64>,
    /// The `u64` blocks in a set of checks.
    blocks: usize,
    /// For each information bit, the checks that hold it.
    columns: Vec<u64>,
    /// For each block and each of its bytes, the loss of the parity bits of every set of checks.
    tables: Vec<[[f64; 256]; 8]>,
    /// The information bits flipped so far, and the checks that fail before and after each.
    flipped: Vec<usize>,
    failing: Vec<u64>,
    /// The parity bits of a candidate that is to beat the best lose at least this.
    floor: f64,
    best: Vec<usize>,
    best_checks: Vec<u64>,
    best_loss: f64,
    scored: u64,
}

impl Candidates {
    /// Scores the candidate with no information bit flipped, and gets ready for the others.
    fn load(&mut self, soft: &Soft, systematic: &Systematic, order: usize) {
        self.blocks = systematic.blocks();
        self.best.clear();
        self.best_checks.clear();
        self.best_checks.extend(systematic.syndrome());
        self.best_loss =
            systematic.parities_of(systematic.syndrome()).map(|j| soft.losses[j]).sum();
        self.scored = 1;
        self.failing.clone_from(&self.best_checks);
        self.failing.resize((order + 1) * self.blocks, 0);
        self.losses.clear();
        self.columns.clear();
        for &index in &systematic.information {
            let loss = soft.losses[soft.ranked[index]];
            if order == 0 || loss >= self.best_loss {
                break;
            }
            self.losses.push(loss);
            self.columns.extend(systematic.column(index));
        }
        if !self.losses.is_empty() {
            self.tabulate(soft, systematic);
        }
    }

    fn tabulate(&mut self, soft: &Soft, systematic: &Systematic) {
        self.tables.resize(self.blocks, [[0.0; 256]; 8]);
        // No candidate fails a check that has no parity bit, so those entries are never read.
        for check in systematic.checks_with_parity() {
            let loss = soft.losses[systematic.parity_of_check[check]];
            let (without, with) =
                self.tables[check / 64][check / 8 % 8].split_at_mut(1 << (check % 8));
            with.iter_mut().zip(without).for_each(|(with, without)| *with = *without + loss);
        }
    }

    /// Scores every way of flipping `count` more bits, from `first` on, that could beat the best.
    fn extend(&mut self, first: usize, count: usize, loss: f64) {
        if count == 1 {
            return self.finish(first, loss);
        }
        let (blocks, depth) = (self.blocks, self.flipped.len());
        for bit in first..(self.losses.len() + 1).saturating_sub(count) {
            if loss + count as f64 * self.losses[bit] + self.floor >= self.best_loss {
                break;
            }
            let (before, after) = self.failing[depth * blocks..].split_at_mut(blocks);
            let column = &self.columns[bit * blocks..];
            after.iter_mut().zip(before).zip(column).for_each(|((x, a), b)| *x = *a ^ b);
            self.flipped.push(bit);
            self.extend(bit + 1, count - 1, loss + self.losses[bit]);
            self.flipped.pop();
        }
    }

    /// Scores each choice of the last bit, from `first` on.
    fn finish(&mut self, first: usize, loss: f64) {
        let Some([low, middle, high, ..]) = self.tables.first() else { return };
        let before = &self.failing[self.flipped.len() * self.blocks..][..self.blocks];
        let (mut bit, first_block, mut room) = (first, before[0], self.best_loss - loss);
        while let Some(&own) = self.losses.get(bit).filter(|&own| own + self.floor < room) {
            // The first checks have the most reliable parity bits, and rule out most candidates.
            let [a, b, c, ..] = (first_block ^ self.columns[bit * self.blocks]).to_le_bytes();
            if (own + low[a as usize]) + (middle[b as usize] + high[c as usize]) < room {
                let column = &self.columns[bit * self.blocks..];
                let checks = before.iter().zip(column).map(|(before, column)| before ^ column);
                let bytes = checks.clone().flat_map(u64::to_le_bytes);
                let parts = self.tables.as_flattened().iter().zip(bytes);
                let total = parts.fold(loss + own, |sum, (table, byte)| sum + table[byte as usize]);
                if total < self.best_loss {
                    (self.best_loss, room) = (total, total - loss);
                    self.best.clone_from(&self.flipped);
                    self.best.push(bit);
                    self.best_checks.clear();
                    self.best_checks.extend(checks);
                }
            }
            bit += 1;
        }
        self.scored += (bit - first) as u64;
    }
}
