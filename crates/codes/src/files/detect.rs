//! Tells the format of a table of whole numbers.
//!
//! A header can be checked against what follows it, so those formats are tried first, and a file
//! that starts like one of them is never taken for anything else. Almost any table is a valid list
//! of indices, so it is taken for one only if that makes a plausible code.

use tanner_core::internal::counts_up;

use super::ErrorKind::Ambiguous;
use super::error::Result;
use super::table::Table;
use super::{Error, Format, Note, alist, edge_list, qc, row_list};
use crate::Matrix;

pub(super) fn detect(table: &mut Table, has_lifting: bool) -> Result<Format> {
    drop_numbering(table);
    let table = &*table;
    let (width, has_negative) = (table.width(), table.values().any(|value| value < 0));
    let all_bits = table.values().all(|value| (0..=1).contains(&value));
    if all_bits && width.is_some() {
        return Ok(if has_lifting { Format::ShiftTable } else { Format::Dense });
    }
    if starts_like_qc(table, has_negative) && qc::read(table).is_ok() {
        return match (width, has_lifting) {
            (None, _) => Ok(Format::Qc),
            (_, true) => Err(either("qc", "shift-table")),
            _ if row_list::read(table).is_ok() => Err(either("qc", "row-list")),
            _ => Ok(Format::Qc),
        };
    }
    if starts_like_alist(table) && !has_lifting && !is_framed_bits(table) {
        return Ok(Format::Alist);
    }
    if starts_like_qc(table, has_negative) && width.is_none() {
        return Ok(Format::Qc);
    }
    if has_lifting && !(starts_like_alist(table) && width.is_none()) {
        return check_no_heading(table, Format::ShiftTable);
    }
    if has_negative {
        return Ok(Format::ShiftTable);
    }
    if has_lifting || alist::read(table).is_ok() {
        return Ok(Format::Alist);
    }
    if all_bits || is_framed_bits(table) {
        return Ok(Format::Dense);
    }
    match width {
        Some(2) => pairs(table),
        Some(3) if is_triplets(table) => Ok(Format::Triplets),
        _ if is_mostly_bits(table) => Ok(Format::Dense),
        _ => list_of_rows(table),
    }
}

/// Drops the numbers of the columns and rows, where they can hardly be anything else.
fn drop_numbering(table: &mut Table) {
    let (names, rest) = (length(table, 0), || table.rows().skip(1));
    let is_indexed = rest().all(|row| row.values.len() == names + 1)
        && counts_up(rest().map(|row| row.values[0].into()));
    if names > 3 && table.len() > 2 && table.first_row_counts() && is_indexed {
        table.drop_first_row();
        table.drop_first_column();
    } else if table.width().is_some() && table.values().any(|value| value < 0) {
        // A table with zero blocks has no long row or column of shifts that count up.
        if names >= 8 && table.first_row_counts() {
            table.drop_first_row();
        }
        if table.len() >= 8
            && table.first_column_counts()
            && !table.notes.contains(&Note::SkippedLabels)
        {
            table.drop_first_column();
        }
    }
}

fn either(one: &str, other: &str) -> Error {
    Ambiguous.because(format!(
        "the content does not show which format this is: give --format {one} or --format {other}"
    ))
}

fn length(table: &Table, row: usize) -> usize {
    table.get(row).map_or(0, |row| row.values.len())
}

fn starts_like_qc(table: &Table, has_negative: bool) -> bool {
    let [columns @ (1..), rows @ (0..), (1..)] = *table.first().values else { return false };
    let second = length(table, 1);
    let rest_is_even = table.rows().skip(1).all(|row| row.values.len() == second);
    second == columns as usize
        || (second != 3 && (has_negative || (second == rows as usize && rest_is_even)))
}

fn starts_like_alist(table: &Table) -> bool {
    let Some(&[largest_weight, _]) = table.get(1).map(|row| row.values) else { return false };
    match *table.first().values {
        // With two ones in each column, the column lists alone are pairs throughout.
        [n, m] if table.width().is_some() => {
            let lists = || table.rows().skip(2).flat_map(|row| row.values);
            largest_weight == 2 && n > m && m > 2 && lists().all(|&i| i <= m)
        }
        [_, _] | [_, _, 2] => true,
        [n, m, _] => [length(table, 2), length(table, 3)] == [n as usize, m as usize],
        _ => false,
    }
}

/// Whether there are only bits below the first row and right of the first column.
fn is_framed_bits(table: &Table) -> bool {
    let inner = || table.rows().skip(1).map(|row| &row.values[1..]);
    let is_bits = |values: &[i32]| values.iter().all(|value| (0..=1).contains(value));
    let first = table.first().values;
    let is_top = table.first_row_counts() || first.len() == 2 || is_bits(&first[1..]);
    let width = length(table, 1);
    width > 2
        && is_top
        && inner().all(|values| is_bits(values) && values.len() + 1 == width)
        && alist::read(table).is_err()
}

