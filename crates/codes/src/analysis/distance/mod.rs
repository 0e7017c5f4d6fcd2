//! The search for a code's lightest codeword.

mod exhaustive;
mod stern;

use tanner_core::Key;

use crate::progress::Stage;
use crate::{Code, Error};

/// The code or its dual is enumerated if it has at most 2 to this power words.
const QUICK_ENUMERATION: usize = 22;
/// The most bits in the dense generator matrix.
const MAX_GENERATOR: u64 = 1 << 32;
/// The steps of the exhaustive search, and the blocks of 64 bits that the random one may handle.
const EXHAUSTIVE_EFFORT: u64 = 1 << 28;
const RANDOM_EFFORT: u64 = 1 << 32;

/// The lightest codeword that [a search](Code::lightest_codeword) found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LightCodeword {
    positions: Vec<usize>,
    lower_bound: usize,
}

impl LightCodeword {
    /// The positions of its ones, in order.
    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    /// Its weight, which bounds the minimum distance from above.
    pub fn weight(&self) -> usize {
        self.positions.len()
    }

    /// It is proven that no codeword but zero is lighter than this.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether its weight is proven to be the minimum distance.
    pub fn is_proven(&self) -> bool {
        self.lower_bound == self.weight()
    }
}

impl Code {
    /// Searches for some seconds for a light codeword other than zero, of which there is none if k
    /// is 0. Punctured positions count. A seed always gives the same word.
    ///
    /// The search ends early once it meets a lower bound: from enumerating a small code or its dual,
    /// from a BCH code's design, or from trying all the lighter words that a sparse H allows.
    /// Refuses a code in which k (n - k) is more than 2³².
    pub fn lightest_codeword(&self, seed: u64) -> Result<Option<LightCodeword>, Error> {
        let (n, k) = (self.n(), self.try_encoder()?.k());
        if k == 0 {
            return Ok(None);
        } else if k as u64 * (n - k) as u64 > MAX_GENERATOR {
            return Err(Error::TooLarge(format!(
                "a code with n = {n} and k = {k} is too large to search for light codewords: \
                 k (n - k) may be at most 2^32"
            )));
        }
        let enumerated = (k.min(n - k) <= QUICK_ENUMERATION).then(|| self.minimum_distance());
        let distance = enumerated.and_then(|distance| distance.ok().flatten());
        let designed = self.bch().map(|bch| 2 * bch.t() + 1 + usize::from(bch.is_extended()));
        let mut lower_bound = distance.or(designed).unwrap_or(1);

        let mut stern = stern::Search::new(self, Key::new(seed).with_text("distance").stream());
        stern.run(lower_bound, RANDOM_EFFORT / 64);
        let mut exhaustive = exhaustive::Search::new(self, EXHAUSTIVE_EFFORT);
        let mut stage = Stage::begin("ruling out lighter codewords", stern.lightest().len());
        while lower_bound < stern.lightest().len() {
            stage.reach(lower_bound);
            match exhaustive.run(lower_bound) {
                Ok(Some(positions)) => return Ok(Some(LightCodeword { positions, lower_bound })),
                Ok(None) => lower_bound += 1,
                Err(exhaustive::OutOfEffort) => break,
            }
        }
        drop(stage);
        stern.run(lower_bound, RANDOM_EFFORT);
        Ok(Some(LightCodeword { positions: stern.lightest().to_vec(), lower_bound }))
    }
}
