//! Al Rasheed, Ivaniš and Vasić, "Fault-tolerant probabilistic gradient-descent bit flipping decoder".

mod plain;
mod rule;
mod sliced;

use tanner_core::batch::{Batch, Outcomes};
use tanner_core::with_simd;

use self::rule::Rule;
use crate::{Code, Conditions, Decoded, Decoder, Error, Received};

/// The options of [`Pgdbf`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PgdbfOptions {
    iterations: u32,
    probability: f64,
}

impl Default for PgdbfOptions {
    fn default() -> Self {
        Self { iterations: 300, probability: 0.7 }
    }
}

impl PgdbfOptions {
    /// The most iterations to run. The default is 300.
    #[must_use]
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// The chance that a bit of greatest energy flips, above 0 and at most 1. The default is 0.7, and
    /// 1 is GDBF for the binary symmetric channel.
    #[must_use]
    pub fn probability(self, probability: f64) -> Self {
        Self { probability, ..self }
    }
}

/// Probabilistic gradient-descent bit flipping, on hard decisions.
///
/// With x the word in hand and y the one received, the *energy* of bit k is
///
/// ```text
/// (x_k ⊕ y_k) + the number of unsatisfied checks of bit k
/// ```
///
/// Each iteration flips each bit of greatest energy with some probability, all together, and counts
/// even if none flips. The result is the first codeword, or else the last word. The coins come from
/// [`Received::key`]. A batch is decoded bit-sliced, 64 frames at once.
///
/// A shortened bit never flips. A stray value of 0 starts as its checks say, or else stays undecided.
#[derive(Clone, Debug)]
pub struct Pgdbf(Rule);

impl Pgdbf {
    /// Refuses a punctured code, and a probability outside its range.
    pub fn new(code: &Code, options: PgdbfOptions) -> Result<Self, Error> {
        let PgdbfOptions { iterations, probability } = options;
        if !(probability > 0.0 && probability <= 1.0) {
            return Err(Error::out_of_range("probability", probability, "above 0 and at most 1"));
        }
        if !code.puncturing().punctured().is_empty() {
            return Err(no_erasures("punctured bits"));
        }
        Ok(Self(Rule { code: code.clone(), iterations, probability }))
    }
}

impl Decoder for Pgdbf {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Error::check_length(self.0.code.n(), received.len())?;
        self.prepare(received.conditions())?;
        Ok(plain::decode(&self.0, received))
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        if conditions.erasure().get() > 0.0 { Err(no_erasures("erasures")) } else { Ok(()) }
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let conditions = batch.conditions();
        Error::check_length(self.0.code.n(), batch.n())?;
        self.prepare(&conditions)?;
        if conditions.simd().is_scalar() {
            return batch.decode_singly(outcomes, |received| Ok(plain::decode(&self.0, received)));
        }
        with_simd!(conditions.simd(), simd => sliced::decode(simd, &self.0, batch, outcomes))
    }
}

fn no_erasures(what: &str) -> Error {
    Error::Unsuitable(format!(
        "bit flipping needs a word to start from, so it cannot use {what}; gallager-e, min-sum and \
         sum-product can"
    ))
}
