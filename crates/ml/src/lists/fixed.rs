//! Sort-and-match with lists of a fixed size.

use super::search::Search;
use super::windows::Windows;
use crate::{Code, Decoded, Decoder, Error, Received};

/// The options of [`SortAndMatch`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SortAndMatchOptions {
    size: Option<usize>,
    symbol_bits: Option<usize>,
    early_exit: bool,
}

impl SortAndMatchOptions {
    /// The patterns listed on each half of the word (M). By default it is the root of 2^(n-k).
    #[must_use]
    pub fn size(self, size: impl Into<Option<usize>>) -> Self {
        Self { size: size.into(), ..self }
    }

    /// The bits in a symbol, up to 10: windows are cut only between symbols. By default they are
    /// [the code's](Code::symbol_bits).
    #[must_use]
    pub fn symbol_bits(self, symbol_bits: impl Into<Option<usize>>) -> Self {
        Self { symbol_bits: symbol_bits.into(), ..self }
    }

    /// Stops at a codeword that is provably the most likely. Only the counts change.
    #[must_use]
    pub fn early_exit(self, early_exit: bool) -> Self {
        Self { early_exit, ..self }
    }
}

/// Lists the lightest patterns on two halves of the word, and joins those whose syndromes match.
///
/// This is Dumer's decoder, from "Sort-and-match algorithm for soft-decision decoding", which
/// Nieda, Hosoya, Yagi and Hirasawa call Φ_M. The cut between the halves takes every position in
/// turn, so the search covers the M² lightest patterns on the whole word.
///
/// `patterns` counts the entries of all the lists, with the left half's twice, since each is tried
/// with and without the bit at the cut. With symbols of q values they count q times.
#[derive(Clone, Debug)]
pub struct SortAndMatch {
    search: Search,
    windows: Windows,
    size: usize,
}

impl SortAndMatch {
    /// Refuses a size above 2^23 / n, and a code with n - k above 64.
    pub fn new(code: &Code, options: SortAndMatchOptions) -> Result<Self, Error> {
        let search = Search::new(code, options.early_exit)?;
        let windows = Windows::new(code, options.symbol_bits)?;
        Ok(Self { size: windows.size_or_root(options.size, &search)?, search, windows })
    }
}

impl Decoder for SortAndMatch {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let search = &mut self.search;
        search.begin(received)?;
        for start in 0..self.windows.count {
            if search.settled {
                break;
            }
            self.windows.search_lightest(search, start, self.size);
        }
        Ok(search.finish().with_counters([search.patterns]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns"]
    }
}
