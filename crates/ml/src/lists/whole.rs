//! One list of patterns on the whole word.

use super::list::List;
use super::search::Search;
use super::size::{MAX_SIZE, size_or};
use crate::{Code, Decoded, Decoder, Error, Received};

/// The list is made again with its bound on the loss this much higher, until it holds a codeword.
const GROWTH: f64 = 1.25;

/// The options of [`PatternList`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PatternListOptions {
    size: Option<usize>,
    loss: Option<f64>,
}

impl PatternListOptions {
    /// The most patterns in the list (N), up to 2^20. It is 2^(n-k) by default, and 2^20 if a
    /// [`loss`](Self::loss) is set.
    #[must_use]
    pub fn size(self, size: impl Into<Option<usize>>) -> Self {
        Self { size: size.into(), ..self }
    }

    /// Lists only the patterns whose loss is at most this (Θ), in LLR units.
    #[must_use]
    pub fn loss(self, loss: impl Into<Option<f64>>) -> Self {
        Self { loss: loss.into(), ..self }
    }
}

/// Tries patterns in order of loss, and returns the first that gives a codeword.
///
/// This is Φ_N of Nieda, Hosoya, Yagi and Hirasawa, and with a bound on the loss it is their
/// Ψ_F(Θ). A word that it finds is the most likely one. It fails if the list holds none.
///
/// `patterns` counts the patterns up to that first codeword, where the paper always builds all N.
/// `capped` is 1 if the decoder failed with its list cut short by the size.
#[derive(Clone, Debug)]
pub struct PatternList {
    search: Search,
    list: List,
    size: usize,
    loss: f64,
}

impl PatternList {
    /// Refuses a list of more than 2^20 patterns, a negative loss, and a code with n - k above 64.
    pub fn new(code: &Code, options: PatternListOptions) -> Result<Self, Error> {
        let loss = options.loss.unwrap_or(f64::INFINITY);
        if loss.is_nan() || loss < 0.0 {
            return Err(Error::out_of_range("loss", loss, "at least 0"));
        }
        // The list always ends at its first codeword, so the early exit changes no count.
        let search = Search::new(code, true)?;
        let size = options.size.or(options.loss.map(|_| MAX_SIZE));
        let size = size_or(size, search.syndromes(), MAX_SIZE)?;
        Ok(Self { search, list: List::default(), size, loss })
    }

    /// Lengthens the list until it holds a codeword, and gives the least loss of one.
    fn widen_to_codeword(&mut self, most: f64) -> Option<f64> {
        let Search { flips, syndrome, .. } = &self.search;
        let most = most.min(self.search.soft.loss(&self.search.soft.ranked));
        let (mut bound, mut growth, mut listed) = (flips[2.min(flips.len() - 1)].loss, GROWTH, 0);
        loop {
            let capped = self.list.fill_within(flips, self.size, bound.min(most));
            let patterns = self.list.patterns();
            let matching = patterns.iter().filter(|pattern| pattern.syndrome == *syndrome);
            let least = matching.map(|pattern| pattern.loss).reduce(f64::min);
            if least.is_some() || capped || bound >= most {
                self.search.capped = u64::from(capped && least.is_none());
                return least;
            }
            // Where the reliabilities have a wide gap, the steps lengthen to cross it.
            growth = if patterns.len() == listed { growth * growth } else { GROWTH };
            (bound, listed) = (bound * growth, patterns.len());
        }
    }

    /// Takes the first codeword of this loss, and counts the patterns up to it.
    fn take_first(&mut self, loss: f64) {
        let Self { search, list, .. } = self;
        // Only ties need the list in order.
        if list.patterns().iter().filter(|pattern| pattern.loss == loss).count() > 1 {
            list.fill_lightest(&search.flips, self.size, loss);
        }
        let lighter = list.patterns().iter().filter(|pattern| pattern.loss < loss).count();
        let mut tied = (1..).zip(list.patterns().iter().filter(|pattern| pattern.loss == loss));
        if let Some((rank, first)) = tied.find(|(_, pattern)| pattern.syndrome == search.syndrome) {
            let positions: Vec<_> = list.positions(first, &search.flips).collect();
            search.improve(loss, positions);
            search.patterns = (lighter + rank) as u64;
        }
    }
}

impl Decoder for PatternList {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.search.begin(received)?;
        if !self.search.has_codeword() {
            let bound = self.loss / f64::from(received.conditions().llr_scale());
            match self.widen_to_codeword(bound) {
                Some(loss) => self.take_first(loss),
                None => self.search.patterns = self.list.patterns().len() as u64,
            }
        }
        Ok(self.search.finish().with_counters([self.search.patterns, self.search.capped]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns", "capped"]
    }
}
