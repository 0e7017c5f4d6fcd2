//! The ones of a matrix, for the formats that list them in any order.

use super::ErrorKind::{Malformed, NotBinary, TooLarge};
use super::error::Result;
use crate::Matrix;

/// The size of the largest file that is read, unpacked or written: 2 GiB.
pub(super) const MAX_BYTES: u64 = 1 << 31;

/// A side longer than this must be borne out by the number of ones.
const FREE_SIDE: usize = 1 << 20;

/// Each entry is a row, a column and the line that gave it.
pub(super) struct Ones {
    entries: Vec<(u32, u32, u32)>,
    m: usize,
    n: usize,
    first_index: i32,
}

impl Ones {
    /// A matrix of a size that the file states on `line`, in which indices start at `first_index`.
    pub(super) fn new(m: i32, n: i32, first_index: i32, line: usize) -> Result<Self> {
        let (m, n) = size(m, n, line)?;
        Ok(Self { entries: Vec::new(), m, n, first_index })
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Takes an entry, with its indices as the file gives them.
    pub(super) fn set(&mut self, row: i32, column: i32, bit: bool, line: usize) -> Result<()> {
        let row = index("row", row, self.first_index, self.m, line)?;
        let column = index("column", column, self.first_index, self.n, line)?;
        if bit {
            self.entries.push((row as u32, column as u32, line as u32));
        }
        Ok(())
    }

    pub(super) fn into_matrix(mut self) -> Result<Matrix> {
        let (m, n) = (self.m, self.n);
        check_proportion(m, n, self.len())?;
        self.entries.sort_unstable();
        for pair in self.entries.windows(2) {
            let [(row, column, _), (next_row, next_column, line)] = [pair[0], pair[1]];
            if (row, column) == (next_row, next_column) {
                let [row, column] = [row, column].map(|index| index as i32 + self.first_index);
                let cause = format!("the entry in row {row} and column {column} is repeated");
                return Err(Malformed.at(line as usize, cause));
            }
        }
        let mut rest = &self.entries[..];
        let rows = (0..m as u32).map(|row| {
            let length = rest.iter().take_while(|entry| entry.0 == row).count();
            let entries;
            (entries, rest) = rest.split_at(length);
            entries.iter().map(|entry| entry.1 as usize)
        });
        Ok(Matrix::from_rows(n, rows)?)
    }
}

/// Keeps a few bytes of header from claiming hundreds of megabytes.
pub(super) fn check_proportion(m: usize, n: usize, ones: usize) -> Result<()> {
    if m.max(n) <= FREE_SIDE + 16 * ones {
        return Ok(());
    }
    Err(TooLarge.because(format!(
        "the size, {m} by {n}, is out of all proportion to the number of ones, {ones}"
    )))
}

/// Checks the numbers of rows and columns that a file states.
pub(super) fn size(m: i32, n: i32, line: usize) -> Result<(usize, usize)> {
    let (Ok(m), Ok(n @ 1..)) = (usize::try_from(m), usize::try_from(n)) else {
        return Err(Malformed.at(line, format!("a matrix cannot have {m} rows and {n} columns")));
    };
    Matrix::check_size(m, n, 0).map_err(|error| TooLarge.at(line, error))?;
    Ok((m, n))
}

/// Counts from 0 an index that the file counts from `first`.
pub(super) fn index(
    what: &str,
    value: i32,
    first: i32,
    count: usize,
    line: usize,
) -> Result<usize> {
    let index = usize::try_from(value.saturating_sub(first)).ok().filter(|&index| index < count);
    index.ok_or_else(|| {
        let cause =
            format!("{what} {value} is out of range: there are {count}, counted from {first}");
        Malformed.at(line, cause)
    })
}

pub(super) fn bit(value: i32, line: usize) -> Result<bool> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => Err(NotBinary.at(line, format!("an entry is {value}, but must be 0 or 1"))),
    }
}
