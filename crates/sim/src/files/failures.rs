//! Files of failures: a header, and a line for each failed frame.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::Path;

use super::cells::{Count, is_blank, protect};
use super::shared::SharedFile;
use super::table::{Kind, Line, Table};
use super::{setups, shared, write_table};
use crate::{ChosenNoise, Error, FailedRun, Failure};

pub(super) const KIND: Kind =
    Kind { name: "file of failures", column: "positions", newest_format: setups::NEWEST_FORMAT };
const COLUMNS: [&str; 7] =
    ["format", "revision", "code_origin", "frame", "undetected", "bit_errors", "positions"];
/// The format of the frames that an estimate chose, and the columns that only they have.
const CHOSEN_FORMAT: u64 = 2;
const CHOSEN_COLUMNS: [&str; 2] = ["decoder_key", "values"];

/// Reads what [`Simulation::save_failures`](crate::Simulation::save_failures) wrote.
/// Refuses a file of more than 1 GiB.
pub fn read_failures(path: impl AsRef<Path>) -> Result<Vec<Failure>, Error> {
    let path = path.as_ref();
    Table::parse(path, shared::read(path, KIND)?, KIND)?
        .lines()
        .map(|line| parse_line(&line?))
        .collect()
}

/// Pools files of failures, as those of shards, by setup and in the order that setups first appear.
/// Each setup is held once, so this takes a fraction of the memory of [`read_failures`].
pub fn read_failed_runs(paths: &[impl AsRef<Path>]) -> Result<Vec<FailedRun>, Error> {
    let (mut places, mut runs) = (HashMap::new(), Vec::new());
    for path in paths.iter().map(AsRef::as_ref) {
        for line in Table::parse(path, shared::read(path, KIND)?, KIND)?.lines() {
            let Failure { setup, code_origin, frame, positions, chosen, .. } = parse_line(&line?)?;
            let place = *places.entry((setup.identity(), chosen.is_some())).or_insert(runs.len());
            if place == runs.len() {
                runs.push(FailedRun {
                    setup,
                    code_origin,
                    frames: Vec::new(),
                    chosen: HashMap::new(),
                });
            }
            runs[place].chosen.extend(chosen.map(|noise| (frame, noise)));
            runs[place].frames.push((frame, positions.iter().map(|&j| j as u32).collect()));
        }
    }
    for FailedRun { frames, .. } in &mut runs {
        frames.sort_by_key(|failure| failure.0);
        frames.dedup_by_key(|failure| failure.0);
    }
    Ok(runs)
}

/// Adds an estimate's failures, of one setup, to a file until it holds `cap` of that setup.
pub fn add_chosen_failures(
    path: &Path,
    mut failures: Vec<Failure>,
    cap: usize,
) -> Result<(), Error> {
    SharedFile::new(path, KIND)?.update(|table, out| {
        let mut stored = FailureTable::parse(table, true)?;
        let Some(setup) = failures.first().map(|first| first.setup.clone()) else { return Ok(()) };
        let alike = stored.lines.iter().filter(|line| line.0.setup.matches(&setup));
        let frames: HashSet<_> = alike.map(|line| line.0.frame).collect();
        failures.retain(|failure| !frames.contains(&failure.frame));
        failures.truncate(cap.saturating_sub(frames.len()));
        stored.lines.extend(failures.into_iter().map(|failure| (failure, Vec::new())));
        stored.write(out).map_err(|cause| Error::io(path, cause))
    })
}

/// The failures of a file that is to be written again, with the cells of any columns that someone has added.
#[derive(Default)]
pub(super) struct FailureTable {
    are_chosen: bool,
    further: Vec<String>,
    pub(super) lines: Vec<FailureLine>,
}

pub(super) type FailureLine = (Failure, Vec<String>);

