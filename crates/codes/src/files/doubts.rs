//! Why a table with no header may not be the list of indices or of shifts that it seems to be.
//!
//! A refusal names a flag only where that gives the matrix that is meant. Where some of the numbers
//! may be no part of the matrix, no flag can, so the user is asked to mend the file.

use tanner_core::internal::counts_up;

use super::ErrorKind::{Ambiguous, Unsupported};
use super::error::Result;
use super::table::{Row, Table};
use super::{Error, Format, Note, edge_list, row_list};
use crate::Matrix;

pub(super) fn either(one: Format, other: Format) -> Error {
    Ambiguous.because(format!(
        "the content does not show which format this is: give --format {one} or --format {other}"
    ))
}

fn doubt(line: usize, cause: &str, format: Format) -> Error {
    let advice = format!("if so, delete it; if not, add the line \"# tanner: format={format}\"");
    Ambiguous.at(line, format!("{cause}: {advice}"))
}

/// Their number, if they are more than a tenth of the columns, which is too many for a code.
pub(super) fn empty_columns(matrix: &Matrix) -> Option<usize> {
    let empty = matrix.columns().filter(|column| column.is_empty()).count();
    (10 * empty > matrix.n()).then_some(empty)
}

/// Whether the 0s of a list of rows are padding, rather than a column.
pub(super) fn is_padded(table: &Table) -> Result<bool> {
    let (lists, padded) =
        (row_list::lists(table, true), table.rows().filter(|row| row.values.ends_with(&[0])));
    let Some(Row { line, .. }) = padded.clone().next() else { return Ok(false) };
    if lists.clone().any(|row| row.values.contains(&0)) {
        return Ok(false);
    }
    // As a column, a 0 would come once in a row, in only some of the rows, and first in rising ones.
    if padded.clone().any(|row| row.values.ends_with(&[0, 0]))
        || padded.clone().count() == table.len()
        || (lists.clone().all(|row| row.values.is_sorted())
            && padded.clone().any(|row| row.values.len() > 1))
    {
        return Ok(true);
    }
    let matrix = row_list::read(table, false)?;
    if table.width().is_none()
        || matrix.columns().all(|column| column.len() == matrix.column(0).len())
    {
        return Ok(false);
    }
    let cause = "the 0 that ends this row may be padding or a column: \
                 give --format padded-rows if indices count from 1, or --format row-list if from 0";
    Err(Ambiguous.at(line, cause))
}

/// Whether the rows are rising indices and then padding, which shifts hardly ever are.
fn is_padded_code(table: &Table) -> bool {
    let is_code = |matrix: Matrix| {
        empty_columns(&matrix).is_none()
            && 2 * matrix.ones() >= 3 * matrix.n()
            && matrix.n() > matrix.m()
            && matrix.n() >= 2 * table.first().values.len()
    };
    row_list::lists(table, true).all(|row| row.values.is_sorted())
        && row_list::read(table, true).is_ok_and(is_code)
}

/// A -1 is a zero block, unless it only ever follows indices that use all the columns.
pub(super) fn of_negatives(table: &Table) -> Result<Format> {
    if is_padded_code(table) {
        return of_rows(table, true);
    }
    if row_list::read(table, true).is_ok_and(|matrix| empty_columns(&matrix).is_none()) {
        return Err(Ambiguous.because(
            "the -1s may be padding or zero blocks: give --format padded-rows if the other \
             numbers are columns, or the lifting size if they are shifts",
        ));
    }
    Ok(Format::ShiftTable)
}

pub(super) fn of_rows(table: &Table, padded: bool) -> Result<Format> {
    let format = if padded { Format::PaddedRows } else { Format::RowList };
    let (lists, first) = (row_list::lists(table, padded), table.first());
    if lists.clone().all(|row| row.values.len() < 2) {
        return Err(Unsupported.because("this is a single column of numbers, and no matrix"));
    }
    let weight_at = |place: usize| {
        let is_weight = |row: Row| {
            row.values
                .get(place)
                .is_some_and(|&weight| usize::try_from(weight) == Ok(row.values.len() - place - 1))
        };
        table.len() > 1 && (lists.clone().all(is_weight) || table.rows().all(is_weight))
    };
    if weight_at(0) || weight_at(1) {
        let which = if weight_at(0) { "its weight" } else { "its number and weight" };
        return Err(doubt(first.line, &format!("each row may start with {which}"), format));
    }
    if may_start_with_size(table, padded) {
        return Err(doubt(first.line, "this may be a header that gives the size", format));
    }
    let has_padding = table.rows().any(|row| row.values.ends_with(&[0]))
        && row_list::lists(table, true).all(|row| row.values.is_sorted());
    let may_be_shifts = table.width().is_some() && !padded && !has_padding;
    let shifts =
        if may_be_shifts { "; if they are the shifts of circulants, give --lifting" } else { "" };
    let matrix = row_list::read(table, padded);
    if let Some((empty, n)) =
        matrix.as_ref().ok().and_then(|matrix| Some((empty_columns(matrix)?, matrix.n())))
    {
        return Err(Ambiguous.because(format!(
            "as the columns of each row's ones, these numbers would leave {empty} of {n} columns \
             empty; a table of addresses, as in DVB-S2, must be expanded first{shifts}"
        )));
    }
    check_numbering(table, format)?;
    matrix
        .map(|_| format)
        .map_err(|error| error.with_hint(format!("the numbers were read as {format}{shifts}")))
}

