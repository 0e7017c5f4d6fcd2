//! A line for each row, listing the columns of its ones: bare, padded, or under a PEG program's header.

use super::ErrorKind::Malformed;
use super::error::Result;
use super::ones::Ones;
use super::table::{Row, Table};
use crate::Matrix;

/// The rows without their padding, which is -1 if that occurs, and else 0.
pub(super) fn lists(table: &Table, padded: bool) -> impl Iterator<Item = Row<'_>> + Clone {
    let pad = -i32::from(table.values().any(|value| value < 0));
    table.rows().map(move |Row { line, values }| {
        let padding = values.iter().rev().take_while(|&&value| padded && value == pad).count();
        Row { line, values: &values[..values.len() - padding] }
    })
}

/// Indices count from 0 if a 0 occurs that cannot be padding, and else from 1.
pub(super) fn first_index(table: &Table, padded: bool) -> i32 {
    let pads_with_zero = padded && table.values().all(|value| value >= 0);
    i32::from(pads_with_zero || table.values().all(|value| value != 0))
}

pub(super) fn read(table: &Table, padded: bool) -> Result<Matrix> {
    let (lists, first) = (lists(table, padded), first_index(table, padded));
    let places = lists.clone().flat_map(|row| row.values.iter().map(move |&j| (j, row.line)));
    let (last, line) = places.max().unwrap_or_default();
    let n = last.max(first).saturating_add(1 - first);
    fill(Ones::new(table.len() as i32, n, first, line)?, lists, first)
}

fn fill<'a>(mut ones: Ones, lists: impl Iterator<Item = Row<'a>>, first: i32) -> Result<Matrix> {
    for (i, row) in (first..).zip(lists) {
        row.values.iter().try_for_each(|&j| ones.set(i, j, true, row.line))?;
    }
    ones.into_matrix()
}

/// What the PEG program of Hu, Eleftheriou and Arnold writes above the rows.
pub(super) struct PegHeader {
    /// The numbers stand on a line each, or on one that may be padded as the rows are.
    pub(super) lines: usize,
    pub(super) n: i32,
    pub(super) m: i32,
    pub(super) width: usize,
}

/// The header, if the first three numbers could be n, m and the width of the rows below them.
pub(super) fn peg_header(table: &Table) -> Option<PegHeader> {
    let mut numbers = Vec::new();
    let lines = 1 + lists(table, true).take(3).position(|row| {
        numbers.extend(row.values);
        numbers.len() >= 3
    })?;
    let [one, other, width] = numbers[..] else { return None };
    let (n, m, rows) = (i32::max(one, other), one.min(other), || table.rows().skip(lines));
    let fits = n >= width
        && rows().map(|row| row.values.len() as i32).max() == Some(width)
        && rows().flat_map(|row| row.values).all(|value| (0..=n).contains(value));
    fits.then_some(PegHeader { lines, n, m, width: width as usize })
}

pub(super) fn read_peg(table: &Table) -> Result<Matrix> {
    let line = table.first().line;
    let cause = "expected n, m and the largest row weight, and then rows of that length";
    let PegHeader { lines, n, m, width } =
        peg_header(table).ok_or_else(|| Malformed.at(line, cause))?;
    let rows = || table.rows().skip(lines);
    if rows().len() != m as usize {
        let cause = format!("the header promises {m} rows, but the file has {}", rows().len());
        return Err(Malformed.at(table.last_line(), cause));
    }
    let mut short = rows().filter(|row| row.values.len() < width).map(|row| row.line);
    if short.next() == Some(table.last_line()) && rows().any(|row| row.values.contains(&0)) {
        return Err(Malformed.at(table.last_line(), "the file is cut short within its last row"));
    }
    // Only an index from 0 can put a 0 before the end of a row, and then none is padding.
    let padded = lists(table, true).skip(lines).all(|row| !row.values.contains(&0));
    let first = i32::from(padded);
    fill(Ones::new(m, n, first, line)?, lists(table, padded).skip(lines), first)
}
