use std::fmt;
use std::sync::{Arc, OnceLock};

use tanner_core::Key;

use crate::{Bch, CoreError, Encoder, Error, Matrix, Puncturing, QuasiCyclic};

const MAX_DENSE_ROWS: usize = 1 << 16;

/// A binary linear code: a parity-check matrix, which positions are sent, and any known structure.
///
/// Cloning is cheap. The rank and the encoder are worked out when first needed, once for all clones.
#[derive(Clone)]
pub struct Code {
    matrix: Arc<Matrix>,
    structure: Arc<Structure>,
    puncturing: Puncturing,
    encoder: Arc<OnceLock<Encoder>>,
}

enum Structure {
    None,
    QuasiCyclic(QuasiCyclic),
    Bch(Bch),
}

impl Code {
    /// The code whose parity-check matrix is `matrix`, with every position sent.
    pub fn new(matrix: Matrix) -> Self {
        let structure = Bch::with_matrix(&matrix).map_or(Structure::None, Structure::Bch);
        Self::with_structure(matrix, structure)
    }

    /// The code of the first `m` rows and `n` columns of a table's matrix, as 5G's rate matching
    /// leaves them. The corner may cut through blocks.
    pub fn from_corner(table: &QuasiCyclic, m: usize, n: usize) -> Result<Self, Error> {
        let z = table.lifting();
        Error::check_range("the number of rows kept", m, 0, table.block_rows() * z)?;
        Error::check_range("the number of columns kept", n, 0, table.block_columns() * z)?;
        let (rows, columns) = (m.div_ceil(z), n.div_ceil(z));
        let entries = table.entries().iter().copied().filter(|&(i, j, _)| i < rows && j < columns);
        let table = QuasiCyclic::new(z, rows, columns, entries)?;
        Ok(Self::with_structure(table.corner(m, n), Structure::QuasiCyclic(table)))
    }

    fn with_structure(matrix: Matrix, structure: Structure) -> Self {
        Self {
            puncturing: Puncturing::none(matrix.n()),
            matrix: Arc::new(matrix),
            structure: Arc::new(structure),
            encoder: Arc::default(),
        }
    }

    /// The same matrix, with `puncturing` in place of whatever was punctured or shortened before.
    pub fn with_puncturing(&self, puncturing: Puncturing) -> Result<Self, Error> {
        CoreError::check_length(self.n(), puncturing.n())?;
        let same_words = puncturing.shortened() == self.puncturing.shortened();
        let encoder = if same_words { self.encoder.clone() } else { Arc::default() };
        Ok(Self { puncturing, encoder, ..self.clone() })
    }

    /// The parity-check matrix H, with its punctured and shortened columns.
    #[inline]
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The width of H, which counts the positions that are not sent.
    #[inline]
    pub fn n(&self) -> usize {
        self.matrix.n()
    }

    /// The number of message bits: n minus the rank of H, once the shortened columns are struck out.
    pub fn k(&self) -> usize {
        self.encoder().k()
    }

    /// k over the number of bits sent.
    pub fn rate(&self) -> f64 {
        self.k() as f64 / self.puncturing.sent_len().max(1) as f64
    }

    /// 16 hexadecimal digits that hash H and the punctured and shortened positions. The order of
    /// the rows counts, as it does to a layered decoder. It is the same in every release.
    pub fn id(&self) -> String {
        fn list(key: Key, items: impl ExactSizeIterator<Item = u64>) -> Key {
            let key = key.with(items.len() as u64);
            items.fold(key, Key::with)
        }
        let mut key = Key::new(self.n() as u64).with(self.matrix.m() as u64);
        for row in self.matrix.rows() {
            key = list(key, row.iter().map(|&j| j.into()));
        }
        for positions in [self.puncturing.punctured(), self.puncturing.shortened()] {
            key = list(key, positions.iter().map(|&j| j as u64));
        }
        format!("{:016x}", key.stream().bits())
    }

