//! A line for each row, listing the columns of its ones.

use super::error::Result;
use super::ones::Ones;
use super::table::Table;
use crate::Matrix;

/// Indices count from 0 if a 0 occurs, and else from 1.
pub(super) fn first_index(table: &Table) -> i32 {
    i32::from(table.values().all(|value| value != 0))
}

pub(super) fn read(table: &Table) -> Result<Matrix> {
    let first = first_index(table);
    let places = table.rows().flat_map(|row| row.values.iter().map(move |&j| (j, row.line)));
    let (last, line) = places.max().unwrap_or_default();
    let mut ones =
        Ones::new(table.len() as i32, last.max(first).saturating_add(1 - first), first, line)?;
    for (i, row) in (first..).zip(table.rows()) {
        row.values.iter().try_for_each(|&j| ones.set(i, j, true, row.line))?;
    }
    ones.into_matrix()
}
