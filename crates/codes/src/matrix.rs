use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;

use sprs::{CsMat, CsMatBase, CsMatI, SpIndex};

use crate::{Error, Word};

/// Where the ones are. It stores no values.
type Pattern = CsMatI<(), u32>;

/// A sparse matrix over GF(2), which can be read by rows and by columns.
///
/// As a parity-check matrix H it has a row for each of `m` checks and a column for each of `n` bits.
/// It has at most 2²⁴ rows or columns, and 2²⁸ ones.
///
/// ```
/// use tanner_codes::Matrix;
///
/// let h = Matrix::from_rows(3, [[0, 1], [1, 2]])?;
/// assert_eq!(h.column(1), [0, 1]);
/// assert!(h.is_codeword(&"111".parse()?));
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    rows: Pattern,
    columns: Pattern,
}

impl Matrix {
    pub(crate) const MAX_SIDE: usize = 1 << 24;
    pub(crate) const MAX_ONES: usize = 1 << 28;

    /// The matrix of `n` columns in which each row has ones in the columns listed, in any order.
    ///
    /// Refuses a column past the end, a column listed twice in a row, and sizes past the limits.
    pub fn from_rows<R>(n: usize, rows: impl IntoIterator<Item = R>) -> Result<Self, Error>
    where
        R: IntoIterator<Item: Borrow<usize>>,
    {
        Self::check_size(0, n, 0)?;
        let (mut starts, mut entries) = (vec![0], Vec::new());
        for (row, columns) in rows.into_iter().enumerate() {
            let start = entries.len();
            for column in columns.into_iter().map(|column| *column.borrow()) {
                if column >= n {
                    return Err(Error::EntryOutside { row, column, n });
                }
                entries.push(column as u32);
                Self::check_size(0, n, entries.len())?;
            }
            Self::check_size(row + 1, n, 0)?;
            entries[start..].sort_unstable();
            if let Some(pair) = entries[start..].windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(Error::RepeatedEntry { row, column: pair[0] as usize });
            }
            starts.push(entries.len() as u32);
        }
        let values = vec![(); entries.len()];
        let rows = Pattern::new((starts.len() - 1, n), starts, entries, values);
        Ok(Self { columns: rows.to_csc(), rows })
    }

    /// The matrix of `m` rows in which each column has ones in the rows listed, in any order.
    pub fn from_columns<C>(m: usize, columns: impl IntoIterator<Item = C>) -> Result<Self, Error>
    where
        C: IntoIterator<Item: Borrow<usize>>,
    {
        Self::check_size(m, 0, 0)?;
        match Self::from_rows(m, columns) {
            Ok(transpose) => Ok(transpose.transposed()),
            Err(Error::RepeatedEntry { row, column }) => {
                Err(Error::RepeatedEntry { row: column, column: row })
            }
            Err(Error::EntryOutside { row: column, column: row, .. }) => {
                let name = format!("a row listed in column {column}");
                Err(Error::out_of_range(&name, row, format!("below {m}")))
            }
            Err(error) => Err(error),
        }
    }

    /// The matrix whose rows are these words, each of `n` bits.
    pub fn from_words(n: usize, rows: &[Word]) -> Result<Self, Error> {
        rows.iter().try_for_each(|row| crate::CoreError::check_length(n, row.len()))?;
        Self::from_rows(n, rows.iter().map(Word::ones))
    }

    /// Copies an `sprs` matrix in either storage order. Every stored value must be 0 or 1.
    pub fn from_sprs<N, I, P, Ps, Is, Ns>(
        matrix: &CsMatBase<N, I, Ps, Is, Ns, P>,
    ) -> Result<Self, Error>
    where
        N: PartialEq + From<bool>,
        I: SpIndex,
        P: SpIndex,
        Ps: Deref<Target = [P]>,
        Is: Deref<Target = [I]>,
        Ns: Deref<Target = [N]>,
    {
        Self::check_size(matrix.rows(), matrix.cols(), 0)?;
        let mut rows = vec![Vec::new(); matrix.rows()];
        for (value, (row, column)) in matrix.iter() {
            let (row, column) = (row.index(), column.index());
            if *value == N::from(true) {
                rows[row].push(column);
            } else if *value != N::from(false) {
                return Err(Error::NotBinary { row, column });
            }
        }
        Self::from_rows(matrix.cols(), rows)
    }

    /// A copy as an `sprs` matrix of ones, stored by rows.
    pub fn to_sprs<N: Clone + From<bool>>(&self) -> CsMat<N> {
        let widen = |indices: &[u32]| indices.iter().map(|&index| index as usize).collect();
        let (starts, entries) = (self.rows.indptr(), self.rows.indices());
        let ones = vec![N::from(true); self.ones()];
        CsMat::new(self.rows.shape(), widen(starts.raw_storage()), widen(entries), ones)
    }

    /// Passes if a matrix of this size is within the limits.
    #[inline]
    pub(crate) fn check_size(m: usize, n: usize, ones: usize) -> Result<(), Error> {
        if m.max(n) <= Self::MAX_SIDE && ones <= Self::MAX_ONES {
            return Ok(());
        }
        let found = match () {
            () if n > Self::MAX_SIDE => format!("{n} columns"),
            () if m > Self::MAX_SIDE => format!("{m} rows"),
            () => format!("{ones} ones"),
        };
        Err(Error::TooLarge(format!(
            "a matrix with {found} is too large: the limits are {} rows or columns and {} ones",
            Self::MAX_SIDE,
            Self::MAX_ONES
        )))
    }

    /// The number of rows.
    #[inline]
    pub fn m(&self) -> usize {
        self.rows.rows()
    }

    /// The number of columns.
    #[inline]
    pub fn n(&self) -> usize {
        self.rows.cols()
    }

    /// The number of ones, which are the edges of the Tanner graph.
    #[inline]
    pub fn ones(&self) -> usize {
        self.rows.indices().len()
    }

    /// The columns in which row `i` has a one, in order. Panics past the end, as indexing does.
    #[inline]
    pub fn row(&self, i: usize) -> &[u32] {
        line(&self.rows, i)
    }

    /// The rows in which column `j` has a one, in order. Panics past the end, as indexing does.
    #[inline]
    pub fn column(&self, j: usize) -> &[u32] {
        line(&self.columns, j)
    }

    /// Every [row](Self::row) in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.m()).map(|i| self.row(i))
    }

    /// Every [column](Self::column) in turn.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.n()).map(|j| self.column(j))
    }

    /// The transpose.
    #[must_use]
    pub fn transposed(self) -> Self {
        Self { rows: self.columns.transpose_into(), columns: self.rows.transpose_into() }
    }

    /// A bit for each row, which is 1 if `word` fails that check. Refuses a word without `n` bits.
    pub fn syndrome(&self, word: &Word) -> Result<Word, Error> {
        crate::CoreError::check_length(self.n(), word.len())?;
        Ok(self.rows().map(|row| parity(row, word)).collect())
    }

    /// Whether `word` has `n` bits and passes every check.
    pub fn is_codeword(&self, word: &Word) -> bool {
        word.len() == self.n() && !self.rows().any(|row| parity(row, word))
    }

    /// The lanes that fail a check, of 64 words with a plane for each position.
    #[doc(hidden)]
    pub fn failing_lanes(&self, planes: &[u64]) -> u64 {
        let parities = |row: &[u32]| row.iter().fold(0, |sum, &j| sum ^ planes[j as usize]);
        self.rows().fold(0, |lanes, row| lanes | parities(row))
    }
}

#[inline]
fn line(pattern: &Pattern, index: usize) -> &[u32] {
    let starts = pattern.indptr().into_raw_storage();
    &pattern.indices()[starts[index] as usize..starts[index + 1] as usize]
}

#[inline]
fn parity(row: &[u32], word: &Word) -> bool {
    let blocks = word.blocks();
    row.iter().fold(0, |sum, &j| sum ^ blocks[j as usize / 64] >> (j % 64)) & 1 == 1
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Matrix({} x {}, {} ones)", self.m(), self.n(), self.ones())
    }
}