    /// Which positions are sent.
    #[inline]
    pub fn puncturing(&self) -> &Puncturing {
        &self.puncturing
    }

    /// The table of shifts, if the code was made from one and H is the whole of its matrix.
    pub fn quasi_cyclic(&self) -> Option<&QuasiCyclic> {
        let whole = |size: usize, table: &QuasiCyclic| size.is_multiple_of(table.lifting());
        self.enclosing_table()
            .filter(|table| whole(self.matrix.m(), table) && whole(self.n(), table))
    }

    /// The table of shifts, even if H is [a corner](Self::from_corner) that lacks part of its last
    /// block row and block column.
    pub fn enclosing_table(&self) -> Option<&QuasiCyclic> {
        if let Structure::QuasiCyclic(table) = &*self.structure { Some(table) } else { None }
    }

    /// The field and designed distance, if H is the matrix that [`Bch`] describes.
    pub fn bch(&self) -> Option<&Bch> {
        if let Structure::Bch(bch) = &*self.structure { Some(bch) } else { None }
    }

    /// The systematic encoder. Setting it up takes whatever time and memory the matrix needs, as do
    /// [`k`](Self::k) and [`rate`](Self::rate); call [`try_encoder`](Self::try_encoder) first to
    /// bound them.
    pub fn encoder(&self) -> &Encoder {
        self.encoder.get_or_init(|| self.unbounded_encoder(self.puncturing.shortened()))
    }

    /// The systematic encoder, unless it needs a dense elimination of more than 65,536 rows, which
    /// takes 512 MB. A random (3,6) code comes to that at about two million bits.
    pub fn try_encoder(&self) -> Result<&Encoder, Error> {
        if let Some(encoder) = self.encoder.get() {
            return Ok(encoder);
        }
        let encoder = Encoder::new(&self.matrix, self.puncturing.shortened(), MAX_DENSE_ROWS)?;
        Ok(self.encoder.get_or_init(|| encoder))
    }

    fn unbounded_encoder(&self, shortened: &[usize]) -> Encoder {
        Encoder::new(&self.matrix, shortened, usize::MAX).expect("only the limit refuses a matrix")
    }

    /// The rank of the whole of H over GF(2), shortened columns included.
    pub fn rank(&self) -> usize {
        let whole = self.puncturing.shortened().is_empty();
        self.n() - if whole { self.k() } else { self.unbounded_encoder(&[]).k() }
    }

    /// The generator matrix G, whose rows are the codewords of the messages of weight 1. It is in
    /// reduced row echelon form, so two matrices H describe one code just when they give one G.
    ///
    /// G is dense. It is refused if k (n - k + 1) is more than 2²⁸, or k n more than 2³².
    pub fn generator(&self) -> Result<Matrix, Error> {
        let encoder = self.try_encoder()?;
        let (n, k) = (self.n() as u64, encoder.k() as u64);
        if k * (n - k + 1) > Matrix::MAX_ONES as u64 || k * n > 1 << 32 {
            return Err(Error::TooLarge(format!(
                "the generator matrix of a code with n = {n} and k = {k} is too large: \
                 k (n - k + 1) may be at most 2^28, and k n at most 2^32"
            )));
        }
        let rows = encoder.generator_rows().map(|row| row.ones().collect::<Vec<_>>());
        Matrix::from_rows(self.n(), rows)
    }
}

impl From<Matrix> for Code {
    fn from(matrix: Matrix) -> Self {
        Self::new(matrix)
    }
}

impl From<QuasiCyclic> for Code {
    fn from(table: QuasiCyclic) -> Self {
        Self::with_structure(table.expand(), Structure::QuasiCyclic(table))
    }
}

impl From<Bch> for Code {
    fn from(bch: Bch) -> Self {
        Self::with_structure(bch.matrix(), Structure::Bch(bch))
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Code({:?}, {} bits sent)", self.matrix, self.puncturing.sent_len())
    }
}
