//! Some word that has a given syndrome.

use tanner_core::batch::LANES;

use crate::{Code, CoreError, Error, Matrix, Puncturing, SimdLevel, Word};

/// The pairs (s, x) with H x = s are the codewords of [I H]. That code's encoder takes its message
/// from the first positions that it can, so it turns the independent bits of s into an x.
#[derive(Clone, Debug)]
pub(super) struct Solver {
    pairs: Code,
    m: usize,
}

/// The solutions for up to 64 syndromes.
pub(super) struct Solutions {
    /// A plane for each position.
    pub(super) words: Vec<u64>,
    /// The lanes whose syndrome no word has, since it breaks a dependency among the rows of H.
    pub(super) impossible: u64,
}

impl Solver {
    pub(super) fn new(code: &Code) -> Result<Self, Error> {
        let (m, n) = (code.matrix().m(), code.n());
        let rows = code.matrix().rows().enumerate();
        let rows = rows.map(|(i, row)| row.iter().map(|&j| m + j as usize).chain([i]));
        let shortened: Vec<_> = code.puncturing().shortened().iter().map(|j| m + j).collect();
        let pairs = Code::new(Matrix::from_rows(m + n, rows)?);
        let pairs = pairs.with_puncturing(Puncturing::new(m + n, &[], &shortened)?)?;
        pairs.try_encoder()?;
        Ok(Self { pairs, m })
    }

    pub(super) fn solve(&self, syndromes: &[Word]) -> Result<Solutions, CoreError> {
        let mut planes = vec![0; self.m];
        for (syndrome, lane) in syndromes.iter().zip(0..LANES) {
            CoreError::check_length(self.m, syndrome.len())?;
            syndrome.ones().for_each(|check| planes[check] |= 1 << lane);
        }
        let encoder = self.pairs.encoder();
        let bit = |&position: &usize| planes.get(position).copied().unwrap_or(0);
        let message: Vec<_> = encoder.message_positions().iter().map(bit).collect();
        let mut pairs = vec![0; encoder.n()];
        encoder.encode_planes(&message, &mut pairs, 1, SimdLevel::SCALAR)?;
        let impossible = pairs.iter().zip(&planes).fold(0, |any, (got, given)| any | got ^ given);
        Ok(Solutions { words: pairs.split_off(self.m), impossible })
    }
}
