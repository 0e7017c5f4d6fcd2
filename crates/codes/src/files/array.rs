//! A matrix of whole numbers from a binary file, which may hold bits, shifts or indices.

use tanner_core::internal::npy;

use super::ErrorKind::{Malformed, NotBinary};
use super::error::Result;
use super::ones::{Ones, size};
use super::stored::Stored;
use super::table::Table;
use super::{Format, Note, detect};

pub(super) struct Array {
    pub(super) m: usize,
    pub(super) n: usize,
    /// The row, column and value of each entry that is not 0.
    entries: Vec<(i32, i32, i32)>,
    /// A sparse array cannot tell a shift of 0 from a zero block, so it can only hold bits.
    is_dense: bool,
}

impl Array {
    /// Takes the row, column and value of entries, and gives the others 0.
    pub(super) fn sparse(
        shape: &[f64],
        entries: impl Iterator<Item = (f64, f64, f64)>,
    ) -> Result<Self> {
        let [m, n] = *shape else {
            let plural = if shape.len() == 1 { "is" } else { "es" };
            return Err(Malformed
                .because(format!("the array has {} ax{plural}, but a matrix has 2", shape.len())));
        };
        let (m, n) = size(m as i32, n as i32, 0)?;
        let whole = |(i, j, value): (f64, f64, f64)| match value as i32 {
            whole if f64::from(whole) == value => Ok((i as i32, j as i32, whole)),
            _ => Err(not_a_bit(i, j, value)),
        };
        let entries = entries.filter(|entry| entry.2 != 0.0).map(whole).collect::<Result<_>>()?;
        Ok(Self { m, n, entries, is_dense: false })
    }

    /// Takes every value, row by row or `by_columns`.
    pub(super) fn dense(
        shape: &[f64],
        by_columns: bool,
        values: impl Iterator<Item = f64>,
    ) -> Result<Self> {
        let run = if by_columns { shape.first() } else { shape.last() }
            .map_or(1, |&run| run as u64)
            .max(1);
        let entries = (0..).zip(values).filter(|entry| entry.1 != 0.0).map(|(at, value)| {
            let (slow, fast) = ((at / run) as f64, (at % run) as f64);
            if by_columns { (fast, slow, value) } else { (slow, fast, value) }
        });
        Ok(Self { is_dense: true, ..Self::sparse(shape, entries)? })
    }

    pub(super) fn from_npy(file: &[u8]) -> Result<Self> {
        let (header, items) = npy::Header::of_file(file)?;
        let shape: Vec<_> = header.shape.iter().map(|&axis| axis as f64).collect();
        Self::dense(&shape, header.fortran_order, header.dtype.values(items, 1))
    }

    pub(super) fn is_bits(&self) -> bool {
        self.entries.iter().all(|entry| entry.2 == 1)
    }

    /// Other numbers than bits are shifts if there is a `lifting`, or else need their `format`.
    pub(super) fn into_stored(
        self,
        format: Option<Format>,
        lifting: Option<usize>,
        notes: &mut Vec<Note>,
    ) -> Result<Stored> {
        let least = self.entries.iter().map(|entry| entry.2).min();
        let is_shifts = !self.is_bits() && (lifting.is_some() || least == Some(-1));
        if let Some(format) = format
            .or(is_shifts.then_some(Format::ShiftTable))
            .filter(|_| self.is_dense && self.m > 0)
        {
            return Ok(detect::read(self.table(), Some(format), lifting, notes)?.1);
        }
        let mut ones = Ones::new(self.m as i32, self.n as i32, 0, 0)?;
        for (i, j, value) in self.entries {
            if value != 1 {
                return Err(not_a_bit(i.into(), j.into(), value.into()));
            }
            ones.set(i, j, true, 0)?;
        }
        Ok(ones.into_matrix()?.into())
    }

    fn table(&self) -> Table {
        let (mut values, mut table) = (vec![0; self.m * self.n], Table::default());
        for &(i, j, value) in &self.entries {
            values[i as usize * self.n + j as usize] = value;
        }
        values.chunks(self.n).for_each(|row| table.push(0, row.iter().copied()));
        table
    }
}

fn not_a_bit(i: f64, j: f64, value: f64) -> super::Error {
    NotBinary.because(format!("entry [{i}, {j}], counted from 0, is {value}, but must be 0 or 1"))
}

/// The row or column of each entry of a compressed sparse matrix, given where each one `starts`.
#[cfg(feature = "mat-npz")]
pub(super) fn uncompressed(
    starts: &[f64],
    lines: f64,
    stored: usize,
) -> Result<impl Iterator<Item = f64>> {
    let is_whole = starts.len() as f64 == lines + 1.0 && starts.first() == Some(&0.0);
    if !is_whole || !starts.is_sorted() || starts.last() > Some(&(stored as f64)) {
        return Err(Malformed.because("the pointers of the sparse matrix are damaged"));
    }
    let counts = starts.windows(2).map(|pair| (pair[1] - pair[0]) as usize);
    Ok((0..).zip(counts).flat_map(|(line, count)| std::iter::repeat_n(f64::from(line), count)))
}
