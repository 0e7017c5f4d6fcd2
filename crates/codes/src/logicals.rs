//! The logical operators of a quantum code.

use tanner_core::Key;

use crate::{Code, CoreError, Error, Matrix, Word};

/// Says which errors of one type harm a CSS code, whose checks of the other type are the rows of H.
///
/// The *residue* is the error plus the decoder's guess. It is harmless if it passes every check and
/// commutes with every logical operator: H r = 0 and L r = 0.
///
/// ```
/// use tanner_codes::{Code, Logicals, Matrix};
///
/// // The [[4,2,2]] code.
/// let code = Code::new(Matrix::from_rows(4, [[0, 1, 2, 3]])?);
/// let logicals = Logicals::new(&code, Matrix::from_rows(4, [[0, 1], [0, 2]])?)?;
/// assert!(!logicals.is_error(&"1111".parse()?)?);
/// assert!(logicals.is_error(&"1100".parse()?)?);
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Logicals {
    /// The rows of H, and then those of L.
    stacked: Code,
    code_id: String,
    id: String,
    seem_of_other_type: bool,
}

impl Logicals {
    /// `operators` has a row for each logical operator of the checks' own type: Z operators for Z checks.
    ///
    /// Refuses another width than the code's, and rows that are all sums of checks.
    pub fn new(code: &Code, operators: Matrix) -> Result<Self, Error> {
        let refuse = |why: String| Err(CoreError::Unsuitable(why).into());
        let n = code.n();
        if operators.n() != n {
            let found = operators.n();
            return refuse(format!(
                "the logical operators have {found} bits, but the code has {n}"
            ));
        }
        let rows = code.matrix().rows().chain(operators.rows());
        let stacked = Matrix::from_rows(n, rows.map(|row| row.iter().map(|&j| j as usize)))?;
        let stacked = Code::new(stacked).with_puncturing(code.puncturing().clone())?;
        if stacked.try_encoder()?.k() == code.try_encoder()?.k() {
            return refuse(
                "every logical operator is a sum of rows of H, so no codeword could flip one"
                    .into(),
            );
        }
        let with_row = |key: Key, row: &[u32]| {
            row.iter().fold(key.with(row.len() as u64), |key, &j| key.with(j.into()))
        };
        let hash = operators.rows().fold(Key::new(n as u64), with_row).stream().bits();
        let commutes = |row: &[u32]| commutes_with_checks(code.matrix(), row);
        let seem_of_other_type =
            operators.rows().all(commutes) && !code.matrix().rows().all(commutes);
        Ok(Self { stacked, code_id: code.id(), id: format!("{hash:016x}"), seem_of_other_type })
    }

    /// A sentence on why these may be the wrong operators, if there is cause to think so.
    pub fn warning(&self) -> Option<&str> {
        self.seem_of_other_type.then_some(
            "every logical operator is a codeword of H, as those of the other type are; Z checks \
             need the Z operators, and X checks the X operators",
        )
    }

    /// 16 hexadecimal digits that hash the operators. It is the same in every release.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The [identity](Code::id) of the code that they belong to.
    #[doc(hidden)]
    pub fn code_id(&self) -> &str {
        &self.code_id
    }

    /// Whether a residue fails a check or flips a logical operator. Refuses one without n bits.
    pub fn is_error(&self, residue: &Word) -> Result<bool, Error> {
        Ok(!self.stacked.matrix().syndrome(residue)?.is_zero())
    }

    /// The lanes that are [in error](Self::is_error), of 64 residues with a plane for each position.
    #[doc(hidden)]
    pub fn lanes_in_error(&self, residues: &[u64]) -> u64 {
        self.stacked.matrix().failing_lanes(residues)
    }
}

/// Whether the word with ones at these positions has an even number of them in every row.
fn commutes_with_checks(matrix: &Matrix, positions: &[u32]) -> bool {
    let mut checks: Vec<_> = positions.iter().flat_map(|&j| matrix.column(j as usize)).collect();
    checks.sort_unstable();
    checks.chunk_by(PartialEq::eq).all(|run| run.len() % 2 == 0)
}
