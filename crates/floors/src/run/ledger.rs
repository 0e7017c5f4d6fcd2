//! Hands out the runs of a point, and adds up their findings in the order of their numbers. Were they
//! added as they finish, the result would depend on the machine, and would favour the quick runs.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use crate::Row;
use crate::method::Finding;

pub(super) struct Ledger {
    pub(super) row: Row,
    /// The precision that ends the point, unless it is to take all its runs.
    precision: Option<f64>,
    /// The runs that are not yet added, of which the first `handed_out` are in hand or finished.
    missing: VecDeque<u64>,
    handed_out: usize,
    finished: BTreeMap<u64, Finding>,
}

impl Ledger {
    pub(super) fn new(row: Row, runs: Range<u64>, precision: Option<f64>) -> Self {
        let missing = row.runs.missing(runs).ranges().iter().cloned().flatten().collect();
        Self { row, precision, missing, handed_out: 0, finished: BTreeMap::new() }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.missing.is_empty()
            || self.precision.is_some_and(|precision| self.row.verdict().meets(precision))
    }

    pub(super) fn take(&mut self, most: usize) -> Vec<u64> {
        let runs: Vec<_> = self.missing.iter().skip(self.handed_out).take(most).copied().collect();
        self.handed_out += runs.len();
        runs
    }

    pub(super) fn put(&mut self, findings: Vec<Finding>) {
        self.finished.extend(findings.into_iter().map(|finding| (finding.run, finding)));
    }

    /// Adds the next run to the row and gives its finding, if it has finished and is still wanted.
    pub(super) fn advance(&mut self) -> Option<Finding> {
        let next = *self.missing.front().filter(|_| !self.is_complete())?;
        let finding = self.finished.remove(&next)?;
        self.missing.pop_front();
        self.handed_out -= 1;
        self.row.evidence.add(&finding.evidence);
        self.row.runs.insert(next..next + 1);
        Some(finding)
    }
}
