//! Result files: a header, and a line for each decoder at each point.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::Path;

use super::cells::{Count, is_blank};
use super::table::{Kind, Line, Table};
use super::{setups, shared, write_table};
use crate::harq::THROUGHPUT;
use crate::histogram::Histogram;
use crate::limits::MOST_FRAMES;
use crate::metric::Metric;
use crate::numbers::{round, show, show_derived};
use crate::{Counter, Counts, Error, FrameRanges, Row};

pub(super) const KIND: Kind =
    Kind { name: "result file", column: "frame_errors", newest_format: setups::NEWEST_FORMAT };
const LAST_COLUMNS: [&str; 3] = ["format", "revision", "frame_ranges"];

pub(crate) fn is_own_column(name: &str) -> bool {
    let groups: [&[&str]; 6] = [
        &setups::COLUMNS,
        &Counts::COLUMNS,
        &["seconds", THROUGHPUT],
        &Metric::DERIVED,
        &LAST_COLUMNS,
        &Histogram::COLUMNS,
    ];
    groups.into_iter().flatten().any(|own| own.eq_ignore_ascii_case(name))
}

/// Reads a result file, even one that a spreadsheet or pandas has saved again.
///
/// Refuses counts that were rounded, cells that contradict each other, a newer format, and a file
/// of more than 1 GiB. Rates are worked out from the counts, and never read.
pub fn read_rows(path: impl AsRef<Path>) -> Result<Vec<Row>, Error> {
    let path = path.as_ref();
    parse(&Table::parse(path, shared::read(path, KIND)?, KIND)?)
}

/// [Reads](read_rows) the content of a result file that is already in memory.
pub fn parse_rows(content: impl AsRef<[u8]>) -> Result<Vec<Row>, Error> {
    parse(&Table::parse(Path::new("result rows"), content.as_ref(), KIND)?)
}

/// Writes rows as a result file's CSV.
pub fn write_rows(out: impl io::Write, rows: &[Row]) -> io::Result<()> {
    write_with_rates(out, rows, &mut Rates::default())
}

/// The rates and intervals of the rows last written, by n, k and the counts. Finding them is nearly
/// all the work of writing a row, and most rows of a file that is saved again have not changed.
#[derive(Default)]
pub(super) struct Rates(HashMap<(usize, usize, [u128; 8]), Vec<String>>);

pub(super) fn write_with_rates(
    out: impl io::Write,
    rows: &[Row],
    rates: &mut Rates,
) -> io::Result<()> {
    let (mut earlier, mut named) = (std::mem::take(&mut rates.0), HashSet::new());
    let mut is_new = |name: &&str| named.insert(name.to_ascii_lowercase()) && !is_own_column(name);
    let counters = rows.iter().flat_map(|row| &row.counts.counters).map(|counter| &*counter.name);
    let counters: Vec<_> = counters.filter(&mut is_new).collect();
    let notes = rows.iter().flat_map(|row| &row.notes).map(|note| &*note.0);
    let notes: Vec<_> = notes.filter(is_new).collect();
    let has_throughput = rows.iter().any(|row| row.throughput().is_some());
    let has_histograms = rows.iter().any(|row| row.counts.histograms.is_some());
    let groups: [&[&str]; 9] = [
        &setups::COLUMNS,
        &Counts::COLUMNS,
        &["seconds"],
        &counters,
        &Metric::DERIVED,
        if has_throughput { &[THROUGHPUT] } else { &[] },
        &LAST_COLUMNS,
        if has_histograms { &Histogram::COLUMNS } else { &[] },
        &notes,
    ];
    let lines = rows.iter().map(|row| {
        let further = |name: &&str| {
            let counter = row.counts.counters.iter().find(|it| it.name.eq_ignore_ascii_case(name));
            let note = || row.notes.iter().find(|note| note.0.eq_ignore_ascii_case(name));
            let sum = counter.map(|counter| counter.sum.to_string());
            sum.or_else(|| note().map(|note| note.1.clone())).unwrap_or_default()
        };
        let key = (row.setup.n, row.setup.k, row.counts.to_array());
        let derived = rates.0.entry(key).or_insert_with(|| {
            earlier.remove(&key).unwrap_or_else(|| Metric::derived(row).map(show_derived).collect())
        });
        let mut cells = setups::cells(&row.setup);
        cells.extend(row.counts.to_array().map(|count| count.to_string()));
        cells.push(show(round(row.seconds, 9)));
        cells.extend(counters.iter().map(further));
        cells.extend_from_slice(derived);
        cells
            .extend(has_throughput.then(|| row.throughput().map(show_derived).unwrap_or_default()));
        cells.extend([
            setups::format(&row.setup).to_string(),
            row.setup.revision.to_string(),
            row.frame_ranges.to_string(),
        ]);
        if has_histograms {
            let histograms = row.counts.histograms.as_ref();
            cells.extend(
                histograms.map(|all| all.each_ref().map(Histogram::to_string)).unwrap_or_default(),
            );
        }
        cells.extend(notes.iter().map(further));
        cells
    });
    write_table(out, groups.concat().into_iter().map(String::from).collect(), lines)
}

