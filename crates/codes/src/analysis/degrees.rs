use std::collections::{BTreeMap, HashMap};

use crate::Matrix;

impl Matrix {
    /// How many columns there are of each weight.
    pub fn column_degrees(&self) -> BTreeMap<usize, usize> {
        histogram(self.columns())
    }

    /// How many rows there are of each weight.
    pub fn row_degrees(&self) -> BTreeMap<usize, usize> {
        histogram(self.rows())
    }

    /// The columns with no ones. Each is a bit that nothing protects.
    pub fn empty_columns(&self) -> Vec<usize> {
        (0..self.n()).filter(|&j| self.column(j).is_empty()).collect()
    }

    /// The rows with no ones.
    pub fn empty_rows(&self) -> Vec<usize> {
        (0..self.m()).filter(|&i| self.row(i).is_empty()).collect()
    }

    /// Each column that repeats an earlier one, as the pair (earliest, repeat). Such a pair is a
    /// codeword of weight 2. Empty columns are left out.
    pub fn repeated_columns(&self) -> Vec<(usize, usize)> {
        repeats(self.columns())
    }

    /// Each row that repeats an earlier one, as the pair (earliest, repeat). Empty rows are left out.
    pub fn repeated_rows(&self) -> Vec<(usize, usize)> {
        repeats(self.rows())
    }
}

fn histogram<'a>(lines: impl Iterator<Item = &'a [u32]>) -> BTreeMap<usize, usize> {
    let mut counts = BTreeMap::new();
    lines.for_each(|line| *counts.entry(line.len()).or_default() += 1);
    counts
}

fn repeats<'a>(lines: impl Iterator<Item = &'a [u32]>) -> Vec<(usize, usize)> {
    let mut earliest = HashMap::new();
    let lines = lines.enumerate().filter(|(_, line)| !line.is_empty());
    let pairs = lines.map(|(index, line)| (*earliest.entry(line).or_insert(index), index));
    pairs.filter(|(first, index)| first != index).collect()
}
