//! The whole numbers of a file, row by row, without whatever a person or program put round them.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;

use tanner_core::internal::{Fault, Sheet, cells, counts_up, parse_boolean, parse_number, quoted};

use super::ErrorKind::{Malformed, TooLarge};
use super::Note;
use super::error::Result;
use crate::Matrix;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) values: &'a [i32],
}

/// Once it is filled it has at least one row, and no row is empty.
#[derive(Default)]
pub(super) struct Table {
    values: Vec<i32>,
    rows: Vec<(usize, Range<usize>)>,
    pub(super) notes: Vec<Note>,
    /// Whether commas or semicolons separate the numbers, as in a program's export.
    pub(super) is_csv: bool,
    pub(super) has_tabs: bool,
    /// Whether a heading stands where an export would have the names of the columns.
    pub(super) has_names: bool,
}

type Cells<'a> = std::result::Result<(usize, Vec<&'a str>), Fault>;

impl Table {
    /// With `dense`, every run of 0s and 1s is split into bits, even one that could be a number.
    pub(super) fn parse(text: &str, dense: bool) -> Result<Self> {
        let sheet =
            Sheet::parse(text)?.ok_or_else(|| Malformed.because("the file holds no numbers"))?;
        let (table, layout) = (Self::of_cells(|| sheet.rows(), dense)?, sheet.layout);
        let heading = layout.heading.map(|line| Note::SkippedHeading { line });
        let notes = heading.into_iter().chain((layout.labels > 0).then_some(Note::SkippedLabels));
        let has_names = layout.heading.is_some()
            && (!sheet.is_csv || layout.names >= table.first().values.len());
        let Sheet { is_csv, has_tabs, .. } = sheet;
        Ok(Self { notes: notes.collect(), is_csv, has_tabs, has_names, ..table })
    }

    pub(super) fn of_cells<'a, I>(rows: impl Fn() -> I, dense: bool) -> Result<Self>
    where
        I: Iterator<Item = Cells<'a>>,
    {
        let (mut table, packed) = (Self::default(), is_packed(rows().flatten(), dense));
        for row in rows() {
            let (line, cells) = row?;
            if packed {
                table.push(line, cells.concat().bytes().map(|digit| i32::from(digit == b'1')));
            } else {
                let values = cells.iter().map(|cell| integer(cell, line));
                table.push(line, values.collect::<Result<Vec<_>>>()?);
            }
        }
        Ok(table)
    }

    pub(super) fn push(&mut self, line: usize, values: impl IntoIterator<Item = i32>) {
        let start = self.values.len();
        self.values.extend(values);
        self.rows.push((line, start..self.values.len()));
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn get(&self, index: usize) -> Option<Row<'_>> {
        let (line, span) = self.rows.get(index)?;
        Some(Row { line: *line, values: &self.values[span.clone()] })
    }

    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.rows.iter().map(|(line, span)| Row { line: *line, values: &self.values[span.clone()] })
    }

    pub(super) fn first(&self) -> Row<'_> {
        self.get(0).expect("a table has a row")
    }

    pub(super) fn last_line(&self) -> usize {
        self.rows.last().map_or(0, |row| row.0)
    }

    pub(super) fn values(&self) -> impl Iterator<Item = i32> + Clone {
        self.rows().flat_map(|row| row.values).copied()
    }

    /// The length of every row, if they all have the same.
    pub(super) fn width(&self) -> Option<usize> {
        let width = self.first().values.len();
        self.rows().all(|row| row.values.len() == width).then_some(width)
    }

    pub(super) fn require_width(&self) -> Result<usize> {
        let first = self.first();
        let width = first.values.len();
        match self.rows().find(|row| row.values.len() != width) {
            None => Ok(width),
            Some(Row { line, values }) => Err(Malformed.at(
                line,
                format!(
                    "this row has {} entries, but line {} has {width}",
                    values.len(),
                    first.line
                ),
            )),
        }
    }

    /// Whether the first row numbers the columns below it, after a corner or none.
    pub(super) fn first_row_counts(&self) -> bool {
        let first = self.first().values;
        self.len() > 1 && counts_up(first.iter().copied().map(f64::from))
    }

    pub(super) fn first_column_counts(&self) -> bool {
        self.rows().all(|row| row.values.len() > 1)
            && counts_up(self.rows().map(|row| f64::from(row.values[0])))
    }

    /// There must be another row.
    pub(super) fn drop_first_row(&mut self) {
        let (line, _) = self.rows.remove(0);
        self.has_names = true;
        self.notes.retain(|note| !matches!(note, Note::SkippedHeading { .. }));
        self.notes.insert(0, Note::SkippedHeading { line });
    }

    /// Every row must have another entry.
    pub(super) fn drop_first_column(&mut self) {
        self.rows.iter_mut().for_each(|(_, span)| span.start += 1);
        if !self.notes.contains(&Note::SkippedLabels) {
            self.notes.push(Note::SkippedLabels);
        }
    }
}

/// A cell's whole number, however it is spelt. A dash is a zero block in a table of shifts.
pub(super) fn integer(cell: &str, line: usize) -> Result<i32> {
    if let Ok(value) = cell.parse() {
        return Ok(value);
    }
    let number = parse_number(cell).or(parse_boolean(cell).map(f64::from));
    match number.or(["-", "\u{2013}"].contains(&cell).then_some(-1.0)) {
        Some(value) if value == f64::from(value as i32) => Ok(value as i32),
        Some(value) if value.fract() == 0.0 => {
            let (cell, most) = (quoted(cell), Matrix::MAX_SIDE);
            Err(TooLarge
                .at(line, format!("{cell} is too large: the limit is {most} rows or columns")))
        }
        _ if cell.is_empty() => Err(Malformed.at(line, "a cell is empty")),
        _ => {
            Err(Malformed.at(line, format!("expected a whole number, but found {}", quoted(cell))))
        }
    }
}

/// The numbers of a line that has nothing else.
pub(super) fn integers(text: &str, line: usize) -> Result<Vec<i32>> {
    cells(text).into_iter().map(|cell| integer(cell, line)).collect()
}

/// Whether the bits stand side by side with no separator, perhaps in groups.
fn is_packed<'a>(rows: impl Iterator<Item = (usize, Vec<&'a str>)>, dense: bool) -> bool {
    let is_bits =
        |cell: &&str| !cell.is_empty() && cell.bytes().all(|digit| b"01".contains(&digit));
    let (mut any_long, mut any_group, mut any_no_number) = (false, false, false);
    for (_, cells) in rows {
        if !cells.iter().all(is_bits) {
            return false;
        }
        any_group |= cells.len() > 1;
        for cell in cells.iter().filter(|cell| cell.len() > 1) {
            any_long = true;
            any_no_number |= cell.starts_with('0') || cell.len() > 8;
        }
    }
    any_long && (dense || any_no_number || !any_group)
}

pub(super) fn write_line(
    out: &mut dyn Write,
    items: impl Iterator<Item: Display>,
) -> io::Result<()> {
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index == 0 { "" } else { " " })?;
    }
    writeln!(out)
}
