//! Every entry written out: as text, or as a NumPy array.

use std::io::{self, Write};

use tanner_core::internal::npy;

use super::ErrorKind::{Malformed, NotBinary};
use super::error::Result;
use super::ones::{bit, size};
use super::table::Table;
use crate::Matrix;

pub(super) fn read(table: &mut Table) -> Result<Matrix> {
    drop_frame(table);
    let n = table.require_width()?;
    for row in table.rows() {
        row.values.iter().try_for_each(|&value| bit(value, row.line).map(drop))?;
    }
    let rows = table.rows().map(|row| (0..n).filter(move |&j| row.values[j] == 1));
    Ok(Matrix::from_rows(n, rows)?)
}

/// Drops a line that gives the size, and the numbers of the columns and rows.
fn drop_frame(table: &mut Table) {
    let first = table.first().values;
    if let Some(second) = table.get(1) {
        let (m, width) = (table.len() - 1, second.values.len());
        let gives_size = |a: i32, b: i32| [[a, b], [b, a]].contains(&[m as i32, width as i32]);
        let is_bits = first.iter().all(|&value| value <= 1) && first.len() == width;
        let numbers_columns = table.first_row_counts() && [width, width - 1].contains(&first.len());
        if !is_bits && (numbers_columns || matches!(*first, [a, b] if gives_size(a, b))) {
            let has_labels = numbers_columns && first.len() < width;
            table.drop_first_row();
            if has_labels && table.width().is_some() {
                table.drop_first_column();
            }
        }
    }
    if table.first_column_counts() && table.rows().any(|row| row.values[0] > 1) {
        table.drop_first_column();
    }
}

pub(super) fn read_npy(mut bytes: &[u8]) -> Result<Matrix> {
    let header = npy::Header::read(&mut bytes)?;
    let [m, n] = header.shape[..] else {
        let axes = header.shape.len();
        return Err(Malformed.because(format!("the array has {axes} axes, but a matrix has 2")));
    };
    let [m, n] = [m, n].map(|side| i32::try_from(side).unwrap_or(i32::MAX));
    let (m, n) = size(m, n, 0)?;
    if bytes.len() as u64 != header.bytes {
        let (expected, found) = (header.bytes, bytes.len());
        return Err(
            Malformed.because(format!("expected {expected} bytes of data, but found {found}"))
        );
    }
    super::ones::check_proportion(m, n, bytes.len())?;
    let item = header.dtype.size();
    let entry = |i: usize, j: usize| {
        let at = if header.fortran_order { j * m + i } else { i * n + j };
        header.dtype.value(&bytes[at * item..][..item])
    };
    let mut places = (0..m).flat_map(|i| (0..n).map(move |j| (i, j)));
    if let Some((i, j)) = places.find(|&(i, j)| ![0.0, 1.0].contains(&entry(i, j))) {
        let cause = format!("entry [{i}, {j}] is {}, but must be 0 or 1", entry(i, j));
        return Err(NotBinary.because(cause));
    }
    Ok(Matrix::from_rows(n, (0..m).map(|i| (0..n).filter(move |&j| entry(i, j) == 1.0)))?)
}

pub(super) fn write(out: &mut dyn Write, matrix: &Matrix, separator: u8) -> io::Result<()> {
    let mut line = [b'0', separator].repeat(matrix.n());
    line.pop();
    line.push(b'\n');
    for row in matrix.rows() {
        row.iter().for_each(|&j| line[2 * j as usize] = b'1');
        out.write_all(&line)?;
        row.iter().for_each(|&j| line[2 * j as usize] = b'0');
    }
    Ok(())
}
