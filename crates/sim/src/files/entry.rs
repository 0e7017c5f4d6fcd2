//! One row of a running simulation, and how it joins the lines that a file holds.

use std::collections::HashMap;

use super::failures::FailureLine;
use crate::failure::FailedFrame;
use crate::sum::{Part, add_up};
use crate::{Error, Failure, Row, Setup, ml_errors};

pub(super) struct Entry {
    /// What the file held at the start, and all that this run has counted.
    pub(super) row: Row,
    /// The part of `row` that this run has counted since the file last took any.
    pub(super) unsaved: Row,
    /// The failed frames that the file of failures held at the start or has been given since, in order.
    pub(super) failed: Vec<u64>,
    pub(super) unsaved_failures: Vec<FailedFrame>,
}

impl Entry {
    /// Goes on from the stored rows of a setup. If they cannot be added up, it takes the largest.
    pub(super) fn resume(
        setup: &Setup,
        counters: &[&str],
        mut stored: Vec<Row>,
        mut failed: Vec<u64>,
    ) -> Result<Self, Error> {
        stored.iter_mut().try_for_each(|row| claim_counters(row, counters))?;
        let unsaved = Row::empty(setup.clone());
        let row = match stored.iter().max_by_key(|row| row.counts.frames).cloned() {
            Some(largest) => Row { setup: setup.clone(), ..sum(stored).unwrap_or(largest) },
            None => unsaved.clone(),
        };
        failed.sort_unstable();
        Ok(Self { row, unsaved, failed, unsaved_failures: Vec::new() })
    }

    pub(super) fn has_unsaved_counts(&self) -> bool {
        self.unsaved.counts.frames > 0
    }

    pub(super) fn has_unsaved_failures(&self) -> bool {
        !self.unsaved_failures.is_empty()
    }

    /// Joins this entry to the rows of its setup that the file holds now, which another run may have
    /// changed.
    pub(super) fn join_rows(&self, mut stored: Vec<Row>) -> Vec<Row> {
        let names: Vec<_> = self.row.counts.counters.iter().map(|counter| &*counter.name).collect();
        let claimed = stored.iter_mut().all(|row| claim_counters(row, &names).is_ok());
        // The notes in the file are the current ones.
        let ours = Row { notes: Vec::new(), ..self.row.clone() };
        let with = |row: &Row| {
            let sum = sum(std::iter::once(row).chain(&stored).cloned());
            sum.filter(|sum| claimed && sum.frame_ranges.contains(&ours.frame_ranges))
        };
        // If other shards have added to the row, neither it nor ours holds the other, but what is
        // unsaved can be added. Failing that too, nothing is lost by keeping both.
        match with(&ours).or_else(|| with(&self.unsaved)) {
            Some(sum) => vec![sum],
            None => {
                stored.retain(|row| !ours.frame_ranges.contains(&row.frame_ranges));
                stored.into_iter().chain([ours]).collect()
            }
        }
    }

    /// Keeps the first `cap` failures of this entry's setup, and never fewer than the file had.
    pub(super) fn join_failures(
        &self,
        mut lines: Vec<FailureLine>,
        cap: usize,
        code_origin: &str,
    ) -> Vec<FailureLine> {
        let keep = cap.max(lines.len());
        for FailedFrame { frame, undetected, positions } in self.unsaved_failures.iter().cloned() {
            let (setup, code_origin) = (self.row.setup.clone(), code_origin.into());
            lines.push((
                Failure { setup, code_origin, frame, undetected, positions, chosen: None },
                Vec::new(),
            ));
        }
        lines.sort_by_key(|line| line.0.frame);
        lines.dedup_by_key(|line| line.0.frame);
        lines.truncate(keep);
        lines
    }
}

/// The lines of a file, with those of each entry that `is_changed` replaced by what `join` makes of them.
///
/// An entry stays where its first line was. A new one goes before the later points of its curve, so
/// that points stand as they were given, in whatever order they were run.
pub(super) fn with_entries<T>(
    lines: Vec<T>,
    setup_of: fn(&T) -> &Setup,
    entries: &[Entry],
    is_changed: fn(&Entry) -> bool,
    join: impl Fn(&Entry, Vec<T>) -> Vec<T>,
) -> Vec<T> {
    let indices: HashMap<_, _> =
        entries.iter().map(|entry| entry.row.setup.identity()).zip(0..).collect();
    // For each entry, the place of its first line, and its lines if they are to be replaced.
    let mut found: Vec<(Option<usize>, Vec<T>)> =
        entries.iter().map(|_| (None, Vec::new())).collect();
    // Each line with its place, and its order among the lines that share the place.
    let (end, mut placed) = (lines.len(), Vec::new());
    for (place, line) in lines.into_iter().enumerate() {
        let index: Option<usize> = indices.get(&setup_of(&line).identity()).copied();
        if let Some(index) = index {
            found[index].0.get_or_insert(place);
        }
        match index.filter(|&index| is_changed(&entries[index])) {
            Some(index) => found[index].1.push(line),
            None => placed.push(((place, usize::MAX), line)),
        }
    }
    let (mut place, mut curve) = (end, "");
    for (index, (entry, (first, stored))) in entries.iter().zip(found).enumerate().rev() {
        let decoder = &*entry.row.setup.decoder;
        place = first.unwrap_or(if decoder == curve { place } else { end });
        curve = decoder;
        if is_changed(entry) {
            placed.extend(join(entry, stored).into_iter().map(|line| ((place, index), line)));
        }
    }
    placed.sort_by_cached_key(|line| line.0);
    placed.into_iter().map(|line| line.1).collect()
}

/// The sum of rows whose counters have all been claimed, if they can be added up.
fn sum(rows: impl IntoIterator<Item = Row>) -> Option<Row> {
    add_up(rows.into_iter().map(Part::from).collect(), Some(&[])).ok()
}

/// Sorts a row's further columns into counters and notes by what the decoder really counts, which
/// their order in a file only suggests.
fn claim_counters(row: &mut Row, names: &[&str]) -> Result<(), Error> {
    let guessed = std::mem::take(&mut row.counts.counters);
    row.notes.extend(guessed.into_iter().map(|counter| (counter.name, counter.sum.to_string())));
    names.iter().try_for_each(|name| row.claim_counter(name))?;
    // Left as notes, these would pass for the counts of frames that are added later.
    if ml_errors::COUNTERS.iter().all(|name| row.has_note(name)) {
        return Err(Error::unsuitable(format!(
            "{}: the stored row counts ml_errors, so count them again (--ml-errors) to go on from it",
            row.setup
        )));
    }
    Ok(())
}
