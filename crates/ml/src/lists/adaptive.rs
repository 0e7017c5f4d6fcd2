//! Sort-and-match with fixed lists until a codeword is found, and lists bounded by loss after that.

use super::search::Search;
use super::size::{MAX_SIZE, check_size};
use super::windows::Windows;
use crate::{Code, Decoded, Decoder, Error, Received};

/// The options of [`AdaptiveSortAndMatch`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AdaptiveSortAndMatchOptions {
    size: Option<usize>,
    factor: usize,
    skip: bool,
    symbol_bits: Option<usize>,
    early_exit: bool,
}

impl Default for AdaptiveSortAndMatchOptions {
    fn default() -> Self {
        Self { size: None, factor: 10, skip: false, symbol_bits: None, early_exit: false }
    }
}

impl AdaptiveSortAndMatchOptions {
    /// The patterns on each half in the first stage (M). By default it is the root of 2^(n-k).
    #[must_use]
    pub fn size(self, size: impl Into<Option<usize>>) -> Self {
        Self { size: size.into(), ..self }
    }

    /// How many times longer a list may be in the second stage (v). The default is 10.
    #[must_use]
    pub fn factor(self, factor: usize) -> Self {
        Self { factor, ..self }
    }

    /// Leaves out of the second stage the windows that the first has covered. Only the counts change.
    #[must_use]
    pub fn skip(self, skip: bool) -> Self {
        Self { skip, ..self }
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

/// Runs [`SortAndMatch`](crate::SortAndMatch) until it finds a codeword, and then goes once round
/// the word with lists bounded by half the best loss so far.
///
/// This is Υ_V, the proposal of Nieda, Hosoya, Yagi and Hirasawa. They take the bound from the
/// codeword of the last window, which may have none; we take the best so far.
///
/// `patterns` counts both stages. `capped` counts the windows of the second stage in which a list
/// had to be cut. A codeword found with `capped` at 0 is the most likely one.
#[derive(Clone, Debug)]
pub struct AdaptiveSortAndMatch {
    search: Search,
    windows: Windows,
    size: usize,
    options: AdaptiveSortAndMatchOptions,
    /// For each window of the first stage, the loss below which its lists were complete.
    covered: Vec<f64>,
}

impl AdaptiveSortAndMatch {
    /// Refuses a size above 2^23 / n, a size times factor above 2^20, and a code with n - k above 64.
    pub fn new(code: &Code, options: AdaptiveSortAndMatchOptions) -> Result<Self, Error> {
        let search = Search::new(code, options.early_exit)?;
        let windows = Windows::new(code, options.symbol_bits)?;
        let size = windows.size_or_root(options.size, &search)?;
        check_size(&format!("factor, with a size of {size},"), options.factor, MAX_SIZE / size)?;
        Ok(Self { search, windows, size, options, covered: Vec::new() })
    }
}

impl Decoder for AdaptiveSortAndMatch {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let Self { search, windows, covered, .. } = self;
        search.begin(received)?;
        covered.clear();
        while !search.has_codeword() && covered.len() < windows.count {
            covered.push(windows.search_lightest(search, covered.len(), self.size));
        }
        for step in 0..windows.count {
            if search.settled || !search.has_codeword() {
                break;
            }
            let start = windows.wrap(covered.len() + step);
            let is_covered = covered.get(start).is_some_and(|&loss| search.best_loss / 2.0 < loss);
            if !(self.options.skip && is_covered) {
                windows.search_bounded(search, start, self.options.factor * self.size);
            }
        }
        Ok(search.finish().with_counters([search.patterns, search.capped]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns", "capped"]
    }
}
