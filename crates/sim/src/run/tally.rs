//! Compares what a decoder gave with what was sent, 64 frames at a time.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{LANES, Outcomes, TileOutcome, lanes_of};

use super::job::{Job, Report, UNLIMITED};
use super::lane_counts::{LaneCounts, ones};
use super::receiver::{Fate, Receiver};
use crate::failure::FailedFrame;
use crate::frames::{Codewords, Frames, TILE, lanes_among};
use crate::histogram::Histogram;
use crate::{Counter, Counts, ErrorsOn};

pub(super) struct Tally {
    errors_on: ErrorsOn,
    /// The wrong or undecided bits of the tile in hand.
    wrong: Vec<u64>,
    wrong_bits: LaneCounts,
}

/// A tile of frames as it was decoded.
struct Found<'a> {
    outcomes: &'a Outcomes,
    /// Where its code blocks are in `outcomes`.
    blocks: Range<usize>,
    fate: &'a Fate,
}

impl Tally {
    pub(super) fn new(errors_on: ErrorsOn) -> Self {
        Self { errors_on, wrong: Vec::new(), wrong_bits: LaneCounts::default() }
    }

    /// Says whether the job's budget is now spent.
    #[inline(always)]
    fn add_tile(
        &mut self,
        (frames, tile): (&Frames, u64),
        found: &Found<'_>,
        sent: &[u64],
        job: &Job,
        report: &mut Report,
    ) -> bool {
        let (mut lanes, mut failed, n) =
            (lanes_among(&job.frames, tile), 0, frames.link.code().n());
        for (number, block) in found.blocks.clone().enumerate() {
            let (outcome, sent) = (found.outcomes.tile(block), &sent[number * n..]);
            failed |= outcome.ones().iter().zip(sent).fold(0, |any, (got, sent)| any | got ^ sent);
            failed |= outcome
                .undecided()
                .map_or(0, |planes| planes.iter().fold(0, |any, plane| any | plane));
        }
        let counts = &mut report.counts;
        if failed & lanes == 0 {
            add_effort(found, lanes, counts);
            if let Some(histograms) = &mut counts.histograms {
                add_to_histograms(histograms, found, lanes, &LaneCounts::default());
            }
            return false;
        }

        self.wrong.resize(sent.len(), 0);
        for (number, block) in found.blocks.clone().enumerate() {
            find_wrong(
                found.outcomes.tile(block),
                &sent[number * n..],
                &mut self.wrong[number * n..],
            );
        }
        if let Some(logicals) = &frames.judging.logicals {
            let undecided = found.outcomes.tile(found.blocks.start).undecided().unwrap_or_default();
            failed = undecided.iter().fold(logicals.lanes_in_error(&self.wrong), |any, x| any | x);
            self.wrong.iter_mut().for_each(|plane| *plane &= failed);
        }
        let wrong_bits = &mut self.wrong_bits;
        wrong_bits.clear();
        for run in &frames.payload {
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

        // A frame that passes its CRC with a wrong parity bit has deceived no one.
        let harmed = if frames.link.is_checked() { message_failed & lanes } else { failed };
        let undetected = harmed & found.fate.verdict.passed;

        add_effort(found, lanes, counts);
        counts.frame_errors += ones(failed);
        counts.undetected_errors += ones(undetected);
        counts.info_frame_errors += ones(message_failed & lanes);
        counts.info_bit_errors += u128::from(wrong_bits.sum(lanes));
        let mut start = 0;
        for run in frames.payload.iter().chain([&(sent.len()..sent.len())]) {
            if start < run.start {
                wrong_bits.add(&self.wrong[start..run.start]);
            }
            start = run.end;
        }
        counts.bit_errors += u128::from(wrong_bits.sum(lanes));
        counts.bit_errors_squared += wrong_bits.sum_of_squares(lanes);
        if let Some(histograms) = &mut counts.histograms {
            add_to_histograms(histograms, found, lanes, wrong_bits);
        }
        for lane in lanes_of(failed).take(job.room - report.failures.len()) {
            report.failures.push(FailedFrame {
                frame: tile * TILE + lane as u64,
                undetected: undetected >> lane & 1 == 1,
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
    (frames, receiver, words): (&Frames, &Receiver, &Codewords),
    job: &Job,
    report: &mut Report,
) -> bool {
    let (outcomes, count) = (&receiver.outcomes, frames.link.blocks());
    for (index, tile) in tiles.enumerate() {
        let found = Found {
            outcomes,
            blocks: index * count..(index + 1) * count,
            fate: &receiver.fates[index],
        };
        if tally.add_tile((frames, tile), &found, words.tile(tile), job, report) {
            return true;
        }
    }
    false
}

#[inline(always)]
fn find_wrong(outcome: &TileOutcome, sent: &[u64], wrong: &mut [u64]) {
    for ((wrong, got), sent) in wrong.iter_mut().zip(outcome.ones()).zip(sent) {
        *wrong = got ^ sent;
    }
    for (wrong, undecided) in wrong.iter_mut().zip(outcome.undecided().unwrap_or_default()) {
        *wrong |= undecided;
    }
}

/// Counts the frames, and what the decoder and the link spent on them.
#[inline(always)]
fn add_effort(found: &Found<'_>, lanes: u64, counts: &mut Counts) {
    counts.frames += ones(lanes);
    for block in found.blocks.clone() {
        let iterations = found.outcomes.tile(block).iterations();
        counts.iterations += u128::from(match lanes {
            u64::MAX => iterations.iter().map(|&count| u64::from(count)).sum::<u64>(),
            _ => lanes_of(lanes).map(|lane| u64::from(iterations[lane])).sum(),
        });
    }
    let blocks = || found.blocks.clone().map(|block| found.outcomes.tile(block));
    let (own, further) =
        counts.counters.split_at_mut(found.outcomes.tile(found.blocks.start).counters().len());
    for (index, counter) in own.iter_mut().enumerate() {
        add_lanes(counter, lanes, |lane| blocks().map(|block| block.counters()[index][lane]).sum());
    }
    if let Some(kinds) = found.fate.ml_errors {
        for (counter, kind) in further.iter_mut().zip(kinds) {
            add_lanes(counter, lanes & kind, |_| 1);
        }
        return;
    }
    let (Some((transmissions, errors)), history) = (further.split_first_mut(), &found.fate.history)
    else {
        return;
    };
    add_lanes(transmissions, lanes, |lane| history.iter().map(|(sent, _)| sent >> lane & 1).sum());
    for (index, counter) in errors.iter_mut().enumerate() {
        // Once every frame has stopped, nothing changes.
        let (_, wrong) = history[index.min(history.len() - 1)];
        add_lanes(counter, lanes, |lane| wrong >> lane & 1);
    }
}

fn add_to_histograms(
    [of_iterations, of_bits]: &mut [Histogram; 2],
    found: &Found<'_>,
    lanes: u64,
    wrong_bits: &LaneCounts,
) {
    let failed = lanes & wrong_bits.planes().iter().fold(0, |any, plane| any | plane);
    of_bits.count(0, ones(lanes & !failed));
    lanes_of(failed).for_each(|lane| of_bits.count(wrong_bits.sum(1 << lane), 1));
    for lane in lanes_of(lanes) {
        let of_block = |block| u64::from(found.outcomes.tile(block).iterations()[lane]);
        of_iterations.count(found.blocks.clone().map(of_block).sum(), 1);
    }
}

#[inline(always)]
fn add_lanes(counter: &mut Counter, lanes: u64, value: impl Fn(usize) -> u64) {
    for value in lanes_of(lanes).map(|lane| u128::from(value(lane))) {
        counter.sum += value;
        counter.squares = counter.squares.and_then(|sum| sum.checked_add(value * value));
    }
}

/// The lane of the `count`th set bit, from 1.
#[inline(always)]
fn nth_lane(plane: u64, count: u64) -> Option<usize> {
    if count > ones(plane) { None } else { lanes_of(plane).nth(count as usize - 1) }
}
