//! The rows of a running simulation, and their way into files that other runs may share.

use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use super::failures::{self, FailureTable};
use super::shared::SharedFile;
use super::{results, write_rows};
use crate::failure::FailedFrame;
use crate::merge::add_up;
use crate::{Counts, Error, Failure, Row, Setup};

/// With the time that frames spend in flight, a kill loses under 5 seconds of work.
const SAVE_PERIOD: Duration = Duration::from_secs(3);

struct Entry {
    /// What the file held at the start, and all that this run has counted.
    row: Row,
    /// The part of `row` that this run has counted since the file last took any.
    unsaved: Row,
    /// The failed frames that the file of failures held at the start or has been given since, in order.
    failed: Vec<u64>,
    unsaved_failures: Vec<FailedFrame>,
}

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
        let (saved, cost) = (Instant::now(), Duration::ZERO);
        let mut checkpoint =
            Self { entries: Vec::new(), results, log, normalise, saved, cost, point_ended: false };
        let rows = checkpoint.update_results(|_| false)?;
        let failures = checkpoint.update_failures(|_| false)?;

        let mut notices = Vec::new();
        for (setup, counters) in setups {
            let row = resume(setup, counters, &rows)?;
            let stored = failures.lines.iter().filter(|line| line.0.setup.matches(setup));
            let mut failed: Vec<_> = stored.map(|line| line.0.frame).collect();
            failed.sort_unstable();
            let is_other =
                |stored: &&Setup| stored.matches_but_for_revision(setup) && !stored.matches(setup);
            let other_row = rows.iter().map(|row| &row.setup).find(is_other);
            let other_failure = failures.lines.iter().map(|line| &line.0.setup).find(is_other);
            for (stored, what) in [(other_row, "counts"), (other_failure, "failures")] {
                notices.extend(stored.map(|stored| {
                    let (theirs, ours) = (stored.revision, setup.revision);
                    format!(
                        "{setup}: the stored {what} are of revision {theirs}, whose decoder or \
                         channel gave other results. They stay in the file, kept apart from this \
                         run's, of revision {ours}"
                    )
                }));
            }
            let is_rounded = |row: &Row| {
                row.setup.point.is_rounded_from(&setup.point)
                    && Setup { point: setup.point.clone(), ..row.setup.clone() }.matches(setup)
            };
            if rows.iter().any(is_rounded) {
                notices.push(format!(
                    "{setup}: a stored row is kept apart from this run's, since its esn0_db was rounded"
                ));
            }
            if checkpoint.log.is_some() && failed.is_empty() && row.counts.frame_errors > 0 {
                let ranges = &row.frame_ranges;
                notices.push(format!(
                    "{setup}: frames {ranges} were run before, and their failures are not saved"
                ));
            }
            let unsaved = Row::empty(setup.clone());
            checkpoint.entries.push(Entry { row, unsaved, failed, unsaved_failures: Vec::new() });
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

    /// A point's end is saved at once, unless points end so fast that saving would take most of the time.
    pub(crate) fn save_if_due(&mut self) -> Result<(), Error> {
        let wait = if self.point_ended { SAVE_PERIOD.min(4 * self.cost) } else { SAVE_PERIOD };
        if self.saved.elapsed() >= wait { self.save() } else { Ok(()) }
    }

    /// Failures go first. After a kill between the two files, their frames are merely run again.
    pub(crate) fn save(&mut self) -> Result<(), Error> {
        let (started, mut entries) = (Instant::now(), std::mem::take(&mut self.entries));
        let outcome = self.save_failures(&mut entries).and(self.save_rows(&mut entries));
        (self.entries, self.saved, self.cost, self.point_ended) =
            (entries, Instant::now(), started.elapsed(), false);
        outcome
    }

    fn save_failures(&self, entries: &mut [Entry]) -> Result<(), Error> {
        let Some(log) = &self.log else { return Ok(()) };
        let changed = changed(entries, |entry| !entry.unsaved_failures.is_empty());
        if changed.is_empty() {
            return Ok(());
        }
        self.update_failures(|table| {
            changed
                .iter()
                .for_each(|&index| log.insert(&entries[index], &entries[index + 1..], table));
            true
        })?;
        entries.iter_mut().for_each(|entry| entry.unsaved_failures = Vec::new());
        Ok(())
    }

    fn save_rows(&self, entries: &mut [Entry]) -> Result<(), Error> {
        let changed = changed(entries, |entry| entry.unsaved.counts.frames > 0);
        if changed.is_empty() {
            return Ok(());
        }
        self.update_results(|rows| {
            changed.iter().for_each(|&index| insert(&entries[index], &entries[index + 1..], rows));
            true
        })?;
        for index in changed {
            entries[index].unsaved = Row::empty(entries[index].row.setup.clone());
        }
        Ok(())
    }

    /// Writes the file if `change` says that it changed the rows, or if the file is new.
    fn update_results(
        &self,
        change: impl FnOnce(&mut Vec<Row>) -> bool,
    ) -> Result<Vec<Row>, Error> {
        let Some(file) = &self.results else { return Ok(Vec::new()) };
        file.update(|table, out| {
            let mut rows = results::parse(table)?;
            rows.iter_mut()
                .for_each(|row| row.setup.decoder = (self.normalise)(&row.setup.decoder));
            if change(&mut rows) || table.columns.is_empty() {
                write_rows(out, &rows).map_err(|cause| Error::io(&file.path, cause))?;
            }
            Ok(rows)
        })
    }

    fn update_failures(
        &self,
        change: impl FnOnce(&mut FailureTable) -> bool,
    ) -> Result<FailureTable, Error> {
        let Some(FailureLog { file, .. }) = &self.log else { return Ok(FailureTable::default()) };
        file.update(|table, out| {
            let mut failures = FailureTable::parse(table)?;
            for (failure, _) in &mut failures.lines {
                failure.setup.decoder = (self.normalise)(&failure.setup.decoder);
            }
            if change(&mut failures) || table.columns.is_empty() {
                failures.write(out).map_err(|cause| Error::io(&file.path, cause))?;
            }
            Ok(failures)
        })
    }
}

