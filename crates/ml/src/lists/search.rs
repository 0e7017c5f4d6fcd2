//! What every list decoder keeps while it works on a frame.

use super::list::Flip;
use crate::checks::{self, Checks};
use crate::soft::{Soft, distance_bound};
use crate::{Code, Decoded, Error, Received};

/// A syndrome is one `u64`.
const MAX_CHECKS: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Search {
    pub(super) soft: Soft,
    pub(super) checks: Checks,
    /// A bound on the minimum distance, if the search may exit early.
    distance: Option<usize>,
    /// A pattern gives a codeword if it has this syndrome.
    pub(super) syndrome: u64,
    /// The positions that may be flipped, lightest first, and then [`Flip::END`].
    pub(super) flips: Vec<Flip>,
    best: Vec<usize>,
    /// Infinite until a codeword is found.
    pub(super) best_loss: f64,
    /// Whether the search is to exit early, since nothing can beat its best.
    pub(super) settled: bool,
    pub(super) patterns: u64,
    pub(super) capped: u64,
}

impl Search {
    pub(super) fn new(code: &Code, early_exit: bool) -> Result<Self, Error> {
        let checks = Checks::new(code)?;
        if checks.rows().len() > MAX_CHECKS {
            return Err(Error::Unsuitable(format!(
                "the code has n - k = {}, and lists of patterns serve at most {MAX_CHECKS}; ml \
                 takes a code of small k, osd a longer one, and sum-product a long LDPC code",
                checks.rows().len()
            )));
        }
        Ok(Self {
            soft: Soft::new(code.n()),
            checks,
            distance: early_exit.then(|| distance_bound(code)),
            syndrome: 0,
            flips: Vec::new(),
            best: Vec::new(),
            best_loss: f64::INFINITY,
            settled: false,
            patterns: 0,
            capped: 0,
        })
    }

    /// The paper's N, which is 2^(n-k).
    pub(super) fn syndromes(&self) -> u128 {
        1 << self.checks.rows().len()
    }

    pub(super) fn begin(&mut self, received: &Received) -> Result<(), Error> {
        self.soft.load(received)?;
        self.checks.erase(&self.soft.erased);
        let columns = self.checks.columns();
        self.syndrome = checks::syndrome(columns, &self.soft.hard);
        (self.best_loss, self.settled, self.patterns, self.capped) = (f64::INFINITY, false, 0, 0);
        if self.distance.is_some() && self.syndrome == 0 {
            self.patterns = 1;
            self.improve(0.0, []);
            return Ok(());
        }
        self.soft.rank();
        let losses = &self.soft.losses;
        let flip = |&j: &usize| Flip { loss: losses[j], syndrome: columns[j], position: j };
        self.flips.clear();
        self.flips.extend(self.soft.ranked.iter().map(flip).chain([Flip::END]));
        Ok(())
    }

    /// Records a pattern that gives a codeword, and is lighter than the best so far.
    pub(super) fn improve(&mut self, loss: f64, positions: impl IntoIterator<Item = usize>) {
        self.best_loss = loss;
        self.best.clear();
        self.best.extend(positions);
        self.settled = self.distance.is_some_and(|d| self.soft.is_optimal(&self.best, d));
    }

    pub(super) fn has_codeword(&self) -> bool {
        self.best_loss.is_finite()
    }

    /// The outcome, without its counters.
    pub(super) fn finish(&self) -> Decoded {
        if self.has_codeword() {
            self.checks.complete(self.soft.flipped(&self.best))
        } else {
            self.soft.failure()
        }
    }
}
