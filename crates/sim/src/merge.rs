use std::collections::{HashMap, HashSet};

use crate::files::exact_count;
use crate::grouping::group_by;
use crate::sum::{Part, add_up};
use crate::{Error, Row};

type Counters = Option<&'static [&'static str]>;

/// What [`merge`] gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// One row for each setup, in the order that they first appear.
    pub rows: Vec<Row>,
    /// Sentences that say which frames are missing, which rows a revision keeps apart, and which
    /// cells are in doubt.
    pub notices: Vec<String>,
}

/// Adds up the rows that have the same code, decoder, point, source, seed and revision.
///
/// A row whose frames all lie in one other row is counted once. Rows that share only some of their
/// frames are refused, and so are rows that disagree about the same frames. `normalise` gives the
/// one spelling of a decoder's name; `str::to_owned` takes names as they are.
pub fn merge(
    rows: impl IntoIterator<Item = Row>,
    normalise: impl Fn(&str) -> String,
) -> Result<Merged, Error> {
    Merger::default().normalise_names(normalise).merge(rows)
}

/// [Merges](merge) rows or files, with whatever is known of their decoders.
#[must_use]
pub struct Merger<'a> {
    pub(crate) normalise: Box<dyn Fn(&str) -> String + 'a>,
    counters: Box<dyn Fn(&str) -> Counters + 'a>,
}

/// Takes names as they are, and knows no decoder's counters.
impl Default for Merger<'_> {
    fn default() -> Self {
        Self { normalise: Box::new(str::to_owned), counters: Box::new(|_| None) }
    }
}

impl<'a> Merger<'a> {
    /// Gives the one spelling of a decoder's name. It should return a name that it does not know
    /// unchanged.
    pub fn normalise_names(self, normalise: impl Fn(&str) -> String + 'a) -> Self {
        Self { normalise: Box::new(normalise), ..self }
    }

    /// Gives the [counters](crate::Decoder::counters) of the decoder of a name, if they are known.
    ///
    /// They are then added up wherever their columns stand. Otherwise only a column's place tells a
    /// counter from a note, and the cells of one that was moved are listed, with a notice.
    pub fn counters(self, counters: impl Fn(&str) -> Option<&'static [&'static str]> + 'a) -> Self {
        Self { counters: Box::new(counters), ..self }
    }

    /// Adds up the rows, as [`merge`] does.
    pub fn merge(&self, rows: impl IntoIterator<Item = Row>) -> Result<Merged, Error> {
        self.merge_parts(rows.into_iter().map(Part::from))
    }

    pub(crate) fn merge_parts<'p>(
        &self,
        parts: impl IntoIterator<Item = Part<'p>>,
    ) -> Result<Merged, Error> {
        let parts = parts.into_iter().map(|mut part| {
            part.row.setup.decoder = (self.normalise)(&part.row.setup.decoder);
            part
        });
        let groups = group_by(parts, |part| part.row.setup.identity());
        let is_shard = |part: &Part<'_>| part.row.counts.frames < end(&part.row);
        let shards = groups.iter().flatten().filter(|part| is_shard(part));
        let longest = shards.map(|part| end(&part.row)).max().unwrap_or(0);

        let (mut rows, mut notices, mut known) = (Vec::new(), Vec::new(), HashMap::new());
        for group in groups {
            let (name, sharded) = (&group[0].row.setup.decoder, group.iter().any(is_shard));
            let has_notes = group.iter().any(|part| !part.row.notes.is_empty());
            let counters = has_notes
                .then(|| *known.entry(name.clone()).or_insert_with(|| (self.counters)(name)))
                .flatten();
            let row = add_up(group, counters)?;
            notices.extend(missing_frames(&row, if sharded { longest } else { 0 }));
            notices.extend(listed_numbers(&row).filter(|_| counters.is_none()));
            rows.push(row);
        }
        notices.extend(revisions_kept_apart(&rows));
        let mut seeds = HashSet::new();
        let setups = rows.iter().map(|row| &row.setup).filter(|setup| seeds.insert(setup.seed));
        notices.extend(setups.filter_map(|setup| setup.seed_warning()));
        Ok(Merged { rows, notices })
    }
}

fn end(row: &Row) -> u64 {
    row.frame_ranges.ranges().last().map_or(0, |last| last.end)
}

/// A last shard that was cut short leaves no gap, but shows beside the `longest` row that it finished.
fn missing_frames(row: &Row, longest: u64) -> impl Iterator<Item = String> {
    let (setup, gaps, rest) =
        (&row.setup, row.frame_ranges.missing(0..end(row)), end(row)..longest);
    let gaps = (gaps.count() > 0).then(|| format!("{setup}: frames {gaps} are missing"));
    let rest = (!rest.is_empty())
        .then(|| format!("{setup}: frames {rest:?} are missing, which other rows have"));
    gaps.into_iter().chain(rest)
}

fn listed_numbers(row: &Row) -> impl Iterator<Item = String> {
    let is_list = |text: &str| {
        text.contains(" | ") && text.split(" | ").all(|part| exact_count(part).is_some())
    };
    row.notes.iter().filter(move |note| is_list(&note.1)).map(|(name, _)| {
        format!(
            "{}: the numbers of the column {name} are listed, not added; if it is a counter, the \
             columns must be in the order iterations, seconds, {name}, fer",
            row.setup
        )
    })
}

fn revisions_kept_apart(rows: &[Row]) -> Vec<String> {
    let but_for_revision = |row: &&Row| {
        let mut identity = row.setup.identity();
        identity.revision = 0;
        identity
    };
    let notice = |group: Vec<&Row>| {
        let revisions: Vec<_> = group.iter().map(|row| row.setup.revision.to_string()).collect();
        format!(
            "{}: the rows of revisions {} are kept apart, since the decoder or channel has changed",
            group[0].setup,
            revisions.join(" and ")
        )
    };
    group_by(rows, but_for_revision)
        .into_iter()
        .filter(|group| group.len() > 1)
        .map(notice)
        .collect()
}
