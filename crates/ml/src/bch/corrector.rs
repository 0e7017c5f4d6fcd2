//! Bounded-distance decoding of errors and erasures, starting from a word's syndromes.

use std::sync::Arc;

use tanner_codes::Locator;

use crate::soft::distance_bound;
use crate::{Bch, Code, Error, Word};

/// The *syndromes* of a word are S_1, S_3 … S_2t-1, and then the parity of its weight.
#[derive(Clone, Debug)]
pub(super) struct Corrector {
    bch: Arc<Bch>,
    pub(super) distance: usize,
    /// For each position, the syndromes of an error there.
    columns: Arc<[u16]>,
    /// The syndromes of the current word, with its erased bits at 0.
    syndromes: Vec<u16>,
    erased: Vec<usize>,
    /// What setting every erased bit to 1 adds to the syndromes.
    of_erased: Vec<u16>,
    locator: Locator,
}

impl Corrector {
    pub(super) fn new(code: &Code) -> Result<Self, Error> {
        let bch = code.bch().ok_or_else(|| {
            Error::Unsuitable(
                "the code is not known to be a BCH code; build it as one, such as bch:n=63:k=45, \
                 or use osd, which takes any short code"
                    .into(),
            )
        })?;
        let field = bch.field();
        let column = |i: usize| {
            let power = move |j| if i < field.order() { field.power(i * (2 * j + 1)) } else { 0 };
            (0..bch.t()).map(power).chain([1])
        };
        Ok(Self {
            bch: Arc::new(bch.clone()),
            distance: distance_bound(code),
            columns: (0..code.n()).flat_map(column).collect(),
            syndromes: vec![0; bch.t() + 1],
            erased: Vec::new(),
            of_erased: vec![0; bch.t() + 1],
            locator: Locator::default(),
        })
    }

    /// Makes `hard`, which is 0 where it is erased, the current word.
    pub(super) fn load(&mut self, hard: &Word, erased: &Word) {
        for (sum, word) in [(&mut self.syndromes, hard), (&mut self.of_erased, erased)] {
            sum.fill(0);
            word.ones().for_each(|position| add_column(sum, &self.columns, position));
        }
        self.erased.clear();
        self.erased.extend(erased.ones());
    }

    /// Flips a bit of the current word.
    pub(super) fn flip(&mut self, position: usize) {
        add_column(&mut self.syndromes, &self.columns, position);
    }

    /// Looks for the codeword that differs from the current word in e unerased bits, where 2e and
    /// the erasures add up to less than the designed distance. There is at most one. If it exists,
    /// `flips` gets the positions that lead to it.
    pub(super) fn correct(&mut self, flips: &mut Vec<usize>) -> bool {
        if self.erased.len() >= self.distance {
            return false;
        }
        if self.correct_errors(flips) {
            return true;
        }
        if self.erased.is_empty() {
            return false;
        }
        // Either all 0s or all 1s is right in at least half of the erased bits.
        add_column(&mut self.syndromes, &self.of_erased, 0);
        let found = self.correct_errors(flips);
        add_column(&mut self.syndromes, &self.of_erased, 0);
        self.erased.iter().for_each(|&position| toggle(flips, position));
        found
    }

    fn correct_errors(&mut self, flips: &mut Vec<usize>) -> bool {
        let (field, t) = (self.bch.field(), self.bch.t());
        flips.clear();
        if !self.locator.locate(field, &self.syndromes[..t], flips) {
            return false;
        }
        if self.bch.is_extended() && usize::from(self.syndromes[t]) != flips.len() % 2 {
            flips.push(field.order());
        }
        let errors = flips.iter().filter(|position| self.erased.binary_search(position).is_err());
        2 * errors.count() + self.erased.len() < self.distance
    }
}

#[inline]
fn add_column(sum: &mut [u16], columns: &[u16], position: usize) {
    let column = &columns[position * sum.len()..];
    sum.iter_mut().zip(column).for_each(|(sum, term)| *sum ^= term);
}

/// Adds a position to a set, or takes it out.
pub(super) fn toggle(set: &mut Vec<usize>, position: usize) {
    match set.iter().position(|&member| member == position) {
        Some(index) => _ = set.swap_remove(index),
        None => set.push(position),
    }
}
