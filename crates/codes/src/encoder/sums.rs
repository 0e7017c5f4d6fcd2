use super::planes::{Wide, add, sum_at};

/// A list of sparse sums, each of which belongs to a target.
#[derive(Clone, Default)]
pub(super) struct Sums {
    /// Each target, with the number of its terms.
    heads: Vec<(u32, u32)>,
    terms: Vec<u32>,
}

impl Sums {
    pub(super) fn push(&mut self, target: u32, terms: impl Iterator<Item = u32>) {
        let start = self.terms.len();
        self.terms.extend(terms);
        self.heads.push((target, (self.terms.len() - start) as u32));
    }

    /// Sets each target in turn to its sum.
    #[inline(always)]
    pub(super) fn substitute<const W: usize>(&self, values: &mut [[u64; W]]) {
        let mut rest = &self.terms[..];
        for &(target, len) in &self.heads {
            let terms;
            (terms, rest) = rest.split_at(len as usize);
            values[target as usize] = sum_at(values, terms);
        }
    }

    /// Sets the targets in `output` to the sums of `values`.
    #[inline(always)]
    pub(super) fn evaluate<const W: usize>(&self, values: &[[u64; W]], output: &mut [[u64; W]]) {
        let mut rest = &self.terms[..];
        for &(target, len) in &self.heads {
            let terms;
            (terms, rest) = rest.split_at(len as usize);
            output[target as usize] = sum_at(values, terms);
        }
    }

    /// Rewrites equations, given by their coefficient at each position, so that no target appears.
    #[inline(always)]
    pub(super) fn eliminate(&self, coefficients: &mut [Wide]) {
        let mut rest = &self.terms[..];
        for &(target, len) in self.heads.iter().rev() {
            let terms;
            (rest, terms) = rest.split_at(rest.len() - len as usize);
            let coefficient = std::mem::take(&mut coefficients[target as usize]);
            for &term in terms {
                add(&mut coefficients[term as usize], &coefficient);
            }
        }
    }
}
