//! Maximum-likelihood decoding of short binary linear codes, and decoders that come near it.
//!
//! ```
//! use tanner_ml::{Bch, Code, Decoder, MaximumLikelihood};
//!
//! let code = Code::from(Bch::new(7, 4)?);
//! let mut decoder = MaximumLikelihood::new(&code, Default::default())?;
//! // Two weak bits are wrong, which is more than hard decisions could correct.
//! let decoded = decoder.decode_llrs(&[-4.0, 0.5, -0.3, -3.0, 2.5, 3.5, 2.0])?;
//! assert_eq!(decoded.to_string(), "1101000");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`codes::construct`] builds other codes, and [`codes::files`] reads them.
//!
//! A *pattern* is a set of positions at which to flip the hard decision, and its *loss* is the sum
//! of their |LLR|. The most likely codeword is the one of least loss.
//!
//! | Decoder | Finds | Work grows with |
//! |---|---|---|
//! | [`MaximumLikelihood`] | the most likely word | the trellis, at most 2^min(k, n-k) states wide |
//! | [`SymbolMap`] | the most likely value of each bit, and posteriors | 2^k |
//! | [`PatternList`] | the most likely word, if it is in the list | 2^(n-k) |
//! | [`SortAndMatch`], [`AdaptiveSortAndMatch`] | nearly always the most likely word | 2^((n-k)/2) |
//! | [`ExactSortAndMatch`] | the most likely word | the noise |
//! | [`OrderedStatistics`] | the best word near the most reliable bits | k^order |
//! | [`Orbgrand`] | the first codeword in a fixed order of patterns | 2^(n-k) |
//! | [`BoundedDistance`] | the BCH codeword within t errors | n t |
//! | [`Chase`] | the best of those for several test patterns | 2^bits n t |
//!
//! All of them treat 0 and 1 alike. A bit whose LLR is infinite is never flipped, and an erased bit
//! that the other bits do not settle is left undecided. A decoder that finds no codeword returns
//! the hard decision. One whose work would be out of reach refuses the code when it is built.

mod bch;
mod checks;
mod lists;
mod orbgrand;
mod ordered_statistics;
mod soft;
mod symbol_map;
mod systematic;
mod trellis;

pub use bch::{BoundedDistance, Chase, ChaseOptions};
pub use lists::{
    AdaptiveSortAndMatch, AdaptiveSortAndMatchOptions, ExactSortAndMatch, ExactSortAndMatchOptions,
    PatternList, PatternListOptions, SortAndMatch, SortAndMatchOptions, Start,
};
pub use orbgrand::{Orbgrand, OrbgrandOptions};
pub use ordered_statistics::{OrderedStatistics, OrderedStatisticsOptions};
pub use symbol_map::SymbolMap;
pub use tanner_codes::{self as codes, Bch, Code, Matrix};
pub use tanner_core::{
    Cascade, Conditions, Decibels, Decoded, Decoder, Error, Form, Key, Probability, Puncturing,
    Received, Sigma, SimdLevel, Word, batch,
};
pub use trellis::{MaximumLikelihood, MaximumLikelihoodOptions};
