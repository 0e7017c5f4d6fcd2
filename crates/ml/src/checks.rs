//! Independent parity checks, and what becomes of them when bits are erased.

use std::sync::Arc;

use crate::{Code, Decoded, Error, Word};

/// The longest code whose checks are held as dense rows.
pub(crate) const MAX_LENGTH: usize = 4096;

/// Refuses a code that is empty, or too long for dense rows, before any work is spent on it.
pub(crate) fn check_code_length(code: &Code) -> Result<(), Error> {
    if code.n() == 0 {
        return Err(Error::Unsuitable("the code has no positions".into()));
    }
    if code.n() > MAX_LENGTH {
        return Err(Error::Unsuitable(format!(
            "the code has {} positions, and this decoder takes at most {MAX_LENGTH}; \
             sum-product and min-sum decode long codes",
            code.n()
        )));
    }
    Ok(())
}

pub(crate) fn word_of(n: usize, ones: impl IntoIterator<Item = usize>) -> Word {
    let mut word = Word::zeros(n);
    ones.into_iter().for_each(|position| word.set(position, true));
    word
}

/// A basis of the span of `rows` in which the first ones are distinct, and in increasing order.
pub(crate) fn echelon(n: usize, rows: impl IntoIterator<Item = Word>) -> Vec<Word> {
    let first_one = |row: &Word| row.ones().next();
    let mut by_first_one = vec![None; n];
    for mut row in rows {
        while let Some(first) = first_one(&row) {
            let Some(earlier) = &by_first_one[first] else {
                by_first_one[first] = Some(row);
                break;
            };
            row ^= earlier;
        }
    }
    by_first_one.into_iter().flatten().collect()
}

/// The checks of a code, split by the current erasures into those that fill in an erased bit and
/// those that involve none.
///
/// A decoder that sees only the second kind never meets the arbitrary value of an erased bit, and
/// so cannot lean towards the zero word.
#[derive(Clone, Debug)]
pub(crate) struct Checks {
    rows: Arc<[Word]>,
    erased: Word,
    /// Erased positions, each with a check that holds no other of these positions.
    filling: Vec<(usize, Word)>,
    remaining: Vec<Word>,
    undecided: Word,
    /// Empty until it is asked for.
    columns: Vec<u64>,
}

impl Checks {
    pub(crate) fn new(code: &Code) -> Result<Self, Error> {
        check_code_length(code)?;
        let n = code.n();
        let dense = |row: &[u32]| word_of(n, row.iter().map(|&position| position as usize));
        let rows = echelon(n, code.matrix().rows().map(dense));
        Ok(Self {
            rows: rows.clone().into(),
            erased: Word::zeros(n),
            filling: Vec::new(),
            remaining: rows,
            undecided: Word::zeros(n),
            columns: Vec::new(),
        })
    }

    /// All the checks, n - k of them.
    pub(crate) fn rows(&self) -> &[Word] {
        &self.rows
    }

    /// Makes `erased` the current erasures. It costs nothing if they are those of the last frame.
    pub(crate) fn erase(&mut self, erased: &Word) {
        if erased.blocks() == self.erased.blocks() {
            return;
        }
        self.erased.clone_from(erased);
        self.remaining = self.rows.to_vec();
        self.filling.clear();
        self.columns.clear();
        let mut free = Word::zeros(erased.len());
        for position in erased.ones() {
            let Some(index) = self.remaining.iter().position(|row| row.get(position)) else {
                free.set(position, true);
                continue;
            };
            let pivot = self.remaining.swap_remove(index);
            let others = self.filling.iter_mut().map(|(_, row)| row).chain(&mut self.remaining);
            others.filter(|row| row.get(position)).for_each(|row| *row ^= &pivot);
            self.filling.push((position, pivot));
        }
        self.undecided.clone_from(&free);
        for (position, row) in &self.filling {
            self.undecided.set(*position, common(row, &free).any(|block| block != 0));
        }
    }

    /// The erased bits that the other bits of a codeword do not settle.
    pub(crate) fn undecided(&self) -> &Word {
        &self.undecided
    }

    /// Whether a word passes the remaining checks.
    pub(crate) fn pass(&self, word: &Word) -> bool {
        !self.remaining.iter().any(|row| fails(row, word))
    }

    /// Sets the erased bits from the others. A word that passes the remaining checks then passes all.
    pub(crate) fn fill(&self, word: &mut Word) {
        for (position, row) in &self.filling {
            if fails(row, word) {
                word.flip(*position);
            }
        }
    }

    /// The outcome for a word that passes the remaining checks.
    pub(crate) fn complete(&self, mut word: Word) -> Decoded {
        self.fill(&mut word);
        Decoded::new(word, true).with_undecided(&self.undecided)
    }

    /// For each block of 64 remaining checks in turn, the n columns. There is at least one block.
    pub(crate) fn columns(&mut self) -> &[u64] {
        if self.columns.is_empty() {
            let n = self.erased.len();
            self.columns.resize(self.remaining.len().div_ceil(64).max(1) * n, 0);
            for (i, row) in self.remaining.iter().enumerate() {
                row.ones().for_each(|j| self.columns[i / 64 * n + j] |= 1 << (i % 64));
            }
        }
        &self.columns
    }
}

/// The syndrome of `word` under one block of [`Checks::columns`].
pub(crate) fn syndrome(columns: &[u64], word: &Word) -> u64 {
    word.ones().fold(0, |sum, position| sum ^ columns[position])
}

fn fails(check: &Word, word: &Word) -> bool {
    common(check, word).fold(0, |sum, block| sum ^ block).count_ones() % 2 == 1
}

fn common<'a>(a: &'a Word, b: &'a Word) -> impl Iterator<Item = u64> + 'a {
    a.blocks().iter().zip(b.blocks()).map(|(a, b)| a & b)
}