impl FailureTable {
    /// Refuses counted failures if they `are_chosen`, and otherwise those of an estimate.
    pub(super) fn parse(table: &Table<'_>, are_chosen: bool) -> Result<Self, Error> {
        let own: Vec<_> = own_columns(are_chosen).filter_map(|name| table.place(name)).collect();
        let places = || (0..table.columns.len()).filter(|place| !own.contains(place));
        let lines = table.lines().map(|line| {
            let line = line?;
            let failure = parse_line(&line)?;
            if failure.chosen.is_some() != are_chosen {
                return Err(
                    line.fault("counted failures and those of an estimate need files of their own")
                );
            }
            Ok((failure, places().map(|place| line.at(place).into()).collect()))
        });
        Ok(Self {
            are_chosen,
            further: places().map(|place| table.columns[place].clone()).collect(),
            lines: lines.collect::<Result<_, Error>>()?,
        })
    }

    pub(super) fn write(&self, out: impl io::Write) -> io::Result<()> {
        let own = own_columns(self.are_chosen).map(String::from);
        let lines = self.lines.iter().map(|(failure, further)| {
            let Failure { setup, code_origin, frame, undetected, positions, chosen } = failure;
            let mut cells = setups::cells(setup);
            cells.extend([
                if chosen.is_some() { CHOSEN_FORMAT } else { setups::format(setup) }.to_string(),
                setup.revision.to_string(),
                protect(code_origin),
            ]);
            cells.extend(
                [*frame, (*undetected).into(), positions.len() as u64]
                    .map(|count| count.to_string()),
            );
            cells.push(positions.iter().map(usize::to_string).collect::<Vec<_>>().join(" "));
            if let Some(ChosenNoise { values, key }) = chosen {
                // With a letter in front, no spreadsheet takes these for numbers or formulas.
                let values: String = values.iter().map(|value| format!(" {value}")).collect();
                cells.extend([format!("x{key:016x}"), format!("y{values}")]);
            }
            cells.extend(
                (0..self.further.len())
                    .map(|index| further.get(index).cloned().unwrap_or_default()),
            );
            cells
        });
        write_table(out, own.chain(self.further.iter().cloned()).collect(), lines)
    }
}

fn own_columns(are_chosen: bool) -> impl Iterator<Item = &'static str> {
    setups::COLUMNS
        .into_iter()
        .chain(COLUMNS)
        .chain(CHOSEN_COLUMNS.into_iter().filter(move |_| are_chosen))
}

fn parse_chosen(line: &Line<'_>) -> Result<Option<ChosenNoise>, Error> {
    if line.count::<u64>("format")? != CHOSEN_FORMAT {
        return Ok(None);
    }
    let values = line.cell("values")?.strip_prefix("y ");
    let values =
        values.and_then(|text| text.split_whitespace().map(|value| value.parse().ok()).collect());
    let key = line
        .cell("decoder_key")?
        .strip_prefix('x')
        .and_then(|key| u64::from_str_radix(key, 16).ok());
    let chosen = values.zip(key).map(|(values, key)| ChosenNoise { values, key });
    chosen.map(Some).ok_or_else(|| line.fault("decoder_key or values cannot be read"))
}

fn parse_line(line: &Line<'_>) -> Result<Failure, Error> {
    let setup = setups::parse(line)?;
    let n = setup.n.min(u32::MAX as usize);
    let position =
        |text: &str| match text.parse().ok().map(Count::Exact).or_else(|| line.parse_count(text)) {
            Some(Count::Exact(position)) if position < n as u128 => Ok(position as usize),
            _ => Err(line.fault(format!("{text:?} is not a position below n = {n}"))),
        };
    let positions =
        line.cell("positions")?.split_whitespace().map(position).collect::<Result<Vec<_>, _>>()?;
    let stated: usize = line.count("bit_errors")?;
    if stated == 0 || positions.len() != stated || !positions.is_sorted_by(|a, b| a < b) {
        return Err(line.fault(format!(
            "positions must rise, and number bit_errors = {stated}, which is not 0"
        )));
    }
    let undetected = match line.count("undetected")? {
        flag @ 0..=1u64 => flag == 1,
        _ => return Err(line.fault("undetected must be 0 or 1")),
    };
    let code_origin =
        if is_blank(line.cell("code_origin")?) { String::new() } else { line.name("code_origin")? };
    Ok(Failure {
        setup,
        code_origin,
        frame: line.count("frame")?,
        undetected,
        positions,
        chosen: parse_chosen(line)?,
    })
}
