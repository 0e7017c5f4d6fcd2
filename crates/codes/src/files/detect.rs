//! Tells the format of a table of whole numbers, and reads it.
//!
//! A header can be checked against what follows it, so those formats are tried first, and a file
//! that starts like one of them is never taken for anything else. Almost any table is a valid list
//! of indices or of shifts, so it is taken for one only if that raises no doubt.

use tanner_core::internal::counts_up;

use super::ErrorKind::Malformed;
use super::doubts::{self, either};
use super::error::Result;
use super::stored::Stored;
use super::table::Table;
use super::{Format, Note, alist, dense, edge_list, qc, row_list};

/// Reads the table in the `given` format, or else in the one that it shows.
pub(super) fn read(
    mut table: Table,
    given: Option<Format>,
    lifting: Option<usize>,
    notes: &mut Vec<Note>,
) -> Result<(Format, Stored)> {
    if matches!(given, None | Some(Format::ShiftTable)) {
        drop_numbering(&mut table);
    }
    let format = given.map_or_else(|| detect(&mut table, lifting), Ok)?;
    let padded = format == Format::PaddedRows;
    let first_index = match format {
        Format::RowList | Format::PaddedRows => Some(row_list::first_index(&table, padded)),
        Format::Triplets => Some(edge_list::first_index(&table)),
        Format::EdgeList => Some(0),
        _ => None,
    };
    let stored = match (format, first_index) {
        (Format::Alist, _) => alist::read(&table).map(Stored::from),
        (Format::Qc, _) => qc::read(&table),
        (Format::ShiftTable, _) => Ok(qc::read_bare(&table, lifting)?),
        (Format::Dense | Format::Csv, _) => dense::read(&mut table).map(Stored::from),
        (Format::Peg, _) => row_list::read_peg(&table).map(Stored::from),
        (Format::RowList | Format::PaddedRows, _) => {
            row_list::read(&table, padded).map(Stored::from)
        }
        (_, Some(first_index)) => edge_list::read_bare(&table, first_index).map(Stored::from),
        _ => Err(Malformed.because(format!("the file is not in the format {format}"))),
    };
    notes.append(&mut table.notes);
    if given.is_some() {
        return Ok((format, stored?));
    }
    notes.extend(first_index.map(|first| Note::Inferred { format, first_index: first as usize }));
    let hint = format!("read as {format}; --format chooses another");
    Ok((format, stored.map_err(|error| error.with_hint(hint))?))
}

fn detect(table: &mut Table, lifting: Option<usize>) -> Result<Format> {
    let (width, has_negative) = (table.width(), table.values().any(|value| value < 0));
    let (all_bits, has_lifting) =
        (table.values().all(|value| (0..=1).contains(&value)), lifting.is_some());
    if all_bits && width.is_some() {
        return Ok(if has_lifting { Format::ShiftTable } else { Format::Dense });
    }
    if starts_like_qc(table, has_negative) && qc::read(table).is_ok() {
        return match (width, has_lifting) {
            (None, _) => Ok(Format::Qc),
            (_, true) => Err(either(Format::Qc, Format::ShiftTable)),
            _ if row_list::read(table, false).is_ok() => Err(either(Format::Qc, Format::RowList)),
            _ => Ok(Format::Qc),
        };
    }
    let is_alist = starts_like_alist(table) && !is_framed_bits(table);
    if let Some(lifting) = lifting {
        qc::drop_header(table, lifting);
        return match table.width() {
            None if is_alist => Ok(Format::Alist),
            None if starts_like_qc(table, has_negative) => Ok(Format::Qc),
            _ => doubts::of_shifts(table, lifting),
        };
    }
    if is_peg(table) {
        return Ok(Format::Peg);
    }
    if is_alist || (!all_bits && alist::line_by_line(table).is_some()) {
        return Ok(Format::Alist);
    }
    if starts_like_qc(table, has_negative) && width.is_none() {
        return Ok(Format::Qc);
    }
    if has_negative {
        return doubts::of_negatives(table);
    }
    if alist::read(table).is_ok() {
        return Ok(Format::Alist);
    }
    match width {
        _ if all_bits || is_framed_bits(table) => Ok(Format::Dense),
        Some(2) => doubts::of_pairs(table),
        Some(3) if is_triplets(table) => Ok(Format::Triplets),
        _ if is_mostly_bits(table) => Ok(Format::Dense),
        _ => doubts::of_rows(table, doubts::is_padded(table)?),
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
        let is_pandas = table.is_csv && !table.has_names && table.first().values[0] == 0;
        if names >= if is_pandas { 5 } else { 8 } && table.first_row_counts() {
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

/// Z, the block rows and the block columns above a table of shifts would fit a PEG header too, but
/// leave columns empty. A header that promises other rows is still one, if it cannot be a row.
fn is_peg(table: &Table) -> bool {
    let Some(header) = row_list::peg_header(table).filter(|header| header.width > 2) else {
        return false;
    };
    if table.len() - header.lines == header.m as usize {
        return row_list::read_peg(table)
            .is_ok_and(|matrix| doubts::empty_columns(&matrix).is_none());
    }
    header.m > 1 && header.width > 3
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
    let values = || row_list::lists(table, true).flat_map(|row| row.values);
    let bits = values().filter(|&&value| value <= 1).count();
    bits > table.len() && 2 * bits > values().count()
}

fn is_triplets(table: &Table) -> bool {
    let zeros = table.rows().filter(|row| row.values[2] == 0).count();
    table.len() > 2 && zeros <= 1 && table.rows().all(|row| row.values[2] <= 1)
}
