//! Feldman, Wainwright and Karger, "Using linear programming to decode binary linear codes", solved as
//! in Barman, Liu, Draper and Recht, "Decomposition methods for large scale LP decoding".
//!
//! A bit x of the papers is held as s = 1 - 2x, so that 0 and 1 differ only in sign, and rounding
//! treats them exactly alike.

mod admm;
mod polytope;
mod pool;

use tanner_core::batch::{Batch, Outcomes};
use tanner_core::with_simd;

use crate::lanes::{Plain, Width};
use crate::{Code, Decoded, Decoder, Error, Received};

/// The options of [`LinearProgramming`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinearProgrammingOptions {
    iterations: u32,
}

impl Default for LinearProgrammingOptions {
    fn default() -> Self {
        Self { iterations: 1000 }
    }
}

impl LinearProgrammingOptions {
    /// The most iterations to run. The default is 1,000.
    #[must_use]
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations }
    }
}

/// Linear-programming (LP) decoding, by the alternating direction method of multipliers (ADMM).
///
/// It minimises Σ LLR·x over 0 ≤ x ≤ 1, where the bits of each row of H lie in the convex hull of the
/// words of even weight. An optimum of 0s and 1s is the most likely codeword. Any other is a failure,
/// and its bits that lie further than 1e-5 from 0 and 1 are undecided, not rounded.
///
/// The counter `certified` is 1 where the multipliers prove that no codeword is likelier than the one
/// returned, to within rounding. A frame stops at that proof, or once it no longer moves.
#[derive(Clone, Debug)]
pub struct LinearProgramming {
    code: Code,
    iterations: u32,
}

impl LinearProgramming {
    /// It takes any code, but decodes well only with a sparse H.
    pub fn new(code: &Code, options: LinearProgrammingOptions) -> Result<Self, Error> {
        Ok(Self { code: code.clone(), iterations: options.iterations })
    }
}

impl Decoder for LinearProgramming {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let matrix = self.code.matrix();
        Error::check_length(matrix.n(), received.len())?;
        if self.iterations > 0 {
            return Ok(pool::decode(Plain.f32(), matrix, self.iterations, received));
        }
        let word = received.hard_decisions();
        let is_codeword = matrix.is_codeword(&word);
        Ok(Decoded::new(word, is_codeword).with_undecided(&received.erasures()).with_counters([0]))
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        Error::check_length(self.code.n(), batch.n())?;
        let level = batch.conditions().simd();
        if level.is_scalar() || self.iterations == 0 {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        let (matrix, limit) = (self.code.matrix(), self.iterations);
        with_simd!(level, simd => pool::decode_batch(simd.f32(), matrix, limit, batch, outcomes))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["certified"]
    }
}
