//! Hands out the frames of a job in pieces, and adds up what comes back in the order of the frames.

use std::collections::BTreeMap;
use std::ops::Range;

use super::job::{Job, JobSizeHint, Report, UNLIMITED};
use crate::frames::{GROUP, TILE};
use crate::{Counts, ErrorsOn};

/// A piece of the ledger's job. It is void once the ledger has moved to another round.
#[derive(Clone, Debug)]
pub(super) struct Ticket {
    pub(super) job: Job,
    pub(super) round: u64,
}

pub(super) struct Ledger {
    /// What is still to be counted.
    left: Job,
    errors_on: ErrorsOn,
    threads: u64,
    /// The frames and errors of the point so far, from which the frames still needed are guessed.
    seen: (u64, u64),
    /// The first frame that was never handed out in this round.
    next: u64,
    /// Frames that were taken back from a rank that is late.
    again: Vec<Range<u64>>,
    /// Reports that wait for earlier frames, with the budget that each had.
    early: BTreeMap<u64, (u64, Report)>,
    round: u64,
    counted: Report,
}

impl Ledger {
    pub(super) fn new(job: Job, errors_on: ErrorsOn, before: &Counts, threads: u64) -> Self {
        Self {
            next: job.frames.start,
            left: job,
            errors_on,
            threads,
            seen: (before.frames, before.errors(errors_on)),
            again: Vec::new(),
            early: BTreeMap::new(),
            round: 0,
            counted: Report::default(),
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.left.frames.is_empty()
    }

    pub(super) fn round(&self) -> u64 {
        self.round
    }

    /// The next piece, unless all are out or too many reports are waiting.
    pub(super) fn take(&mut self, hint: JobSizeHint) -> Option<Ticket> {
        let size = self.size(hint);
        let frames = if let Some(range) = self.again.pop() {
            let piece = piece(&range, size);
            self.again.extend(Some(piece.end..range.end).filter(|rest| !rest.is_empty()));
            piece
        } else if self.next < self.left.frames.end && (self.early.len() as u64) < 256 * self.threads
        {
            let piece = piece(&(self.next..self.left.frames.end), size);
            self.next = piece.end;
            piece
        } else {
            return None;
        };
        Some(Ticket { job: Job { frames, ..self.left }, round: self.round })
    }

    /// Pieces shrink towards the end, so that all threads finish together and little is decoded past
    /// the last frame.
    fn size(&self, hint: JobSizeHint) -> u64 {
        let mut needed = self.left.frames.end.saturating_sub(self.next) as f64;
        if self.left.budget != UNLIMITED {
            let (frames, errors) = (self.seen.0 as f64, self.seen.1 as f64);
            let expected = self.left.budget as f64 * (frames + 1.0) / (errors + 1.0);
            let out = (self.next - self.left.frames.start) as f64;
            needed = needed.min((expected - out).max(frames / 32.0));
        }
        let share = needed * hint.threads as f64 / (2 * self.threads - 1) as f64;
        (share as u64).max(hint.least).min(hint.most).max(1)
    }

    pub(super) fn put(&mut self, ticket: &Ticket, report: Report) {
        if ticket.round != self.round {
            return;
        }
        self.early.insert(ticket.job.frames.start, (ticket.job.budget, report));
        while let Some((budget, mut report)) = self.early.remove(&self.left.frames.start) {
            let (frames, errors) = (report.counts.frames, report.counts.errors(self.errors_on));
            let end = self.left.frames.start + frames;
            let limited = self.left.budget != UNLIMITED;
            let is_last = limited && errors >= self.left.budget;
            if is_last && budget != self.left.budget {
                // The last frame lies in this piece, whose budget did not allow for the errors of
                // the pieces just before it. Decoding it again is cheaper than keeping every frame.
                return self.restart(end);
            }
            report.failures.truncate(self.left.room);
            self.left.room -= report.failures.len();
            self.counted.failures.append(&mut report.failures);
            self.counted.counts.add(&report.counts);
            self.seen = (self.seen.0 + frames, self.seen.1.saturating_add(errors));
            self.left.frames.start = end;
            if is_last {
                return self.stop();
            } else if limited {
                self.left.budget -= errors;
            }
        }
    }

    /// Hands a piece out again. The first report of it must then not be put.
    pub(super) fn take_back(&mut self, ticket: &Ticket) {
        if ticket.round == self.round {
            self.again.push(ticket.job.frames.clone());
        }
    }

    /// Ends the job when the pieces that are out have come back.
    pub(super) fn wind_down(&mut self) {
        self.left.frames.end = self.next;
    }

    /// Ends the job at once.
    pub(super) fn stop(&mut self) {
        self.restart(self.left.frames.start);
    }

    fn restart(&mut self, end: u64) {
        (self.next, self.left.frames.end) = (self.left.frames.start, end);
        self.round += 1;
        self.early.clear();
        self.again.clear();
    }

    /// What has been counted since the last call.
    pub(super) fn drain(&mut self) -> Report {
        std::mem::take(&mut self.counted)
    }
}

/// About `size` frames from the start of `range`, ending where no tile or group is made twice.
fn piece(range: &Range<u64>, size: u64) -> Range<u64> {
    let (group, end) = (GROUP as u64 * TILE, range.start.saturating_add(size));
    let aligned = match size {
        _ if end >= range.end => range.end,
        ..TILE => end.min((range.start + 1).next_multiple_of(TILE)),
        _ if size < group => end / TILE * TILE,
        _ => end / group * group,
    };
    range.start..aligned
}

#[cfg(test)]
mod tests {
    use tanner_core::Key;

    use super::*;

    fn fails(frame: u64) -> bool {
        Key::new(frame).stream().below(30) == 0
    }

    fn count(job: &Job) -> Report {
        let mut counts = Counts::default();
        for frame in job.frames.clone() {
            if counts.frame_errors < job.budget {
                counts.frames += 1;
                counts.frame_errors += u64::from(fails(frame));
            }
        }
        Report { counts, failures: Vec::new() }
    }

    #[test]
    fn pieces_of_any_size_in_any_order_end_at_the_same_frame() {
        for seed in 0..500 {
            let mut random = Key::new(seed).stream();
            let job = Job { frames: seed..5000, budget: 1 + random.below(200) as u64, room: 0 };
            let mut ledger = Ledger::new(job.clone(), ErrorsOn::Codeword, &Counts::default(), 4);
            let mut out = Vec::new();
            while !ledger.is_over() {
                let least = 1 + random.below(700) as u64;
                out.extend(ledger.take(JobSizeHint { least, most: 2 * least, threads: 1 }));
                if random.below(2) == 0 {
                    let ticket = out.swap_remove(random.below(out.len()));
                    match random.below(10) {
                        0 => ledger.take_back(&ticket),
                        _ => ledger.put(&ticket, count(&ticket.job)),
                    }
                }
            }
            assert_eq!(ledger.drain(), count(&job), "seed {seed}");
        }
    }
}
