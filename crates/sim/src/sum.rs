//! Adding up the rows of one setup, so that each frame counts once.

use std::collections::BTreeMap;
use std::path::Path;

use crate::{Error, Row, harq, ml_errors};

/// A row, and for messages the file that it came from.
#[derive(Clone)]
pub(crate) struct Part<'a> {
    pub(crate) row: Row,
    pub(crate) file: Option<&'a Path>,
}

impl From<Row> for Part<'_> {
    fn from(row: Row) -> Self {
        Self { row, file: None }
    }
}

impl Part<'_> {
    fn claim_counter(&mut self, name: &str) -> Result<(), Error> {
        self.row.claim_counter(name).map_err(|error| match self.file {
            Some(file) => Error::unsuitable(format!("{}: {error}", file.display())),
            None => error,
        })
    }

    fn frames(&self) -> String {
        let file = self.file.map(|file| format!(" of {}", file.display())).unwrap_or_default();
        format!("frames {}{file}", self.row.frame_ranges)
    }
}

/// The one row that counts each frame of these parts once. They have one setup, and there is one at
/// least. `counters` are the decoder's, if they are known, and are found wherever their columns stand.
pub(crate) fn add_up(mut parts: Vec<Part<'_>>, counters: Option<&[&str]>) -> Result<Row, Error> {
    let mut sum = Row::empty(parts[0].row.setup.clone());
    let read = parts.iter().map(|part| &part.row.counts.counters).max_by_key(|read| read.len());
    let mut names: Vec<_> = read.into_iter().flatten().map(|read| read.name.clone()).collect();
    let of_link = harq::COUNTERS.iter().filter(|_| sum.setup.is_link());
    for &name in counters.unwrap_or_default().iter().chain(of_link).chain(&ml_errors::COUNTERS) {
        if let [only] = &mut parts[..] {
            // With nothing to add to it, a cell that is no count can stay as it is.
            let mut claimed = only.row.clone();
            if claimed.claim_counter(name).is_ok() {
                only.row = claimed;
            }
        } else if parts.iter().any(|part| part.row.has_note(name)) {
            names.push(name.into());
        }
    }
    for name in names {
        parts.iter_mut().try_for_each(|part| part.claim_counter(&name))?;
    }
    parts.sort_by_key(|part| {
        std::cmp::Reverse((part.row.counts.frames, part.row.counts.histograms.is_some()))
    });
    // The parts that were added, by the first frame of each of their ranges.
    let mut added = BTreeMap::new();
    for part @ Part { row, .. } in &parts {
        let ranges = row.frame_ranges.ranges();
        match ranges.iter().find(|&range| sum.frame_ranges.overlaps(&range.clone().into())) {
            None if sum.counts.frames > 0
                && sum.counts.histograms.is_some() != row.counts.histograms.is_some() =>
            {
                let (setup, first, second) = (&row.setup, parts[0].frames(), part.frames());
                return Err(Error::unsuitable(format!(
                    "{setup}: of {first} and {second}, only one has histograms; remove their columns to add the rest"
                )));
            }
            None => {
                sum.add(row);
                sum.join_notes(row, counters.is_none());
                added.extend(ranges.iter().map(|range| (range.start, part)));
            }
            Some(shared) => {
                let (_, larger) = added.range(..shared.end).next_back().expect("a part overlaps");
                check_part(part, larger)?;
                sum.adopt_notes(row);
            }
        }
    }
    Ok(sum)
}

/// Refuses a part that overlaps `whole`, unless it lies within it and its counts can be among its.
fn check_part(part: &Part<'_>, whole: &Part<'_>) -> Result<(), Error> {
    let (mut ours, mut theirs) =
        (part.row.counts.to_array().to_vec(), whole.row.counts.to_array().to_vec());
    for counter in &part.row.counts.counters {
        if let Some(other) = whole.row.counts.counter(&counter.name) {
            ours.push(counter.sum);
            theirs.push(other.sum);
        }
    }
    let fault = if !whole.row.frame_ranges.contains(&part.row.frame_ranges) {
        "partly overlap, so adding them would count some frames twice"
    } else if ours.iter().zip(&theirs).any(|(a, b)| a > b)
        || (ours[0] == theirs[0] && ours != theirs)
    {
        "overlap, but their counts disagree, so the two rows are not of the same decoder and seed"
    } else {
        return Ok(());
    };
    let (setup, first, second) = (&part.row.setup, whole.frames(), part.frames());
    Err(Error::Overlap(format!("{setup}: {first} and {second} {fault}")))
}
