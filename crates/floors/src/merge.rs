//! Adding up the runs of shards.

use std::cmp::Reverse;

use tanner_sim::{Error, Estimate};

use crate::Row;

/// Adds up the rows that have the same code, decoder, point, seed and revision.
///
/// A row whose runs are all in the others is counted once, and rows that share only some of their runs
/// are refused. Estimates that are not made of runs, such as bounds, are kept, each once. `normalise`
/// gives the one spelling of a decoder's name; `str::to_owned` takes names as they are.
pub fn merge(
    estimates: impl IntoIterator<Item = Estimate>,
    normalise: impl Fn(&str) -> String,
) -> Result<Vec<Estimate>, Error> {
    let mut groups: Vec<(Estimate, Vec<Row>)> = Vec::new();
    for mut estimate in estimates {
        estimate.setup.decoder = normalise(&estimate.setup.decoder);
        let row = Row::from_estimate(&estimate)?;
        let is_same = |(first, rows): &&mut (Estimate, Vec<Row>)| {
            first.setup.point == estimate.setup.point
                && first.setup.matches(&estimate.setup)
                && if row.is_some() { !rows.is_empty() } else { first.method == estimate.method }
        };
        match groups.iter_mut().find(is_same) {
            Some((_, rows)) => rows.extend(row),
            None => groups.push((estimate, row.into_iter().collect())),
        }
    }
    let merged = |(first, rows): (Estimate, Vec<Row>)| {
        Ok(if rows.is_empty() { first } else { add_up(rows)?.estimate() })
    };
    groups.into_iter().map(merged).collect()
}

/// The one row that holds each run of these rows once. They have one setup, and there is one at least.
fn add_up(mut rows: Vec<Row>) -> Result<Row, Error> {
    let mut sum = Row::empty(rows[0].setup.clone());
    rows.sort_by_key(|row| {
        (Reverse(row.runs()), row.runs.ranges().first().map(|range| range.start))
    });
    for row in &rows {
        if row.runs() > 0 && sum.runs() > 0 && row.evidence.facts != sum.evidence.facts {
            return Err(Error::Overlap(format!(
                "{}: two rows disagree about the decoder, so they cannot be of the same one",
                row.setup
            )));
        } else if !sum.runs.overlaps(&row.runs) {
            sum.add(row);
        } else if sum.runs.contains(&row.runs) {
            sum.adopt_notes(row);
        } else {
            let (setup, ours, theirs) = (&row.setup, &sum.runs, &row.runs);
            return Err(Error::Overlap(format!(
                "{setup}: runs {ours} and runs {theirs} partly overlap, so adding them would count some twice"
            )));
        }
    }
    Ok(sum)
}
