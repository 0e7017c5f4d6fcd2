//! One thread's work: encode, send, decode and count, a batch at a time.

use std::time::Instant;

use tanner_core::with_simd;

use super::job::{Job, Report};
use super::pace::Pace;
use super::receiver::Receiver;
use super::tally::{self, Tally};
use crate::frames::{Codewords, Frames, GROUP, TILE};
use crate::{CoreError, Counts, Decoder, ErrorsOn};

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
pub(super) struct Worker<'a> {
    decoder: Box<dyn Decoder + 'a>,
    prepared: bool,
    pub(super) pace: Pace,
    tally: Tally,
    words: Codewords,
    receiver: Receiver,
}

impl<'a> Worker<'a> {
    pub(super) fn new(decoder: Box<dyn Decoder + 'a>, errors_on: ErrorsOn) -> Self {
        let (prepared, pace, words, receiver) = Default::default();
        Self { decoder, prepared, pace, tally: Tally::new(errors_on), words, receiver }
    }

    /// Forgets the last point.
    pub(super) fn reset(&mut self) {
        (self.prepared, self.pace, self.words) = Default::default();
    }

    /// Gives up between two batches if the job is no longer `wanted`.
    pub(super) fn run(
        &mut self,
        frames: &Frames,
        job: &Job,
        wanted: &dyn Fn() -> bool,
    ) -> Result<Report, CoreError> {
        let (n, conditions) = (frames.link.n(), frames.conditions());
        let counters = [self.decoder.counters(), frames.judging.counters(&frames.link)].concat();
        if !std::mem::replace(&mut self.prepared, true) {
            self.decoder.prepare(&conditions)?;
        }
        let started = Instant::now();
        let mut report = Report { counts: Counts::zero(&counters), failures: Vec::new() };
        report.counts.histograms = frames.judging.keeps_histograms.then(Default::default);
        let (mut first, end) = (job.frames.start / TILE, job.frames.end.div_ceil(TILE));
        let mut spent = false;
        while first < end && !spent && wanted() {
            let tiles = first..batch_end(first, end, n);
            frames.encode(tiles.clone(), &mut self.words)?;
            self.receiver.run(
                &mut *self.decoder,
                frames,
                (tiles.clone(), &job.frames),
                &self.words,
            )?;
            first = tiles.end;
            let compared = (frames, &self.receiver, &self.words);
            spent = with_simd!(conditions.simd(), simd => tally::add_batch(simd, &mut self.tally, tiles, compared, job, &mut report));
        }
        let decoded = (first * TILE).min(job.frames.end).saturating_sub(job.frames.start);
        self.pace.record(decoded, started.elapsed().as_secs_f64());
        Ok(report)
    }
}

/// The tile at which a batch ends. A decoder that refills its lanes idles only at the end of a batch,
/// so batches are long; but the words sent and decided take 16 bytes a position for each tile. They
/// are kept to 8 MB, or to 32 MB where that makes room for 16 tiles.
fn batch_end(first: u64, end: u64, n: usize) -> u64 {
    let tiles = ((1 << 19) / n).clamp(16, 512).min((1 << 21) / n).max(1);
    let limit = first + tiles as u64;
    if limit >= end {
        end
    } else if tiles >= GROUP {
        limit - limit % GROUP as u64
    } else {
        limit
    }
}
