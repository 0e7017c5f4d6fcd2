//! From the matrix that a file stores to the code that is meant.

use super::ErrorKind::Unsupported;
use super::error::Result;
use super::{Note, Orientation};
use crate::{Code, Matrix, Puncturing, QuasiCyclic};

/// What a file holds, before it is turned the right way round.
pub(super) struct Stored {
    pub code: Code,
    pub punctured: Vec<usize>,
    pub shortened: Vec<usize>,
    /// Whether the file leaves no doubt as to which side is the bits.
    pub as_written: bool,
}

impl From<Code> for Stored {
    fn from(code: Code) -> Self {
        Self { code, punctured: Vec::new(), shortened: Vec::new(), as_written: false }
    }
}

impl From<Matrix> for Stored {
    fn from(matrix: Matrix) -> Self {
        Code::new(matrix).into()
    }
}

pub(super) fn orient(
    stored: Stored,
    orientation: Orientation,
    notes: &mut Vec<Note>,
) -> Result<Code> {
    let Stored { code, punctured, shortened, as_written } = stored;
    let (m, n) = (code.matrix().m(), code.n());
    let sends_all = punctured.is_empty() && shortened.is_empty();
    let transpose = match orientation {
        Orientation::Auto => m > n && sends_all && !as_written,
        Orientation::AsWritten => false,
        Orientation::Transposed => true,
    };
    if !transpose {
        let puncturing = Puncturing::new(n, &punctured, &shortened).map_err(crate::Error::from)?;
        return Ok(code.with_puncturing(puncturing)?);
    }
    if !sends_all || m == 0 {
        let cause =
            "a matrix with no rows, or with punctured or shortened columns, cannot be transposed";
        return Err(Unsupported.because(cause));
    }
    if orientation == Orientation::Auto {
        notes.push(Note::Transposed { n: m, m: n });
    }
    Ok(match code.quasi_cyclic() {
        Some(blocks) => transposed(blocks)?.into(),
        None => code.matrix().clone().transposed().into(),
    })
}

fn transposed(blocks: &QuasiCyclic) -> Result<QuasiCyclic> {
    let z = blocks.lifting();
    let entries = blocks.entries().iter().map(|&(i, j, shift)| (j, i, (z - shift) % z));
    Ok(QuasiCyclic::new(z, blocks.block_columns(), blocks.block_rows(), entries)?)
}

/// The code that the rows of `generator` span.
///
/// H generates the dual code. Eliminating from the right puts its identity in the last columns.
pub(super) fn spanned_by(generator: &Code) -> Result<Code> {
    let reversed = |matrix: &Matrix| {
        let last = matrix.n() - 1;
        let rows = (0..matrix.m()).rev().map(|i| matrix.row(i).iter().map(|&j| last - j as usize));
        Matrix::from_rows(matrix.n(), rows)
    };
    let dual = Code::new(reversed(generator.matrix())?).generator()?;
    Ok(Code::new(reversed(&dual)?).with_puncturing(generator.puncturing().clone())?)
}
