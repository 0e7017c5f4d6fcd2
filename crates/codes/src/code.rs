use std::fmt;
use std::sync::{Arc, OnceLock};

use tanner_core::Key;

use crate::{Bch, CoreError, Encoder, Error, Matrix, Puncturing, QuasiCyclic};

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
        Self::with_structure(matrix, Structure::None)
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

    /// The table of shifts, if the code was made from one.
    pub fn quasi_cyclic(&self) -> Option<&QuasiCyclic> {
        if let Structure::QuasiCyclic(table) = &*self.structure { Some(table) } else { None }
    }

    /// The field and designed distance, if the code was made as a BCH code.
    pub fn bch(&self) -> Option<&Bch> {
        if let Structure::Bch(bch) = &*self.structure { Some(bch) } else { None }
    }

    /// The systematic encoder.
    pub fn encoder(&self) -> &Encoder {
        self.encoder.get_or_init(|| Encoder::new(&self.matrix, self.puncturing.shortened()))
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
