use crate::{Error, Probability, Sigma, SimdLevel};

/// What kind of values a channel delivers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Form {
    /// Log-likelihood ratios, ln P(0)/P(1).
    #[default]
    Llrs,
    /// +1 for a 0 or -1 for a 1, plus Gaussian noise of this deviation.
    Samples(Sigma),
    /// A 0, a 1 or an erasure.
    #[non_exhaustive]
    Symbols {
        /// The chance that a bit arrives inverted.
        flip: Probability,
        /// The chance that a bit arrives erased.
        erasure: Probability,
    },
}

/// What a decoder is told of a channel point before any frame arrives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Conditions {
    form: Form,
    crossover: Option<Probability>,
    simd: SimdLevel,
}

impl Conditions {
    /// LLRs from a channel of which nothing more is known.
    pub fn llrs() -> Self {
        Self::default()
    }

    /// Samples of BPSK in Gaussian noise.
    pub fn samples(sigma: Sigma) -> Self {
        Self { form: Form::Samples(sigma), crossover: Some(sigma.crossover()), ..Self::default() }
    }

    /// Bits that are inverted with probability `flip` and erased with probability `erasure`.
    ///
    /// Refuses probabilities that add to more than 1.
    pub fn symbols(flip: Probability, erasure: Probability) -> Result<Self, Error> {
        let sum = flip.get() + erasure.get();
        if sum > 1.0 + f64::EPSILON {
            return Err(Error::out_of_range(
                "the sum of the flip and erasure probabilities",
                sum,
                "at most 1",
            ));
        }
        Ok(Self { form: Form::Symbols { flip, erasure }, crossover: Some(flip), ..Self::default() })
    }

    /// States the chance that an LLR has the wrong sign, which some hard-decision decoders need.
    #[must_use]
    pub fn with_crossover(self, crossover: Probability) -> Self {
        Self { crossover: Some(crossover), ..self }
    }

    /// Holds the decoder to a SIMD level. Its results do not change.
    #[must_use]
    pub fn with_simd(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// What kind of values arrive.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The chance that a hard decision is wrong, if it is known.
    pub fn crossover(&self) -> Option<Probability> {
        self.crossover
    }

    /// The chance that the channel erases a bit. Puncturing is not counted.
    pub fn erasure(&self) -> Probability {
        match self.form {
            Form::Symbols { erasure, .. } => erasure,
            _ => Probability::ZERO,
        }
    }

    /// The SIMD level that the decoder may use.
    pub fn simd(&self) -> SimdLevel {
        self.simd
    }

    /// The factor that turns a received value into an LLR: 2/sigma² for samples, and otherwise 1.
    /// It is always finite and above 0.
    pub fn llr_scale(&self) -> f32 {
        match self.form {
            Form::Samples(sigma) => (2.0 / (sigma.get() * sigma.get())) as f32,
            _ => 1.0,
        }
    }

    /// For symbols, the LLR of a received 0. It is infinite where no bit is ever inverted, and 0
    /// where a symbol tells nothing.
    pub fn symbol_llr(&self) -> Option<f64> {
        let Form::Symbols { flip, erasure } = self.form else { return None };
        let (wrong, right) = (flip.get(), (1.0 - flip.get() - erasure.get()).max(0.0));
        Some(if wrong == 0.0 { f64::INFINITY } else { libm::log(right / wrong) })
    }

    /// The values of a received 0 and of a received 1.
    pub(crate) fn symbol_values(&self) -> [f32; 2] {
        let llr = self.symbol_llr().unwrap_or(0.0) as f32;
        [llr, 0.0 - llr]
    }
}
