//! One list of patterns on the whole word.

use super::list::List;
use super::search::Search;
use super::{MAX_SIZE, size_or};
use crate::{Code, Decoded, Decoder, Error, Received};

/// The list starts this short, and is made again [`GROWTH`] times longer until it holds a codeword.
const FIRST_SIZE: usize = 8;
const GROWTH: usize = 3;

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
        // The first codeword in the list is the most likely, so the early exit changes no count.
        let search = Search::new(code, true)?;
        let size = options.size.or(options.loss.map(|_| MAX_SIZE));
        let size = size_or(size, search.syndromes(), MAX_SIZE)?;
        Ok(Self { search, list: List::default(), size, loss })
    }
}

impl Decoder for PatternList {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let search = &mut self.search;
        search.begin(received)?;
        let bound = self.loss / f64::from(received.conditions().llr_scale());
        let mut size = FIRST_SIZE.min(self.size);
        while !search.has_codeword() {
            // One pattern more than is tried shows whether the list goes on.
            self.list.fill_lightest(&search.flips, size + 1, bound);
            let listed = self.list.patterns();
            let tried = &listed[..listed.len().min(size)];
            if let Some(index) = tried.iter().position(|found| found.syndrome == search.syndrome) {
                let positions: Vec<_> = self.list.positions(&tried[index], &search.flips).collect();
                search.improve(tried[index].loss, positions);
                search.patterns = index as u64 + 1;
            } else if listed.len() <= size || size == self.size {
                (search.patterns, search.capped) =
                    (tried.len() as u64, (listed.len() > size).into());
                break;
            }
            size = self.size.min(GROWTH * size);
        }
        Ok(search.finish().with_counters([search.patterns, search.capped]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns", "capped"]
    }
}
