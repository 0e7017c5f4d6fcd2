//! The whole numbers of a text file, line by line, without whatever a person or program put round them.

use std::ops::Range;

use tanner_core::internal::{
    cells, cells_count_up, counts_up, index_columns, is_heading, is_name, margin, numbered_lines,
    parse_boolean, parse_number, quoted, uncommented,
};

use super::ErrorKind::{Malformed, TooLarge};
use super::Note;
use super::error::Result;
use super::literal::{split_rows, unbracketed};
use crate::Matrix;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) values: &'a [i32],
}

/// It has at least one row, and no row is empty.
pub(super) struct Table {
    values: Vec<i32>,
    rows: Vec<(usize, Range<usize>)>,
    pub(super) notes: Vec<Note>,
    /// Whether commas or semicolons separate the numbers, as in a program's export.
    pub(super) is_csv: bool,
    pub(super) has_tabs: bool,
}

impl Table {
    /// With `dense`, every run of 0s and 1s is split into bits, even one that could be a number.
    pub(super) fn parse(text: &str, dense: bool) -> Result<Self> {
        let text = unbracketed(text)?;
        let lines = || numbered_lines(&text).flat_map(split_rows).filter_map(with_cells);
        let labelled = has_text_labels(lines());
        let is_data = |cells: &[&str]| {
            (labelled && is_labelled_row(cells)) || !(is_heading(cells) || names_its_index(cells))
        };
        let data = || lines().skip_while(|(_, cells)| !is_data(cells));
        let packed =
            is_packed(data().map(|(_, mut cells)| cells.split_off(usize::from(labelled))), dense);

        let last = numbered_lines(&text)
            .map(|(_, line)| uncommented(line).trim())
            .filter(|line| !line.is_empty())
            .last()
            .unwrap_or("");
        let (is_csv, has_tabs) = (last.contains([',', ';']), last.contains('\t'));
        let mut table =
            Self { values: Vec::new(), rows: Vec::new(), notes: Vec::new(), is_csv, has_tabs };
        let mut heading = lines().take_while(|(_, cells)| !is_data(cells)).last();
        // The corner above an index is empty, and white space leaves no cell for it.
        let indented = || numbered_lines(&text).filter(|(_, text)| text.starts_with('\t'));
        if let Some((line, names)) = &mut heading
            && let Some((_, text)) = indented().last().filter(|(last, _)| last == line)
            && has_tabs
        {
            *names = text.trim_end().split('\t').map(str::trim).collect();
        }
        let mut data = data().peekable();
        let first = data.next().ok_or_else(|| Malformed.because("the file holds no numbers"))?;
        let under_labels = |next: &Line| margin(&first.1) > margin(&next.1) && counts(&first.1);
        let first = if data.peek().is_some_and(under_labels) {
            heading = Some(first);
            None
        } else {
            Some(first)
        };

        if has_tabs {
            let start = first.as_ref().or(data.peek()).map_or(0, |row| row.0);
            refuse_blank_cells(numbered_lines(&text).skip_while(|line| line.0 < start))?;
        }

        let mut indent = None;
        for (line, cells) in first.into_iter().chain(data) {
            let indent = *indent.get_or_insert(margin(&cells));
            if margin(&cells) < indent {
                return Err(Malformed.at(line, "this row starts further left than the first"));
            }
            let has_label = labelled && is_labelled_row(&cells);
            table.push(line, &cells[indent + usize::from(has_label)..], packed)?;
        }
        if let Some((line, names)) = &heading {
            let filled =
                table.width().map(|width| indent.unwrap_or(0) + usize::from(labelled) + width);
            if table.is_csv && filled.is_some_and(|filled| filled > 1 && names.len() > filled) {
                return Err(Malformed.at(*line, "the last column that this heading names is empty"));
            }
            table.notes.push(Note::SkippedHeading { line: *line });
        }
        if labelled {
            table.notes.push(Note::SkippedLabels);
        } else if let Some((_, names)) = heading {
            table.drop_index(names.get(indent.unwrap_or(0)..).unwrap_or_default());
        }
        Ok(table)
    }

