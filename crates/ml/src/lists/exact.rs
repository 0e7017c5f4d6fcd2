//! Sort-and-match with lists bounded by loss.

use super::search::Search;
use super::size::{MAX_SIZE, check_size};
use super::windows::Windows;
use crate::systematic::Systematic;
use crate::{Code, Decoded, Decoder, Error, Received};

/// The codeword from which [`ExactSortAndMatch`] takes its first bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// The one that agrees with the hard decision on the most reliable information set.
    #[default]
    Reliable,
    /// The one that differs from it only in the first n - k independent positions. It needs no
    /// reliabilities, but makes far longer lists.
    Fixed,
}

/// The options of [`ExactSortAndMatch`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExactSortAndMatchOptions {
    start: Start,
    limit: usize,
    symbol_bits: Option<usize>,
    early_exit: bool,
}

impl Default for ExactSortAndMatchOptions {
    fn default() -> Self {
        Self { start: Start::default(), limit: MAX_SIZE, symbol_bits: None, early_exit: false }
    }
}

impl ExactSortAndMatchOptions {
    /// Where the search starts.
    #[must_use]
    pub fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// The most patterns in a list. The default is 2^20, which is also the largest.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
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

/// Finds the most likely word by [sort-and-match](crate::SortAndMatch), listing on each half every
/// pattern with at most half the loss of the best codeword so far.
///
/// This is Ψ_F(Ω) of Nieda, Hosoya, Yagi and Hirasawa. They give no first bound; half the loss of
/// any codeword makes the search exact.
///
/// `patterns` counts as in `SortAndMatch`, and leaves out the codeword at the start. When a list
/// reaches the limit the search ends with its best so far, and `capped` is 1. A frame with `capped`
/// at 0 was decoded by maximum likelihood.
#[derive(Clone, Debug)]
pub struct ExactSortAndMatch {
    search: Search,
    windows: Windows,
    systematic: Systematic,
    order: Vec<usize>,
    options: ExactSortAndMatchOptions,
}

impl ExactSortAndMatch {
    /// Refuses a limit above 2^20, and a code with n - k above 64.
    pub fn new(code: &Code, options: ExactSortAndMatchOptions) -> Result<Self, Error> {
        check_size("limit", options.limit, MAX_SIZE)?;
        let search = Search::new(code, options.early_exit)?;
        let windows = Windows::new(code, options.symbol_bits)?;
        Ok(Self { search, windows, systematic: Systematic::default(), order: Vec::new(), options })
    }

    fn find_start(&mut self) {
        let Self { search, systematic, order, .. } = self;
        order.clone_from(&search.soft.ranked);
        if self.options.start == Start::Fixed {
            order.sort_unstable();
        }
        if systematic.reduce(&mut search.checks, &search.soft.hard, order) {
            order.clear();
            order.extend(systematic.parities_of(systematic.syndrome()));
            search.improve(search.soft.loss(order), order.iter().copied());
        }
    }
}

impl Decoder for ExactSortAndMatch {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.search.begin(received)?;
        if !self.search.settled {
            self.find_start();
        }
        let search = &mut self.search;
        for start in 0..self.windows.count {
            if search.settled || search.capped > 0 || !search.has_codeword() {
                break;
            }
            self.windows.search_bounded(search, start, self.options.limit);
        }
        Ok(search.finish().with_counters([search.patterns, search.capped]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns", "capped"]
    }
}