/// Whether the first row is short, and may give n or the number of the other rows.
fn may_start_with_size(table: &Table, padded: bool) -> bool {
    let mut lists = row_list::lists(table, padded).map(|row| row.values);
    let Some(first) = lists.next().filter(|first| first.len() <= 4) else { return false };
    let has_n =
        lists.clone().flatten().max().is_some_and(|largest| first.iter().max() >= Some(largest));
    let has_m = first.iter().any(|&m| (1..=2).contains(&(table.len() as i64 - i64::from(m))));
    let is_short = first.len() <= 3 && lists.clone().take(3).any(|list| list.len() > first.len());
    let is_out_of_order = !first.is_sorted() && lists.all(<[i32]>::is_sorted);
    // Short rows are common in a padded list, so there the row must give n too.
    (is_short && has_m && (has_n || !padded))
        || (has_n
            && (first.len() == 1
                || is_out_of_order
                || (is_short && matches!(first, [n, k] if n > k))))
}

/// Pairs are the ones of a matrix, unless they would leave it too thin to be a code.
pub(super) fn of_pairs(table: &Table) -> Result<Format> {
    let first_index = edge_list::first_index(table);
    let matrix = edge_list::read_bare(table, first_index)?;
    let format = if first_index == 0 { Format::EdgeList } else { Format::Triplets };
    check_numbering(table, format)?;
    let first = table.first();
    let largest = [0, 1].map(|axis| table.rows().skip(1).map(|row| row.values[axis]).max());
    if table.len() > 1
        && largest.iter().min() <= Some(&first.values.iter().copied().min())
        && largest.iter().max() <= Some(&first.values.iter().copied().max())
    {
        return Err(doubt(first.line, "this may be a header that gives the size", format));
    }
    let is_code = matrix.ones() >= 2 * matrix.m().min(matrix.n())
        && !matrix.row(0).is_empty()
        && !matrix.column(0).is_empty()
        && empty_columns(&matrix).is_none();
    if is_code { Ok(format) } else { Err(either(format, Format::RowList)) }
}

pub(super) fn of_shifts(table: &Table, lifting: usize) -> Result<Format> {
    let width = table.require_width()?;
    let places = || table.rows().map(|row| row.values.get(..2));
    let mut block_rows: Vec<_> = table.rows().map(|row| f64::from(row.values[0])).collect();
    block_rows.dedup();
    if (2..table.len()).contains(&block_rows.len())
        && (3..table.len()).contains(&width)
        && counts_up(block_rows)
        && places().is_sorted_by(|one, next| one < next)
    {
        return Err(Unsupported.because(
            "the lines seem to list blocks by row and column, as 3GPP's tables do; \
             a table of shifts has a line for each block row, with -1 for a zero block",
        ));
    }
    if table.values().any(|value| value > 0 && value as usize >= lifting) && is_padded_code(table) {
        return Err(
            either(Format::PaddedRows, Format::ShiftTable).with_hint("only shifts take --lifting")
        );
    }
    check_numbering(table, Format::ShiftTable).map(|()| Format::ShiftTable)
}

/// pandas numbers the columns and rows 0, 1, 2, …, which could also be shifts or indices.
fn check_numbering(table: &Table, format: Format) -> Result<()> {
    let (first, second) = (table.first(), table.get(1).map_or(&[][..], |row| row.values));
    let is_export = table.is_csv || table.has_tabs;
    let (may_have_numbers, may_have_index) = match format {
        Format::ShiftTable => (first.values.len() > 2, is_export),
        Format::EdgeList | Format::Triplets => (table.is_csv && first.values[0] == 0, table.is_csv),
        // In Gallager's construction the second row goes on counting. In H = [I P] the rows start
        // 0, 1, 2, …, but go on with larger columns.
        _ => (
            is_export && !counts_up(first.values.iter().chain(second).map(|&value| value.into())),
            table.is_csv
                || !row_list::lists(table, format == Format::PaddedRows)
                    .all(|row| row.values.is_sorted_by(|j, next| j < next)),
        ),
    };
    if may_have_numbers && !table.has_names && table.first_row_counts() {
        Err(doubt(first.line, "this line may number the columns, as pandas does", format))
    } else if (may_have_index || table.has_names)
        && table.len() > 2
        && table.first_column_counts()
        && !table.notes.contains(&Note::SkippedLabels)
    {
        Err(doubt(first.line, "the first column may number the rows", format))
    } else {
        Ok(())
    }
}