    fn push(&mut self, line: usize, cells: &[&str], packed: bool) -> Result<()> {
        let start = self.values.len();
        for cell in cells {
            if packed {
                self.values.extend(cell.bytes().map(|digit| i32::from(digit == b'1')));
            } else {
                self.values.push(integer(cell, line)?);
            }
        }
        self.rows.push((line, start..self.values.len()));
        Ok(())
    }

    /// Drops the columns that `names` leaves unnamed, or names as an index.
    fn drop_index(&mut self, names: &[&str]) {
        let count = index_columns(names);
        if self.width().is_some_and(|width| width > count && names.len() == width) {
            (0..count).for_each(|_| self.drop_first_column());
        }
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

/// Tabs are white space, so a sheet's empty cells would vanish. A sheet has as many tabs on every
/// line, and unlike tabs that only align, its gaps are where other lines have a number.
fn refuse_blank_cells<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<()> {
    let (mut filled, mut gaps) = (Vec::new(), Vec::new());
    for (line, text) in lines.filter(|(_, text)| !cells(text).is_empty()) {
        let fields: Vec<_> =
            uncommented(text).split('\t').map(|field| cells(field).len()).collect();
        // The first line may number the columns, after an empty corner.
        let corner = usize::from(filled.is_empty());
        if filled.is_empty() {
            (filled, gaps) = (vec![false; fields.len()], vec![None; fields.len()]);
        }
        if fields.len() != filled.len() || fields.iter().any(|&numbers| numbers > 1) {
            return Ok(());
        }
        let end = fields.iter().rposition(|&numbers| numbers == 1).unwrap_or(0);
        for (column, &numbers) in fields[..=end].iter().enumerate() {
            filled[column] |= numbers == 1;
            gaps[column] = gaps[column].or((numbers == 0 && column >= corner).then_some(line));
        }
    }
    match gaps.into_iter().zip(filled).filter_map(|(line, filled)| line.filter(|_| filled)).min() {
        Some(line) => Err(Malformed.at(line, "a cell is empty")),
        None => Ok(()),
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

type Line<'a> = (usize, Vec<&'a str>);

fn with_cells((line, text): (usize, &str)) -> Option<Line<'_>> {
    let cells = cells(text);
    (!cells.is_empty()).then_some((line, cells))
}

fn counts(cells: &[&str]) -> bool {
    cells_count_up(&cells[margin(cells)..])
}

/// Whether a line names an index, and then numbers the other columns.
fn names_its_index(cells: &[&str]) -> bool {
    let (index, rest) = cells.split_at(index_columns(cells));
    index.iter().any(|name| !name.is_empty()) && counts(rest)
}

fn is_labelled_row(cells: &[&str]) -> bool {
    let is_value = |cell: &&str| parse_number(cell).is_some() || parse_boolean(cell).is_some();
    let [label, rest @ ..] = &cells[margin(cells)..] else { return false };
    (is_name(label) || label.ends_with(':')) && !rest.is_empty() && rest.iter().all(is_value)
}

/// Whether every row has a name before its numbers. A row of column numbers may stand above them.
fn has_text_labels<'a>(lines: impl Iterator<Item = Line<'a>>) -> bool {
    let is_above = |cells: &[&str]| !is_labelled_row(cells) && (is_heading(cells) || counts(cells));
    let mut rows = lines.skip_while(|(_, cells)| is_above(cells)).peekable();
    rows.peek().is_some() && rows.all(|(_, cells)| is_labelled_row(&cells))
}

/// Whether the bits stand side by side with no separator, perhaps in groups.
fn is_packed<'a>(lines: impl Iterator<Item = Vec<&'a str>>, dense: bool) -> bool {
    let is_bits =
        |cell: &&str| !cell.is_empty() && cell.bytes().all(|digit| b"01".contains(&digit));
    let (mut any_long, mut any_group, mut any_no_number) = (false, false, false);
    for cells in lines {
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
