//! The rows of a running simulation, and their way into files that other runs may share.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use super::entry::{Entry, with_entries};
use super::failures::{self, FailureTable};
use super::notices::Lookalikes;
use super::results::{self, Rates};
use super::shared::SharedFile;
use crate::failure::FailedFrame;
use crate::{Counts, Error, Row, Setup};

/// With the time that frames spend in flight, a kill loses under 5 seconds of work.
const SAVE_PERIOD: Duration = Duration::from_secs(3);
/// A run waits this many times as long as a save took before it saves again. A save writes whole
/// files, so with a fixed wait the time of saving would grow as the square of the points.
const WAIT_PER_COST: u32 = 4;

struct FailureLog<'a> {
    file: SharedFile,
    cap: usize,
    code_origin: &'a str,
}

pub(crate) struct Checkpoint<'a> {
    entries: Vec<Entry>,
    results: Option<SharedFile>,
    log: Option<FailureLog<'a>>,
    normalise: &'a dyn Fn(&str) -> String,
    rates: Rates,
    saved: Instant,
    /// The time that the last save took, and whether a point has ended since.
    cost: Duration,
    point_ended: bool,
}

impl<'a> Checkpoint<'a> {
    /// Reads what the files hold of each setup, whose decoder has these counters. Also gives notices.
    pub(crate) fn open<'s>(
        results: Option<&Path>,
        failures: Option<(&Path, usize, &'a str)>,
        setups: impl Iterator<Item = (&'s Setup, &'s [&'s str])>,
        normalise: &'a dyn Fn(&str) -> String,
    ) -> Result<(Self, Vec<String>), Error> {
        let results = results.map(|path| SharedFile::new(path, results::KIND)).transpose()?;
        let log = match failures {
            Some((_, 0, _)) => {
                return Err(Error::out_of_range("the cap on saved failures", 0, "1 or more"));
            }
            Some((path, cap, code_origin)) => {
                Some(FailureLog { file: SharedFile::new(path, failures::KIND)?, cap, code_origin })
            }
            None => None,
        };
        let (saved, (entries, rates, cost, point_ended)) = (Instant::now(), Default::default());
        let mut checkpoint =
            Self { entries, results, log, normalise, rates, saved, cost, point_ended };
        let (rows, failures) = (checkpoint.update_results()?, checkpoint.update_failures()?.lines);
        checkpoint.cost = saved.elapsed();

        let (mut stored, mut failed) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        rows.iter()
            .for_each(|row| stored.entry(row.setup.identity()).or_default().push(row.clone()));
        for (failure, _) in &failures {
            failed.entry(failure.setup.identity()).or_default().push(failure.frame);
        }
        let lookalikes = [
            Lookalikes::new("counts", rows.iter().map(|row| &row.setup)),
            Lookalikes::new("failures", failures.iter().map(|line| &line.0.setup)),
        ];
        let mut notices = Vec::new();
        for (setup, counters) in setups {
            let identity = setup.identity();
            let (stored, failed) = (stored.remove(&identity), failed.remove(&identity));
            let entry = Entry::resume(
                setup,
                counters,
                stored.unwrap_or_default(),
                failed.unwrap_or_default(),
            )?;
            notices.extend(lookalikes.iter().filter_map(|alike| alike.notice(setup)));
            if checkpoint.log.is_some()
                && entry.failed.is_empty()
                && entry.row.counts.frame_errors > 0
            {
                let ranges = &entry.row.frame_ranges;
                notices.push(format!(
                    "{setup}: frames {ranges} were run before, and their failures are not saved"
                ));
            }
            checkpoint.entries.push(entry);
        }
        Ok((checkpoint, notices))
    }

    pub(crate) fn row(&self, index: usize) -> &Row {
        &self.entries[index].row
    }

    pub(crate) fn into_rows(self) -> Vec<Row> {
        self.entries
            .into_iter()
            .map(|entry| entry.row)
            .filter(|row| row.counts.frames > 0)
            .collect()
    }

    /// How many failures to record from this frame on.
    pub(crate) fn room_for_failures(&self, index: usize, frame: u64) -> usize {
        let before = self.entries[index].failed.partition_point(|&failed| failed < frame);
        self.log.as_ref().map_or(0, |log| log.cap.saturating_sub(before))
    }

    pub(crate) fn add(
        &mut self,
        index: usize,
        frames: Range<u64>,
        counts: Counts,
        failures: Vec<FailedFrame>,
        seconds: f64,
    ) {
        let entry = &mut self.entries[index];
        let more = Row {
            counts,
            seconds,
            frame_ranges: frames.into(),
            ..Row::empty(entry.row.setup.clone())
        };
        entry.row.add(&more);
        entry.unsaved.add(&more);
        for failure in failures {
            if let Err(place) = entry.failed.binary_search(&failure.frame) {
                entry.failed.insert(place, failure.frame);
                entry.unsaved_failures.push(failure);
            }
        }
    }

    pub(crate) fn point_ended(&mut self) -> Result<(), Error> {
        self.point_ended = true;
        self.save_if_due()
    }

    /// Saves at a point's end and in each period, unless saving would then take much of the time.
    pub(crate) fn save_if_due(&mut self) -> Result<(), Error> {
        let period = if self.point_ended { Duration::ZERO } else { SAVE_PERIOD };
        let wait = period.max(WAIT_PER_COST * self.cost);
        if self.saved.elapsed() >= wait { self.save() } else { Ok(()) }
    }

    /// Failures go first. After a kill between the two files, their frames are merely run again.
    pub(crate) fn save(&mut self) -> Result<(), Error> {
        let started = Instant::now();
        let outcome = self.save_failures().and(self.save_rows());
        (self.saved, self.cost, self.point_ended) = (Instant::now(), started.elapsed(), false);
        outcome
    }

    fn save_failures(&mut self) -> Result<(), Error> {
        if self.entries.iter().any(Entry::has_unsaved_failures) {
            self.update_failures()?;
            self.entries.iter_mut().for_each(|entry| entry.unsaved_failures = Vec::new());
        }
        Ok(())
    }

    fn save_rows(&mut self) -> Result<(), Error> {
        if self.entries.iter().any(Entry::has_unsaved_counts) {
            self.update_results()?;
            for entry in self.entries.iter_mut().filter(|entry| entry.has_unsaved_counts()) {
                entry.unsaved = Row::empty(entry.row.setup.clone());
            }
        }
        Ok(())
    }

    /// Brings the entries into the file, and gives its rows. With no entries yet, a file that has a
    /// header is only read.
    fn update_results(&mut self) -> Result<Vec<Row>, Error> {
        let Self { entries, results: Some(file), normalise, rates, .. } = self else {
            return Ok(Vec::new());
        };
        file.update(|table, out| {
            let mut rows = results::parse(table)?;
            rows.iter_mut().for_each(|row| row.setup.decoder = normalise(&row.setup.decoder));
            if !entries.is_empty() || table.columns.is_empty() {
                rows = with_entries(
                    rows,
                    |row| &row.setup,
                    entries,
                    Entry::has_unsaved_counts,
                    Entry::join_rows,
                );
                results::write_with_rates(out, &rows, rates)
                    .map_err(|cause| Error::io(&file.path, cause))?;
            }
            Ok(rows)
        })
    }

    /// As [`Self::update_results`], for the file of failures.
    fn update_failures(&self) -> Result<FailureTable, Error> {
        let Some(FailureLog { file, cap, code_origin }) = &self.log else {
            return Ok(FailureTable::default());
        };
        file.update(|table, out| {
            let mut failures = FailureTable::parse(table, false)?;
            for (failure, _) in &mut failures.lines {
                failure.setup.decoder = (self.normalise)(&failure.setup.decoder);
            }
            if !self.entries.is_empty() || table.columns.is_empty() {
                failures.lines = with_entries(
                    failures.lines,
                    |line| &line.0.setup,
                    &self.entries,
                    Entry::has_unsaved_failures,
                    |entry, lines| entry.join_failures(lines, *cap, code_origin),
                );
                failures.write(out).map_err(|cause| Error::io(&file.path, cause))?;
            }
            Ok(failures)
        })
    }
}
