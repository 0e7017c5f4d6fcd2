use crate::{Error, Row};

/// What [`merge`] gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// One row for each setup, in the order that they first appear.
    pub rows: Vec<Row>,
    /// Sentences that say which frames are missing, and which rows a revision keeps apart.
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
    let mut groups: Vec<Vec<Row>> = Vec::new();
    for mut row in rows {
        row.setup.decoder = normalise(&row.setup.decoder);
        match groups.iter_mut().find(|group| group[0].setup.matches(&row.setup)) {
            Some(group) => group.push(row),
            None => groups.push(vec![row]),
        }
    }
    let end = |row: &Row| row.frame_ranges.ranges().last().map_or(0, |last| last.end);
    let is_shard = |row: &Row| row.counts.frames < end(row);
    let sharded: Vec<_> = groups.iter().map(|group| group.iter().any(is_shard)).collect();
    let longest = groups.iter().flatten().filter(|row| is_shard(row)).map(end).max().unwrap_or(0);
    let rows = groups.into_iter().map(add_up).collect::<Result<Vec<_>, _>>()?;
    let mut notices = Vec::new();
    for (index, row @ Row { setup, .. }) in rows.iter().enumerate() {
        let missing = row.frame_ranges.missing(0..end(row));
        if missing.count() > 0 {
            notices.push(format!("{setup}: frames {missing} are missing"));
        }
        // A last shard that was cut short leaves no gap, but shows beside the rows that it finished.
        if sharded[index] && end(row) < longest {
            notices.push(format!(
                "{setup}: frames {:?} are missing, which other rows have",
                end(row)..longest
            ));
        }
        if let Some(other) =
            rows[..index].iter().find(|row| row.setup.matches_but_for_revision(setup))
        {
            let revisions = format!("{} and {}", other.setup.revision, setup.revision);
            notices.push(format!("{setup}: the rows of revisions {revisions} are kept apart"));
        }
    }
    Ok(Merged { rows, notices })
}

/// The one row that counts each frame of these rows once. They have one setup, and there is one at least.
pub(crate) fn add_up(mut rows: Vec<Row>) -> Result<Row, Error> {
    let mut sum = Row::empty(rows[0].setup.clone());
    let most = rows.iter().map(|row| &row.counts.counters).max_by_key(|counters| counters.len());
    for counter in most.cloned().unwrap_or_default() {
        rows.iter_mut().try_for_each(|row| row.claim_counter(&counter.name))?;
    }
    rows.sort_by_key(|row| std::cmp::Reverse(row.counts.frames));
    let mut added: Vec<&Row> = Vec::new();
    for row in &rows {
        if !sum.frame_ranges.overlaps(&row.frame_ranges) {
            sum.add(row);
            added.push(row);
            continue;
        }
        for larger in added.iter().filter(|larger| larger.frame_ranges.overlaps(&row.frame_ranges))
        {
            check_part(row, larger)?;
        }
        sum.adopt_notes(row);
    }
    Ok(sum)
}

fn check_part(part: &Row, whole: &Row) -> Result<(), Error> {
    let (mut ours, mut theirs) =
        (part.counts.to_array().to_vec(), whole.counts.to_array().to_vec());
    for counter in &part.counts.counters {
        if let Some(other) = whole.counts.counter(&counter.name) {
            ours.push(counter.sum);
            theirs.push(other.sum);
        }
    }
    let fault = if !whole.frame_ranges.contains(&part.frame_ranges) {
        "partly overlap, so adding them would count some frames twice"
    } else if ours.iter().zip(&theirs).any(|(a, b)| a > b)
        || (ours[0] == theirs[0] && ours != theirs)
    {
        "overlap, but their counts disagree, so the two rows are not of the same decoder"
    } else {
        return Ok(());
    };
    let (first, second) = (&whole.frame_ranges, &part.frame_ranges);
    Err(Error::Overlap(format!("{}: frames {first} and frames {second} {fault}", part.setup)))
}
