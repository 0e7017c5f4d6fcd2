//! Algorithm 2 of Chase, "A class of algorithms for decoding block codes with channel measurement
//! information".

use super::corrector::{Corrector, toggle};
use crate::soft::Soft;
use crate::{Code, Decoded, Decoder, Error, Received};

const MAX_BITS: usize = 16;

/// The options of [`Chase`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChaseOptions {
    bits: usize,
    early_exit: bool,
}

impl Default for ChaseOptions {
    fn default() -> Self {
        Self { bits: 4, early_exit: false }
    }
}

impl ChaseOptions {
    /// How many of the least reliable bits are tried both ways, up to 16. The default is 4; Chase
    /// takes half the minimum distance.
    #[must_use]
    pub fn bits(self, bits: usize) -> Self {
        Self { bits, ..self }
    }

    /// Stops at a codeword that is provably the most likely. Only the count changes.
    #[must_use]
    pub fn early_exit(self, early_exit: bool) -> Self {
        Self { early_exit, ..self }
    }
}

/// Flips the least reliable bits in every way, runs [`BoundedDistance`](crate::BoundedDistance) on
/// each of these words, and returns the most likely of the codewords found.
///
/// Erased bits go to that decoder as erasures, and are not among those flipped. `patterns` counts
/// the words that it is run on.
#[derive(Clone, Debug)]
pub struct Chase {
    options: ChaseOptions,
    soft: Soft,
    corrector: Corrector,
    test: Vec<usize>,
    flips: Vec<usize>,
    best: Vec<usize>,
}

impl Chase {
    /// Refuses more than 16 bits, and a code that was not made from a [`Bch`](crate::Bch).
    pub fn new(code: &Code, options: ChaseOptions) -> Result<Self, Error> {
        if options.bits > MAX_BITS {
            return Err(Error::out_of_range("bits", options.bits, format!("at most {MAX_BITS}")));
        }
        let (soft, corrector) = (Soft::new(code.n()), Corrector::new(code)?);
        Ok(Self { options, soft, corrector, test: Vec::new(), flips: Vec::new(), best: Vec::new() })
    }
}

impl Decoder for Chase {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let Self { options, soft, corrector, test, flips, best } = self;
        soft.load(received)?;
        soft.rank();
        corrector.load(&soft.hard, &soft.erased);
        test.clear();
        let (mut best_loss, mut patterns) = (f64::INFINITY, 0u64);
        while patterns < 1 << options.bits.min(soft.ranked.len()) {
            if patterns > 0 {
                // In a Gray code each test pattern differs from the last in one bit.
                let position = soft.ranked[patterns.trailing_zeros() as usize];
                corrector.flip(position);
                toggle(test, position);
            }
            patterns += 1;
            if !corrector.correct(flips) {
                continue;
            }
            test.iter().for_each(|&position| toggle(flips, position));
            let loss = soft.loss(flips);
            if loss < best_loss {
                best_loss = loss;
                best.clone_from(flips);
                if options.early_exit && soft.is_optimal(best, corrector.distance) {
                    break;
                }
            }
        }
        let found = best_loss.is_finite().then(|| Decoded::new(soft.flipped(best), true));
        Ok(found.unwrap_or_else(|| soft.failure()).with_counters([patterns]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns"]
    }
}