pub(super) fn parse(table: &Table<'_>) -> Result<Vec<Row>, Error> {
    // Counters are the columns that stand where we write them, between the counts and the rates.
    let counters = match ["iterations", "seconds", "fer"].map(|column| table.place(column)) {
        [Some(iterations), Some(seconds), Some(fer)] if iterations + 1 == seconds => seconds..fer,
        _ => 0..0,
    };
    // A first column with no name is the index that pandas or R adds.
    let further: Vec<_> = (table.columns.iter().enumerate())
        .filter(|&(place, name)| {
            !is_own_column(name) && (place > 0 || !matches!(&**name, "" | "Unnamed: 0"))
        })
        .collect();
    let parse_line = |line: Line<'_>| {
        let mut row = parse_row(&line)?;
        for &(place, name) in &further {
            let (cell, is_counter) =
                (line.at(place), counters.contains(&place) && !name.is_empty());
            if is_counter && line.parse_count(cell).is_some() {
                let sum = line.count(&name.to_ascii_lowercase())?;
                row.counts.counters.push(Counter { name: name.clone(), sum, squares: None });
            } else if name.is_empty() {
                row.notes
                    .extend((!cell.is_empty()).then(|| (format!("Unnamed: {place}"), cell.into())));
            } else if !is_counter || !is_blank(cell) {
                row.notes.push((name.clone(), cell.into()));
            }
        }
        Ok(row)
    };
    table.lines().map(|line| parse_line(line?)).collect()
}

fn parse_row(line: &Line<'_>) -> Result<Row, Error> {
    let setup = setups::parse(line)?;
    let frame_ranges: FrameRanges =
        line.cell("frame_ranges")?.parse().map_err(|error| line.fault(error))?;
    let mut array = [0; 8];
    for (count, column) in array.iter_mut().zip(Counts::COLUMNS) {
        *count = match line.parse_count(line.cell(column)?) {
            // The ranges show that 1E+12 frames lost no digit.
            Some(Count::Rounded(frames))
                if column == "frames" && frames == frame_ranges.count().into() =>
            {
                frames
            }
            _ => line.count(column)?,
        };
    }
    let mut counts = Counts::from_array(array, Vec::new());
    // An older release goes on from a row without its histograms, which then no longer add up.
    let histogram = |index: usize, sum: u128| {
        Histogram::parse(line.cell(Histogram::COLUMNS[index]).ok()?, counts.frames, sum)
    };
    let both = histogram(0, counts.iterations).zip(histogram(1, counts.bit_errors));
    counts.histograms = both.map(Into::into);
    let row =
        Row { setup, counts, seconds: line.real("seconds")?, frame_ranges, notes: Vec::new() };
    match contradiction(&row) {
        Some(what) => Err(line.fault(format!("the counts are corrupt: {what}"))),
        None => Ok(row),
    }
}

fn contradiction(row: &Row) -> Option<&'static str> {
    let [frames, failed, undetected, bits, squares, info_failed, info_bits, _] =
        row.counts.to_array();
    let (n, k) = (row.setup.n as u128, row.setup.k as u128);
    let beyond = row.frame_ranges.ranges().last().is_none_or(|last| last.end > MOST_FRAMES);
    // The squares are least when the failed frames share the wrong bits equally.
    let too_even =
        (squares as f64) * (failed as f64) < (bits as f64) * (bits as f64) * (1.0 - 1e-12);
    let faults = [
        (beyond, "frame_ranges must hold a frame, and none past 1e18"),
        (frames != row.frame_ranges.count().into(), "frames is not the number in frame_ranges"),
        (failed > frames, "frame_errors exceeds frames"),
        (undetected > failed, "undetected_errors exceeds frame_errors"),
        (info_failed > failed, "info_frame_errors exceeds frame_errors"),
        (bits < failed || bits > n * failed, "bit_errors does not fit frame_errors"),
        (
            too_even || squares > n.saturating_mul(bits),
            "bit_errors_squared does not fit bit_errors",
        ),
        (
            info_bits < info_failed || info_bits > bits.min(k * info_failed),
            "info_bit_errors does not fit",
        ),
    ];
    faults.into_iter().find(|fault| fault.0).map(|fault| fault.1)
}
