//! Duffy, An and Médard, "Ordered reliability bits guessing random additive noise decoding", in its
//! basic form.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::checks::{self, Checks};
use crate::soft::Soft;
use crate::{Code, Decoded, Decoder, Error, Received};

/// A frame that needs them all takes minutes.
const MAX_QUERIES: u64 = 1 << 36;

/// The options of [`Orbgrand`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrbgrandOptions {
    queries: u64,
}

impl Default for OrbgrandOptions {
    fn default() -> Self {
        Self { queries: 100_000 }
    }
}

impl OrbgrandOptions {
    /// The most patterns to try on a frame, from 1 to 2^36. The default is 100,000.
    #[must_use]
    pub fn queries(self, queries: u64) -> Self {
        Self { queries }
    }
}

/// Guesses the noise: tries patterns in a fixed order, and returns the first codeword.
///
/// The bits are ranked from 1 by rising |LLR|. Patterns go by their *logistic weight*, which is the sum
/// of their ranks, then by their size, and then lexicographically. `queries` counts those tried, of
/// which the hard decision is the first. Erased and certain bits have no rank.
#[derive(Clone, Debug)]
pub struct Orbgrand {
    soft: Soft,
    checks: Checks,
    guesses: Guesses,
}

impl Orbgrand {
    /// Refuses a code longer than 4,096, and a number of queries outside its range.
    pub fn new(code: &Code, options: OrbgrandOptions) -> Result<Self, Error> {
        if !(1..=MAX_QUERIES).contains(&options.queries) {
            return Err(Error::out_of_range("queries", options.queries, "from 1 to 2^36"));
        }
        let guesses = Guesses { limit: options.queries, ..Guesses::default() };
        Ok(Self { checks: Checks::new(code)?, soft: Soft::new(code.n()), guesses })
    }
}

impl Decoder for Orbgrand {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let Self { soft, checks, guesses } = self;
        soft.load(received)?;
        checks.erase(&soft.erased);
        if checks.pass(&soft.hard) {
            return Ok(checks.complete(soft.hard.clone()).with_counters([1]));
        }
        soft.rank();
        // Past 64 checks their blocks are added up, so a match is then only likely to be a codeword.
        let mut syndrome = 0;
        guesses.columns.clear();
        guesses.columns.resize(soft.ranked.len() + 1, 0);
        for block in checks.columns().chunks(received.len()) {
            syndrome ^= checks::syndrome(block, &soft.hard);
            guesses.columns[1..].iter_mut().zip(&soft.ranked).for_each(|(c, &j)| *c ^= block[j]);
        }
        let word_of = |ranks: &[usize]| {
            soft.flipped(&Vec::from_iter(ranks.iter().map(|rank| soft.ranked[rank - 1])))
        };
        let decoded = match guesses.run(syndrome, &|ranks| checks.pass(&word_of(ranks))) {
            true => checks.complete(word_of(&guesses.ranks)),
            false => soft.failure(),
        };
        Ok(decoded.with_counters([guesses.queries]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["queries"]
    }
}

type IsCodeword<'a> = &'a dyn Fn(&[usize]) -> bool;

/// The walk through the partitions of each logistic weight into distinct ranks. A step breaks with
/// whether it found a codeword.
#[derive(Clone, Debug, Default)]
struct Guesses {
    /// The syndrome of the bit of each rank. There is no rank 0.
    columns: Vec<u64>,
    /// The pattern so far, in rising order.
    ranks: Vec<usize>,
    queries: u64,
    limit: u64,
}

impl Guesses {
    /// Tries the patterns after the empty one, and leaves the first that gives a codeword in `ranks`.
    fn run(&mut self, syndrome: u64, is_codeword: IsCodeword<'_>) -> bool {
        self.ranks.clear();
        self.queries = 1;
        let end = (1..=triangle(self.columns.len() - 1)).try_for_each(|weight| {
            self.single(weight, syndrome, is_codeword)?;
            let mut sizes = (2..).take_while(|&size| triangle(size) <= weight);
            sizes.try_for_each(|size| self.several(size, weight, 1, syndrome, is_codeword))
        });
        self.queries = self.queries.min(self.limit);
        end == Break(true)
    }

    fn single(&mut self, rank: usize, syndrome: u64, test: IsCodeword<'_>) -> ControlFlow<bool> {
        let Some(&column) = self.columns.get(rank) else { return Continue(()) };
        if column == syndrome {
            self.confirm(&[rank], self.queries + 1, test)?;
        }
        self.count(1)
    }

    /// Tries each way of adding `size` ranks from `least` up, 2 or more, whose sum is `weight`.
    fn several(
        &mut self,
        size: usize,
        weight: usize,
        least: usize,
        syndrome: u64,
        test: IsCodeword<'_>,
    ) -> ControlFlow<bool> {
        if size == 2 {
            return self.pairs(weight, least, syndrome, test);
        }
        // The other ranks add up to no more than the highest ones do, and must all lie above this one.
        let most_of_others = ((size - 1) * self.columns.len()).saturating_sub(triangle(size - 1));
        let mut rank = least.max(weight.saturating_sub(most_of_others));
        while size * rank + triangle(size - 1) <= weight && rank < self.columns.len() {
            let (weight, syndrome) = (weight - rank, syndrome ^ self.columns[rank]);
            self.ranks.push(rank);
            match size {
                3 => self.pairs(weight, rank + 1, syndrome, test)?,
                _ => self.several(size - 1, weight, rank + 1, syndrome, test)?,
            }
            self.ranks.pop();
            rank += 1;
        }
        Continue(())
    }

    #[inline(always)]
    fn pairs(
        &mut self,
        weight: usize,
        least: usize,
        syndrome: u64,
        test: IsCodeword<'_>,
    ) -> ControlFlow<bool> {
        let first = least.max((weight + 1).saturating_sub(self.columns.len()));
        let mut low = first;
        while 2 * low < weight {
            if self.columns[low] ^ self.columns[weight - low] == syndrome {
                self.confirm(&[low, weight - low], self.queries + (low - first) as u64 + 1, test)?;
            }
            low += 1;
        }
        self.count(low - first)
    }

    /// Ends the search at the pattern of this number if it is within the limit and gives a codeword.
    #[cold]
    fn confirm(&mut self, last: &[usize], query: u64, test: IsCodeword<'_>) -> ControlFlow<bool> {
        let ranks = [&self.ranks, last].concat();
        if query > self.limit || !test(&ranks) {
            return Continue(());
        }
        (self.ranks, self.queries) = (ranks, query);
        Break(true)
    }

    #[inline(always)]
    fn count(&mut self, queries: usize) -> ControlFlow<bool> {
        self.queries += queries as u64;
        if self.queries < self.limit { Continue(()) } else { Break(false) }
    }
}

/// 1 + 2 + ... + `last`.
fn triangle(last: usize) -> usize {
    last * (last + 1) / 2
}
