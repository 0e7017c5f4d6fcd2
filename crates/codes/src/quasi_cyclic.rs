use crate::{Error, Matrix};

/// A matrix made of Z × Z circulant blocks, given by the shifts in each block.
///
/// A shift `s` puts a one in row `r` and column `(r + s) mod Z` of its block, for every `r`. A block
/// may have any number of shifts.
///
/// ```
/// use tanner_codes::QuasiCyclic;
///
/// // Each entry is (block row, block column, shift).
/// let table = QuasiCyclic::new(3, 1, 2, [(0, 0, 0), (0, 1, 1)])?;
/// assert_eq!(table.expand().row(2), [2, 3]);
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuasiCyclic {
    lifting: usize,
    block_rows: usize,
    block_columns: usize,
    entries: Vec<(usize, usize, usize)>,
}

impl QuasiCyclic {
    /// A table from its entries, each a block row, a block column and a shift, in any order.
    ///
    /// Refuses an entry outside the table, a shift of `lifting` or more, an entry given twice, and a
    /// table whose matrix would be too large.
    pub fn new(
        lifting: usize,
        block_rows: usize,
        block_columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, usize)>,
    ) -> Result<Self, Error> {
        Error::check_range("the lifting size", lifting, 1, Matrix::MAX_SIDE)?;
        let (m, n) = (block_rows.saturating_mul(lifting), block_columns.saturating_mul(lifting));
        Matrix::check_size(m, n, 0)?;
        let mut sorted = Vec::new();
        for (row, column, shift) in entries {
            for (name, value, end) in [
                ("a block row", row, block_rows),
                ("a block column", column, block_columns),
                ("a shift", shift, lifting),
            ] {
                if value >= end {
                    return Err(Error::out_of_range(name, value, format!("below {end}")));
                }
            }
            sorted.push((row, column, shift));
            Matrix::check_size(m, n, sorted.len() * lifting)?;
        }
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            let (row, column, shift) = pair[0];
            let (row, column) = (row * lifting, column * lifting + shift);
            return Err(Error::RepeatedEntry { row, column });
        }
        Ok(Self { lifting, block_rows, block_columns, entries: sorted })
    }

    /// Every table with a lifting of 2 or more whose matrix is this one, from the largest lifting down.
    #[doc(hidden)]
    pub fn tables_of(matrix: &Matrix) -> impl Iterator<Item = Self> + '_ {
        (2..=matrix.m().min(matrix.n())).rev().filter_map(|z| Self::with_lifting(matrix, z))
    }

    fn with_lifting(matrix: &Matrix, z: usize) -> Option<Self> {
        let (m, n) = (matrix.m(), matrix.n());
        let follows_first = |i: usize| {
            let (first, row) = (matrix.row(i - i % z), matrix.row(i));
            let shifted = |j: usize| (j - j % z + (j + i) % z) as u32;
            first.len() == row.len()
                && first.iter().all(|&j| row.binary_search(&shifted(j as usize)).is_ok())
        };
        if m % z != 0 || n % z != 0 || !(0..m).all(follows_first) {
            return None;
        }
        let entries = (0..m / z).flat_map(|i| {
            matrix.row(i * z).iter().map(move |&j| (i, j as usize / z, j as usize % z))
        });
        Self::new(z, m / z, n / z, entries).ok()
    }

    /// Z, the side of a block.
    pub fn lifting(&self) -> usize {
        self.lifting
    }

    /// The number of rows of blocks.
    pub fn block_rows(&self) -> usize {
        self.block_rows
    }

    /// The number of columns of blocks.
    pub fn block_columns(&self) -> usize {
        self.block_columns
    }

    /// Every block row, block column and shift, sorted in that order.
    pub fn entries(&self) -> &[(usize, usize, usize)] {
        &self.entries
    }

    /// The shifts of one block, in order. A block of zeros has none.
    pub fn shifts(&self, row: usize, column: usize) -> impl Iterator<Item = usize> + '_ {
        let start = self.entries.partition_point(|&entry| entry < (row, column, 0));
        let block = self.entries[start..].iter().take_while(move |e| (e.0, e.1) == (row, column));
        block.map(|entry| entry.2)
    }

    /// The whole matrix.
    pub fn expand(&self) -> Matrix {
        self.corner(self.block_rows * self.lifting, self.block_columns * self.lifting)
    }

    /// The first `m` rows and `n` columns of the matrix.
    pub(crate) fn corner(&self, m: usize, n: usize) -> Matrix {
        let z = self.lifting;
        let rows = (0..self.block_rows).flat_map(|row| {
            let start = |row| self.entries.partition_point(|entry| entry.0 < row);
            let entries = &self.entries[start(row)..start(row + 1)];
            (0..z).map(move |r| entries.iter().map(move |&(_, j, shift)| j * z + (r + shift) % z))
        });
        let rows = rows.take(m).map(|row| row.filter(|&j| j < n));
        Matrix::from_rows(n, rows).expect("`new` checked the table")
    }
}
