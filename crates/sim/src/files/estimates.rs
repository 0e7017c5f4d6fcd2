//! Files of estimates: a header, and a line for each estimated or calculated rate.

use std::io;
use std::path::Path;

use super::cells::{is_blank, protect};
use super::shared::{self, SharedFile};
use super::table::{Kind, Line, Table};
use super::{results, setups, write_table};
use crate::numbers::show_derived;
use crate::{Error, Estimate};

/// Format 1 has only counts.
const FORMAT: u64 = 2;
const KIND: Kind = Kind { name: "file of estimates", column: "method", newest_format: FORMAT };
const COLUMNS: [&str; 8] =
    ["fer", "fer_low", "fer_high", "method", "trusted", "reason", "format", "revision"];

/// Whether `path` is a file of estimates, rather than of counts or of anything else.
pub fn holds_estimates(path: impl AsRef<Path>) -> bool {
    let path = path.as_ref();
    // Reading a pipe would use it up.
    let table = path.is_file().then(|| Table::parse(path, shared::read(path, KIND)?, KIND));
    table.is_some_and(|table| {
        table.is_ok_and(|table| !table.columns.is_empty() && !has_counts(&table))
    })
}

fn has_counts(table: &Table<'_>) -> bool {
    table.place(results::KIND.column).is_some()
}

/// Reads a file of estimates, even one that a spreadsheet or pandas has saved again.
pub fn read_estimates(path: impl AsRef<Path>) -> Result<Vec<Estimate>, Error> {
    let path = path.as_ref();
    parse(&Table::parse(path, shared::read(path, KIND)?, KIND)?)
}

/// Writes estimates as CSV.
pub fn write_estimates(out: impl io::Write, estimates: &[Estimate]) -> io::Result<()> {
    let mut header: Vec<_> = setups::COLUMNS.into_iter().chain(COLUMNS).map(String::from).collect();
    let own = header.len();
    for (name, _) in estimates.iter().flat_map(|estimate| &estimate.details) {
        if !header.iter().any(|column| column.eq_ignore_ascii_case(name)) {
            header.push(name.clone());
        }
    }
    let lines = estimates.iter().map(|estimate| {
        let Estimate { setup, method, fer, interval, doubt, .. } = estimate;
        let (low, high) = interval.unzip();
        let mut cells = setups::cells(setup);
        cells.extend([*fer, low, high].map(|rate| rate.map(show_derived).unwrap_or_default()));
        cells.extend([
            protect(method),
            doubt.is_none().to_string(),
            protect(doubt.as_deref().unwrap_or_default()),
        ]);
        cells.extend([FORMAT, setup.revision].map(|number| number.to_string()));
        cells.extend(
            header[own..].iter().map(|name| estimate.detail(name).unwrap_or_default().into()),
        );
        cells
    });
    write_table(out, header.clone(), lines)
}

/// Locks a file of estimates, creating it if need be, and gives its lines to `change`. If that gives
/// any back, they replace the file atomically. A file of another kind is refused and left alone.
pub fn update_estimates(
    path: impl AsRef<Path>,
    change: impl FnOnce(Vec<Estimate>) -> Result<Option<Vec<Estimate>>, Error>,
) -> Result<(), Error> {
    let path = path.as_ref();
    SharedFile::new(path, KIND)?.update(|table, out| {
        let Some(estimates) = change(parse(table)?)? else { return Ok(()) };
        write_estimates(out, &estimates).map_err(|cause| Error::io(path, cause))
    })
}

fn parse(table: &Table<'_>) -> Result<Vec<Estimate>, Error> {
    // A first column with no name is the index that pandas or R adds.
    let is_further = |&(place, name): &(usize, &String)| {
        let is_own =
            setups::COLUMNS.iter().chain(&COLUMNS).any(|own| own.eq_ignore_ascii_case(name));
        !is_own && (place > 0 || !matches!(&**name, "" | "Unnamed: 0"))
    };
    let further: Vec<_> = table.columns.iter().enumerate().filter(is_further).collect();
    let parse = |line: Result<Line<'_>, Error>| {
        let line = line?;
        if has_counts(table) {
            return Err(
                line.fault("these are counts, and estimates are kept in a file of their own")
            );
        }
        let mut estimate = parse_line(&line)?;
        for &(place, name) in &further {
            let cell = if is_blank(line.at(place)) { "" } else { line.at(place) };
            match name.is_empty() {
                true if cell.is_empty() => {}
                true => estimate.details.push((format!("Unnamed: {place}"), cell.into())),
                false => estimate.details.push((name.clone(), cell.into())),
            }
        }
        Ok(estimate)
    };
    table.lines().map(parse).collect()
}

fn parse_line(line: &Line<'_>) -> Result<Estimate, Error> {
    let rate = |column: &str| match line.optional_real(column)? {
        Some(rate) if !(0.0..=1.0).contains(&rate) => {
            Err(line.fault(format!("{column} must be from 0 to 1")))
        }
        rate => Ok(rate),
    };
    let mut estimate = Estimate::new(setups::parse(line)?, &line.name("method")?, rate("fer")?);
    estimate.interval = rate("fer_low")?.zip(rate("fer_high")?);
    estimate.doubt = match &*line.cell("trusted")?.to_ascii_lowercase() {
        "true" | "1" => None,
        "false" | "0" => Some(line.name("reason")?),
        _ => return Err(line.fault("trusted must be true or false")),
    };
    Ok(estimate)
}
