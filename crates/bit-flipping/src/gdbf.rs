use crate::options::setters;
use crate::search::{Rule, Search, decoder};
use crate::{Code, Error, Flips, Tie};

/// Gradient-descent bit flipping (GDBF), after Wadayama et al., "Gradient Descent Bit Flipping
/// Algorithms for Decoding LDPC Codes", and its noisy form (NGDBF), after Sundararajan, Winstead
/// and Boutillon, "Noisy Gradient Descent Bit-Flip Decoding for LDPC Codes".
///
/// For a word x of +1s and -1s, s_i is +1 if check i is satisfied and -1 if not. The objective and
/// the metric of bit k are
///
/// ```text
/// f(x) = Σ x_j y_j + w Σ s_i        D_k = x_k y_k + w Σ (s_i of the checks of bit k)
/// ```
///
/// so flipping bit k lowers f by 2 D_k. From the hard decisions, each iteration flips the bit with
/// the least D_k + q_k, where q_k is fresh Gaussian noise or 0. It does so even if f falls, and takes
/// the lowest position on a tie. The result is the first codeword, or else the last word.
#[derive(Clone, Debug)]
pub struct Gdbf(Search);

decoder!(Gdbf);

impl Gdbf {
    /// Refuses a punctured code, and an option outside its range.
    pub fn new(code: &Code, options: GdbfOptions) -> Result<Self, Error> {
        Search::new(code, options.0).map(Self)
    }
}

/// The options of [`Gdbf`]. The default is plain GDBF, with single flips.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GdbfOptions(Rule);

impl GdbfOptions {
    /// NGDBF: a weight of 0.75, and noise as strong as the channel's.
    pub fn noisy() -> Self {
        Self::default().weight(0.75).noise(1.0)
    }

    setters! {
        /// The most iterations to run. The default is 100.
        iterations: u32,
        /// The weight w of a check. The default is 1. Times the largest column weight, it must be
        /// below 512.
        weight: f64,
        /// The deviation of q_k in units of the channel's sigma, from 0 (the default) to 100.
        /// The noise is drawn from the frame's [key](crate::Received::key).
        noise: f64,
        /// How many bits an iteration flips.
        flips: Flips,
        /// The threshold of [`Flips::Multi`], from -100 to 100. The default is -0.6.
        threshold: f64,
        /// Where a bit starts when its received value is 0.
        tie: Tie,
    }
}
