//! Tries every word up to a weight that a sparse matrix allows.
//!
//! A codeword that holds some bits must hold one more bit of each check that they leave unsatisfied.
//! So the search branches only on the bits of one such check.

use crate::{Code, Matrix, QuasiCyclic};

pub(super) struct OutOfEffort;

pub(super) struct Search<'a> {
    code: &'a Code,
    matrix: &'a Matrix,
    /// The size of the circulants, or 1. By symmetry only the first bit of each block starts a search.
    z: usize,
    highest_degree: usize,
    effort: u64,
    word: Vec<usize>,
    unsatisfied: Vec<u32>,
    /// The bits that are in the word, or whose words have all been tried.
    is_closed: Vec<bool>,
    /// The bits of each check that are not closed.
    open: Vec<u32>,
}

impl<'a> Search<'a> {
    pub(super) fn new(code: &'a Code, effort: u64) -> Self {
        let matrix = code.matrix();
        let table = QuasiCyclic::tables_of(matrix).next();
        let table = table.filter(|_| code.puncturing().shortened().is_empty());
        let z = table.map_or(1, |table| table.lifting());
        let highest_degree = matrix.columns().map(<[_]>::len).max().unwrap_or(0);
        let (word, unsatisfied, is_closed, open) = Default::default();
        Self { code, matrix, z, highest_degree, effort, word, unsatisfied, is_closed, open }
    }

    /// The positions of a codeword of at most this weight, if there is one.
    pub(super) fn run(&mut self, weight: usize) -> Result<Option<Vec<usize>>, OutOfEffort> {
        self.is_closed = vec![false; self.matrix.n()];
        self.open = self.matrix.rows().map(|row| row.len() as u32).collect();
        self.code.puncturing().shortened().iter().for_each(|&bit| self.set_closed(bit, true));
        // Once the heavy bits are closed, every check has far fewer branches.
        let mut roots: Vec<_> = (0..self.matrix.n()).step_by(self.z).collect();
        roots.retain(|&root| !self.is_closed[root]);
        roots.sort_by_key(|&root| std::cmp::Reverse(self.matrix.column(root).len()));
        for root in roots {
            if self.completes(root, weight - 1)? {
                self.word.sort_unstable();
                return Ok(Some(self.word.clone()));
            }
            (root + 1..root + self.z).for_each(|bit| self.set_closed(bit, true));
        }
        Ok(None)
    }

    /// Whether the word, this bit and at most `more` others make a codeword, which the word then is.
    /// The bit is left closed.
    fn completes(&mut self, bit: usize, more: usize) -> Result<bool, OutOfEffort> {
        let work = self.matrix.column(bit).len() * (2 + self.unsatisfied.len() / 8) + 4;
        self.effort = self.effort.checked_sub(work as u64).ok_or(OutOfEffort)?;
        self.set_closed(bit, true);
        self.word.push(bit);
        self.flip(bit);
        let tightest = self.unsatisfied.iter().min_by_key(|&&check| self.open[check as usize]);
        let Some(&check) = tightest else { return Ok(true) };
        if self.unsatisfied.len() <= more * self.highest_degree {
            let row = self.matrix.row(check as usize).iter().map(|&bit| bit as usize);
            let branches: Vec<_> = row.filter(|&bit| !self.is_closed[bit]).collect();
            for &next in &branches {
                if self.completes(next, more - 1)? {
                    return Ok(true);
                }
            }
            branches.into_iter().for_each(|bit| self.set_closed(bit, false));
        }
        self.flip(bit);
        self.word.pop();
        Ok(false)
    }

    fn set_closed(&mut self, bit: usize, is_closed: bool) {
        self.is_closed[bit] = is_closed;
        for &check in self.matrix.column(bit) {
            let open = &mut self.open[check as usize];
            *open = if is_closed { *open - 1 } else { *open + 1 };
        }
    }

    fn flip(&mut self, bit: usize) {
        for &check in self.matrix.column(bit) {
            match self.unsatisfied.iter().position(|&other| other == check) {
                Some(place) => drop(self.unsatisfied.swap_remove(place)),
                None => self.unsatisfied.push(check),
            }
        }
    }
}
