//! Every entry written out as text.

use std::io::{self, Write};

use super::ErrorKind::Ambiguous;
use super::error::Result;
use super::note::Note;
use super::ones::bit;
use super::table::{Row, Table};
use crate::Matrix;

pub(super) fn read(table: &mut Table) -> Result<Matrix> {
    drop_frame(table);
    let n = table.require_width()?;
    for row in table.rows() {
        row.values.iter().try_for_each(|&value| bit(value, row.line).map(drop))?;
    }
    match two_parts(table, n) {
        Some((line, true)) => {
            let cause =
                "the rows from here on are the dual of those above, as with G and H: keep one";
            return Err(Ambiguous.at(line, cause));
        }
        Some((line, false)) => table.notes.push(Note::Stacked { line }),
        None => {}
    }
    let rows = table.rows().map(|row| (0..n).filter(move |&j| row.values[j] == 1));
    Ok(Matrix::from_rows(n, rows)?)
}

/// If one gap parts the rows, the line after it, and whether the parts are each other's duals.
fn two_parts(table: &Table, n: usize) -> Option<(usize, bool)> {
    let rows: Vec<_> = table.rows().collect();
    let mut parts = rows.chunk_by(|row, next| next.line <= row.line + 1);
    let (Some(above), Some(below), None) = (parts.next(), parts.next(), parts.next()) else {
        return None;
    };
    let product = |one: &Row, other: &Row| {
        one.values.iter().zip(other.values).map(|(a, b)| a * b).sum::<i32>()
    };
    let is_dual = rows.len() == n
        && above.iter().all(|one| below.iter().all(|other| product(one, other) % 2 == 0));
    // Two rows alone are more likely a double-spaced file.
    (is_dual || rows.len() > 2).then_some((below[0].line, is_dual))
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