impl FailureLog<'_> {
    /// Keeps the first failures of the entry's setup, and never fewer than the file had.
    fn insert(&self, entry: &Entry, later: &[Entry], table: &mut FailureTable) {
        let setup = &entry.row.setup;
        let place = place(table.lines.iter().map(|line| &line.0.setup), setup, later);
        let mut ours: Vec<_> =
            table.lines.extract_if(.., |line| line.0.setup.matches(setup)).collect();
        let keep = self.cap.max(ours.len());
        ours.extend(entry.unsaved_failures.iter().cloned().map(
            |FailedFrame { frame, undetected, positions }| {
                let code_origin = self.code_origin.into();
                (
                    Failure { setup: setup.clone(), code_origin, frame, undetected, positions },
                    Vec::new(),
                )
            },
        ));
        ours.sort_by_key(|line| line.0.frame);
        ours.dedup_by_key(|line| line.0.frame);
        ours.truncate(keep);
        table.lines.splice(place..place, ours);
    }
}

fn changed(entries: &[Entry], is_changed: fn(&Entry) -> bool) -> Vec<usize> {
    (0..entries.len()).filter(|&index| is_changed(&entries[index])).collect()
}

/// Where a setup stands among the lines of a file. A new one goes before the `later` points of its
/// curve, so that points stand as they were given, in whatever order they were run.
fn place<'s>(
    lines: impl ExactSizeIterator<Item = &'s Setup> + Clone,
    setup: &Setup,
    later: &[Entry],
) -> usize {
    let curve =
        later.iter().map(|entry| &entry.row).take_while(|row| row.setup.decoder == setup.decoder);
    let mut sought = std::iter::once(setup)
        .chain(curve.filter(|row| row.counts.frames > 0).map(|row| &row.setup));
    sought
        .find_map(|setup| lines.clone().position(|line| line.matches(setup)))
        .unwrap_or(lines.len())
}

/// What `rows` hold of a setup. If they cannot be added up, the run goes on from the largest.
fn resume(setup: &Setup, counters: &[&str], rows: &[Row]) -> Result<Row, Error> {
    let mut stored: Vec<_> = rows.iter().filter(|row| row.setup.matches(setup)).cloned().collect();
    stored.iter_mut().try_for_each(|row| claim_counters(row, counters))?;
    let Some(largest) = stored.iter().max_by_key(|row| row.counts.frames).cloned() else {
        return Ok(Row::empty(setup.clone()));
    };
    Ok(Row { setup: setup.clone(), ..add_up(stored).unwrap_or(largest) })
}

/// Sorts a row's further columns into counters and notes by what the decoder really counts, which
/// their order in a file only suggests.
fn claim_counters(row: &mut Row, names: &[&str]) -> Result<(), Error> {
    let guessed = std::mem::take(&mut row.counts.counters);
    row.notes.extend(guessed.into_iter().map(|counter| (counter.name, counter.sum.to_string())));
    names.iter().try_for_each(|name| row.claim_counter(name))
}

/// Brings an entry into the rows that the file holds now, which another run may have changed.
fn insert(entry: &Entry, later: &[Entry], rows: &mut Vec<Row>) {
    let setup = &entry.row.setup;
    let names: Vec<_> = entry.row.counts.counters.iter().map(|counter| &*counter.name).collect();
    let place = place(rows.iter().map(|row| &row.setup), setup, later);
    let mut stored: Vec<_> = rows.extract_if(.., |row| row.setup.matches(setup)).collect();
    let claimed = stored.iter_mut().all(|row| claim_counters(row, &names).is_ok());
    // The notes in the file are the current ones.
    let ours = Row { notes: Vec::new(), ..entry.row.clone() };
    let with = |row: &Row| {
        let rows = std::iter::once(row).chain(&stored).cloned().collect();
        add_up(rows).ok().filter(|sum| claimed && sum.frame_ranges.contains(&ours.frame_ranges))
    };
    // If other shards have added to the row, neither it nor ours holds the other, but what is
    // unsaved can be added. Failing that too, nothing is lost by keeping both.
    let replacement = match with(&ours).or_else(|| with(&entry.unsaved)) {
        Some(sum) => vec![sum],
        None => {
            stored.retain(|row| !ours.frame_ranges.contains(&row.frame_ranges));
            stored.into_iter().chain([ours]).collect()
        }
    };
    rows.splice(place..place, replacement);
}
