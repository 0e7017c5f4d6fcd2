//! Hard-decision decoding of a BCH code, up to half its designed distance.

use super::corrector::Corrector;
use crate::{Code, Decoded, Decoder, Error, Received};

/// Corrects up to t errors in the hard decision, by the Berlekamp-Massey algorithm.
///
/// With f erasures it corrects e errors as long as 2e + f is below the designed distance. A word
/// that is not so near to a codeword is left as received, and so is one in which a bit that is
/// certain, such as a shortened one, would have to change.
#[derive(Clone, Debug)]
pub struct BoundedDistance {
    n: usize,
    corrector: Corrector,
    flips: Vec<usize>,
}

impl BoundedDistance {
    /// Refuses a code that was not made from a [`Bch`](crate::Bch).
    pub fn new(code: &Code) -> Result<Self, Error> {
        Ok(Self { n: code.n(), corrector: Corrector::new(code)?, flips: Vec::new() })
    }
}

impl Decoder for BoundedDistance {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Error::check_length(self.n, received.len())?;
        let (mut word, erased) = (received.hard_decisions(), received.erasures());
        self.corrector.load(&word, &erased);
        if self.corrector.correct(&mut self.flips)
            && self.flips.iter().all(|&position| received.values()[position].is_finite())
        {
            self.flips.iter().for_each(|&position| word.flip(position));
            return Ok(Decoded::new(word, true));
        }
        Ok(Decoded::new(word, false).with_undecided(&erased))
    }
}
