use crate::options::setters;
use crate::search::{Kind, Rule, Search, decoder};
use crate::{Code, Error, Flips, Forbid, Stop, Tie};

/// Tabu search, after Takahashi and Takano, "Gradient-Descent Bit-Flipping Decoding Based on Tabu
/// Search for LDPC Codes".
///
/// Each iteration flips the bit with the least metric of [`Gdbf`](crate::Gdbf) among those that are
/// not [forbidden](Forbid), so the search climbs out of a local optimum. Unless it stops at a
/// codeword, it returns the first word that had the highest objective, which need not be a codeword.
///
/// The paper has no parity test, which is [`Stop::Never`]. It leaves two cases open: on a tie the
/// lowest position flips, and when every flip is forbidden the search ends. Forbidding bits, noise
/// and multiple flips are its suggestions for future work.
#[derive(Clone, Debug)]
pub struct Tabu(Search);

decoder!(Tabu);

impl Tabu {
    /// Refuses a punctured code, and an option outside its range.
    pub fn new(code: &Code, options: TabuOptions) -> Result<Self, Error> {
        Search::new(code, options.0).map(Self)
    }
}

/// The options of [`Tabu`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TabuOptions(Rule);

impl Default for TabuOptions {
    fn default() -> Self {
        Self(Rule { kind: Kind::Tabu, tenure: 30, ..Rule::default() })
    }
}

impl TabuOptions {
    setters! {
        /// The most iterations to run. The default is 100.
        iterations: u32,
        /// For how many iterations a word or bit stays forbidden. The default is 30. A search can
        /// list at most 10,000 words.
        tenure: u32,
        /// Whether words or bits are forbidden.
        forbid: Forbid,
        /// Whether the search ends at a codeword.
        stop: Stop,
        /// The weight of a check, in both the objective and the metric. The default is 1. Times the
        /// largest column weight, it must be below 512.
        weight: f64,
        /// The deviation of Gaussian noise on the metrics in units of the channel's sigma, from 0
        /// (the default) to 100. It enters only the choice among the bits that are allowed.
        noise: f64,
        /// How many bits an iteration flips.
        flips: Flips,
        /// The threshold of [`Flips::Multi`], from -100 to 100. The default is -0.6.
        threshold: f64,
        /// Where a bit starts when its received value is 0.
        tie: Tie,
    }
}
