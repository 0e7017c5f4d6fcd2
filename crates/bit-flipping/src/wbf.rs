use crate::options::setters;
use crate::search::{Kind, Rule, Search, decoder};
use crate::{Code, Error};

/// Weighted bit flipping (WBF) of Kou, Lin and Fossorier, and the modified form of Zhang and
/// Fossorier.
///
/// The weight w_i of a check is the least |y| among its bits, and s_i is +1 while it is satisfied and
/// -1 while not. From the hard decisions, each iteration flips the bit with the least
///
/// ```text
/// α |y_k| + Σ (s_i w_i of the checks of bit k)
/// ```
///
/// and takes the lowest position on a tie. The result is the first codeword, or else the last word.
#[derive(Clone, Debug)]
pub struct Wbf(Search);

decoder!(Wbf);

impl Wbf {
    /// Refuses a punctured code, and an option outside its range.
    pub fn new(code: &Code, options: WbfOptions) -> Result<Self, Error> {
        Search::new(code, options.0).map(Self)
    }
}

/// The options of [`Wbf`]. The default is the unmodified rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WbfOptions(Rule);

impl Default for WbfOptions {
    fn default() -> Self {
        Self(Rule { kind: Kind::Weighted, alpha: 0.0, ..Rule::default() })
    }
}

impl WbfOptions {
    setters! {
        /// The most iterations to run. The default is 100.
        iterations: u32,
        /// The weight α of a bit's own reliability, from 0 (the default) to 16.
        alpha: f64,
    }
}
