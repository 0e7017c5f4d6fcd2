//! Compares what a decoder gave with what was sent, 64 frames at a time.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{LANES, Outcomes, TileOutcome, lanes_of};

use super::job::{Job, Report, UNLIMITED};
use super::lane_counts::{LaneCounts, ones};
use crate::failure::FailedFrame;
use crate::frames::{Codewords, TILE};
use crate::{Code, Counts, ErrorsOn};

/// The lanes of a tile whose frames are among `frames`. There must be one.
#[inline(always)]
pub(super) fn lanes_among(frames: &Range<u64>, tile: u64) -> u64 {
    let first = tile * TILE;
    u64::MAX << frames.start.saturating_sub(first)
        & u64::MAX >> (first + TILE).saturating_sub(frames.end)
}

pub(super) struct Tally {
    errors_on: ErrorsOn,
    /// The runs of positions that carry the message, and the runs between them.
    message: Vec<Range<usize>>,
    parity: Vec<Range<usize>>,
    /// The wrong or undecided bits of the tile in hand.
    wrong: Vec<u64>,
    wrong_bits: LaneCounts,
}

impl Tally {
    pub(super) fn new(code: &Code, errors_on: ErrorsOn) -> Self {
        let runs = code.encoder().message_positions().chunk_by(|a, b| a + 1 == *b);
        let message: Vec<_> = runs.map(|run| run[0]..run[0] + run.len()).collect();
        let starts = std::iter::once(0).chain(message.iter().map(|run| run.end));
        let ends = message.iter().map(|run| run.start).chain([code.n()]);
        let parity =
            starts.zip(ends).map(|(start, end)| start..end).filter(|run| !run.is_empty()).collect();
        Self {
            errors_on,
            message,
            parity,
            wrong: vec![0; code.n()],
            wrong_bits: LaneCounts::default(),
        }
    }

    /// Says whether the job's budget is now spent.
    #[inline(always)]
    fn add_tile(
        &mut self,
        tile: u64,
        outcome: &TileOutcome,
        sent: &[u64],
        job: &Job,
        report: &mut Report,
    ) -> bool {
        let mut lanes = lanes_among(&job.frames, tile);
        let mut failed =
            outcome.ones().iter().zip(sent).fold(0, |any, (got, sent)| any | got ^ sent);
        failed |=
            outcome.undecided().map_or(0, |planes| planes.iter().fold(0, |any, plane| any | plane));
        let counts = &mut report.counts;
        if failed & lanes == 0 {
            add_effort(outcome, lanes, counts);
            return false;
        }

        for ((wrong, got), sent) in self.wrong.iter_mut().zip(outcome.ones()).zip(sent) {
            *wrong = got ^ sent;
        }
        for (wrong, undecided) in self.wrong.iter_mut().zip(outcome.undecided().unwrap_or_default())
        {
            *wrong |= undecided;
        }
        let wrong_bits = &mut self.wrong_bits;
        wrong_bits.clear();
        for run in &self.message {
            wrong_bits.add(&self.wrong[run.clone()]);
        }
        let message_failed = wrong_bits.planes().iter().fold(0, |any, plane| any | plane);

        let last = match (job.budget, self.errors_on) {
            (UNLIMITED, _) => None,
            (budget, ErrorsOn::Codeword) => nth_lane(failed & lanes, budget - counts.frame_errors),
            (budget, ErrorsOn::Info) => {
                nth_lane(message_failed & lanes, budget - counts.info_frame_errors)
            }
        };
        lanes &= last.map_or(u64::MAX, |lane| u64::MAX >> (LANES - 1 - lane));
        failed &= lanes;

        add_effort(outcome, lanes, counts);
        counts.frame_errors += ones(failed);
        counts.undetected_errors += ones(failed & outcome.codewords());
        counts.info_frame_errors += ones(message_failed & lanes);
        counts.info_bit_errors += u128::from(wrong_bits.sum(lanes));
        for run in &self.parity {
            wrong_bits.add(&self.wrong[run.clone()]);
        }
        counts.bit_errors += u128::from(wrong_bits.sum(lanes));
        counts.bit_errors_squared += wrong_bits.sum_of_squares(lanes);
        for lane in lanes_of(failed).take(job.room - report.failures.len()) {
            report.failures.push(FailedFrame {
                frame: tile * TILE + lane as u64,
                undetected: outcome.codewords() >> lane & 1 == 1,
                positions: (0..sent.len()).filter(|&j| self.wrong[j] >> lane & 1 == 1).collect(),
            });
        }
        last.is_some()
    }
}

/// Adds a batch to the job's report, and says whether the job's budget is now spent.
#[simd]
pub(super) fn add_batch<S: Simd>(
    _simd: S,
    tally: &mut Tally,
    tiles: Range<u64>,
    (outcomes, words): (&Outcomes, &Codewords),
    job: &Job,
    report: &mut Report,
) -> bool {
    for (index, tile) in tiles.enumerate() {
        if tally.add_tile(tile, outcomes.tile(index), words.tile(tile), job, report) {
            return true;
        }
    }
    false
}

/// Counts the frames, and what the decoder spent on them.
#[inline(always)]
fn add_effort(outcome: &TileOutcome, lanes: u64, counts: &mut Counts) {
    let iterations = outcome.iterations();
    counts.frames += ones(lanes);
    counts.iterations += u128::from(match lanes {
        u64::MAX => iterations.iter().map(|&count| u64::from(count)).sum::<u64>(),
        _ => lanes_of(lanes).map(|lane| u64::from(iterations[lane])).sum(),
    });
    for (counter, values) in counts.counters.iter_mut().zip(outcome.counters()) {
        for value in lanes_of(lanes).map(|lane| u128::from(values[lane])) {
            counter.sum += value;
            counter.squares = counter.squares.and_then(|sum| sum.checked_add(value * value));
        }
    }
}

/// The lane of the `count`th set bit, from 1.
#[inline(always)]
fn nth_lane(plane: u64, count: u64) -> Option<usize> {
    if count > ones(plane) { None } else { lanes_of(plane).nth(count as usize - 1) }
}
