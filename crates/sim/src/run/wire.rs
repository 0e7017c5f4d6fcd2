//! The messages between rank 0 and the other ranks, as 64-bit words.

use super::job::{Job, Report, Wish};
use super::plan::Task;
use crate::failure::FailedFrame;
use crate::{Counter, Counts, ErrorsOn, Setup};

/// Tells ranks that were started with different commands, files or releases.
pub(super) fn fingerprint(task: &Task, errors_on: ErrorsOn) -> u64 {
    let Task { setup, counters, .. } = task;
    let Setup { code_id, decoder, source, revision, .. } = setup;
    let text = format!(
        "{code_id} {decoder} {source} {errors_on} {revision} {counters:?} {} {}",
        setup.point.modulation,
        env!("CARGO_PKG_VERSION")
    );
    setup.point.key(setup.seed).with_text(&text).stream().bits()
}

/// At the end of a run rank 0 sends this to each rank that waits, which sends it back.
pub(super) const ROLL_CALL: [u64; 1] = [0];

/// From rank 0. An empty message dismisses the rank.
#[derive(Debug, PartialEq)]
pub(super) struct Order {
    pub(super) task: usize,
    pub(super) fingerprint: u64,
    pub(super) job: Job,
}

impl Order {
    pub(super) fn encode(&self) -> [u64; 6] {
        let Job { frames, budget, room } = &self.job;
        [self.task as u64, self.fingerprint, frames.start, frames.end, *budget, *room as u64]
    }

    pub(super) fn decode(words: &[u64]) -> Option<Self> {
        let &[task, fingerprint, start, end, budget, room] = words else { return None };
        let job = Job { frames: start..end, budget, room: room as usize };
        Some(Self { task: task as usize, fingerprint, job })
    }
}

/// To rank 0. Each is answered by exactly one message.
#[derive(Debug, PartialEq)]
pub(super) enum Request {
    /// The report of the last order, which is empty at first, and the size that the next should be.
    Ready(Wish, Report),
    Failed(String),
}

impl Request {
    pub(super) fn encode(&self) -> Vec<u64> {
        let (wish, report) = match self {
            Self::Failed(why) => {
                return [0].into_iter().chain(why.chars().map(u64::from)).collect();
            }
            Self::Ready(wish, report) => (wish, report),
        };
        let halves = |number: u128| [number as u64, (number >> 64) as u64];
        let mut words = vec![1, wish.least, wish.most, wish.threads];
        words.extend(report.counts.to_array().into_iter().flat_map(halves));
        words.push(report.counts.counters.len() as u64);
        for counter in &report.counts.counters {
            words.extend(
                [counter.sum, counter.squares.unwrap_or(u128::MAX)].into_iter().flat_map(halves),
            );
        }
        for failure in &report.failures {
            words.extend([
                failure.frame,
                failure.undetected.into(),
                failure.positions.len() as u64,
            ]);
            words.extend(failure.positions.iter().map(|&position| position as u64));
        }
        words
    }

    /// `names` are those of the counters. A report of an earlier decoder may have others.
    pub(super) fn decode(words: &[u64], names: &[&str]) -> Option<Self> {
        let words = &mut words.iter().copied();
        if words.next()? == 0 {
            return Some(Self::Failed(
                words.filter_map(|word| char::from_u32(word as u32)).collect(),
            ));
        }
        let wish = Wish { least: words.next()?, most: words.next()?, threads: words.next()? };
        let mut array = [0; 8];
        for count in &mut array {
            *count = wide(words)?;
        }
        let mut report =
            Report { counts: Counts::from_array(array, Vec::new()), failures: Vec::new() };
        for index in 0..words.next()? as usize {
            let name = names.get(index).copied().unwrap_or_default().into();
            let (sum, squares) = (wide(words)?, Some(wide(words)?).filter(|&sum| sum != u128::MAX));
            report.counts.counters.push(Counter { name, sum, squares });
        }
        while let Some(frame) = words.next() {
            let (undetected, len) = (words.next()? == 1, words.next()?);
            let positions =
                (0..len).map(|_| Some(words.next()? as usize)).collect::<Option<_>>()?;
            report.failures.push(FailedFrame { frame, undetected, positions });
        }
        Some(Self::Ready(wish, report))
    }
}

fn wide(words: &mut impl Iterator<Item = u64>) -> Option<u128> {
    Some(u128::from(words.next()?) | u128::from(words.next()?) << 64)
}