/// No list of indices repeats a 0 or a 1 so often, so this is a dense matrix with a fault.
fn is_mostly_bits(table: &Table) -> bool {
    let bits = table.values().filter(|&value| value <= 1).count();
    bits > 2 * table.len() && 2 * bits > table.values().count()
}

fn is_triplets(table: &Table) -> bool {
    let zeros = table.rows().filter(|row| row.values[2] == 0).count();
    table.len() > 2 && zeros <= 1 && table.rows().all(|row| row.values[2] <= 1)
}

fn has_few_empty_columns(matrix: &Matrix) -> bool {
    10 * matrix.columns().filter(|column| column.is_empty()).count() <= matrix.n()
}

/// The ones of a matrix, unless they would leave it too thin to be a code.
fn pairs(table: &Table) -> Result<Format> {
    let first_index = edge_list::first_index(table);
    let matrix = edge_list::read_bare(table, first_index)?;
    let is_code = matrix.ones() >= 2 * matrix.m().min(matrix.n())
        && !matrix.row(0).is_empty()
        && !matrix.column(0).is_empty()
        && has_few_empty_columns(&matrix);
    let format = if first_index == 0 { Format::EdgeList } else { Format::Triplets };
    if !is_code {
        check_no_heading(table, format)?;
        return Err(either(format.name(), "row-list"));
    }
    let first = table.first();
    let largest = [0, 1].map(|axis| table.rows().skip(1).map(|row| row.values[axis]).max());
    if largest.iter().min() <= Some(&first.values.iter().copied().min())
        && largest.iter().max() <= Some(&first.values.iter().copied().max())
    {
        return Err(doubt(first.line, "this may be the size of the matrix", format));
    }
    check_no_heading(table, format)
}

fn list_of_rows(table: &Table) -> Result<Format> {
    let shifts = "if it is a table of shifts, give --lifting";
    let matrix = row_list::read(table).map_err(|error| match table.width() {
        Some(_) if table.is_csv && table.first_row_counts() => error.with_hint(format!(
            "read as row-list; line {} may number the columns",
            table.first().line
        )),
        Some(_) => error.with_hint(format!("read as row-list; {shifts}")),
        None => error.with_hint("read as row-list; --format chooses another"),
    })?;
    let doubt = |line, cause: &str| Err(doubt(line, cause, Format::RowList));
    let first = table.first();
    if !has_few_empty_columns(&matrix) {
        let cause = "as a list of each row's columns, this would leave many columns empty";
        return doubt(0, &format!("{cause}: {shifts}"));
    }
    let counts_rows = |&value: &i32| (1..=2).contains(&(table.len() as i64 - i64::from(value)));
    if first.values.len() <= 3
        && first.values.len() < length(table, 1).max(length(table, 2))
        && first.values.iter().any(counts_rows)
    {
        return doubt(first.line, "this may be the size of the matrix");
    }
    if table.len() > 1 && table.rows().all(|row| row.values[0] as usize + 1 == row.values.len()) {
        return doubt(first.line, "the first number of each row may be its weight");
    }
    let is_padded = |values: &[i32]| {
        values.split_last().is_some_and(|(&last, rest)| last == 0 && rest.is_sorted())
    };
    let mut with_zero = table.rows().filter(|row| row.values.contains(&0)).peekable();
    if let Some(row) = with_zero.peek().copied()
        && table.rows().all(|row| row.values.is_sorted() || is_padded(row.values))
        && with_zero.all(|row| row.values.len() > 1 && is_padded(row.values))
    {
        return doubt(row.line, "the 0 may be padding rather than a column");
    }
    check_no_heading(table, Format::RowList)
}

/// pandas numbers the columns and rows 0, 1, 2, …, which could also be shifts or indices.
fn check_no_heading(table: &Table, format: Format) -> Result<Format> {
    let first = table.first();
    let has_heading = table.notes.iter().any(|note| matches!(note, Note::SkippedHeading { .. }));
    let second = table.get(1).map_or(&[][..], |row| row.values);
    let may_have_numbers = match format {
        // In Gallager's construction the second row goes on counting.
        Format::RowList => {
            (table.is_csv || table.has_tabs)
                && !counts_up(first.values.iter().chain(second).map(|&value| value.into()))
        }
        Format::ShiftTable => first.values.len() > 2,
        _ => table.is_csv && first.values[0] == 0,
    };
    let may_have_index =
        table.is_csv || has_heading || (table.has_tabs && format == Format::ShiftTable);
    if may_have_numbers && !has_heading && table.first_row_counts() {
        Err(doubt(first.line, "this line may number the columns", format))
    } else if may_have_index
        && table.len() > 2
        && table.first_column_counts()
        && !table.notes.contains(&Note::SkippedLabels)
    {
        Err(doubt(first.line, "the first column may number the rows", format))
    } else {
        Ok(format)
    }
}

fn doubt(line: usize, cause: &str, format: Format) -> Error {
    Ambiguous.at(line, format!("{cause}; to read it as it stands, give --format {format}"))
}
