//! What a standard gives to make a link.

use std::sync::Arc;

use super::framing::Framing;

/// For each bit of a code block's transmission, its place among the positions that the code sends.
pub type RateMatching = Arc<[u32]>;

/// The parts of a link that is more than a code.
#[derive(Clone, Debug)]
pub struct Parts {
    /// The CRCs or the outer code. With either, the message must take the code's first k positions.
    pub framing: Framing,
    /// For each transmission, the rate matching of each code block. Together they must reach every
    /// position that the code sends, and each transmission has the same number of bits.
    pub transmissions: Vec<Vec<RateMatching>>,
    /// Whether a frame's later transmissions are not sent once it passes its checks.
    pub stops_early: bool,
    /// The bits in a symbol, if the interleaver was made for one number of them.
    pub bits_per_symbol: Option<usize>,
    /// The standard's own parameters, by name.
    pub parameters: Vec<(&'static str, usize)>,
}
