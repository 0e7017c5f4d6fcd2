//! The connected sets of bits whose least bit is a given root, as a search tree.
//!
//! A node's children each add one neighbouring bit, and may never add the bits that their earlier
//! siblings added, so every connected set is one node. The bits of odd checks come first: once all the
//! bits of an odd check are passed over it stays odd, and after `max_b + 1` such checks no child is left.

use crate::Matrix;

pub(super) struct Tree<'a> {
    pub(super) matrix: &'a Matrix,
    pub(super) max_a: usize,
    pub(super) max_b: usize,
    /// The most checks that one more bit can make even.
    greatest_degree: usize,
    /// The set, starting with its root.
    pub(super) bits: Vec<u32>,
    /// Its checks of odd degree.
    pub(super) b: usize,
    /// The bits of the set on each check, and the checks on which that is not 0.
    degrees: Vec<u32>,
    touched: Vec<u32>,
    /// The bits that may not be added, and in `barred` the order in which they became so.
    is_barred: Vec<bool>,
    pub(super) barred: Vec<u32>,
    /// The entries of H looked at so far, as a measure of time.
    pub(super) steps: u64,
}

impl<'a> Tree<'a> {
    pub(super) fn new(matrix: &'a Matrix, max_a: usize, max_b: usize) -> Self {
        let greatest_degree = matrix.columns().map(<[u32]>::len).max().unwrap_or(0);
        let (degrees, is_barred) = (vec![0; matrix.m()], vec![false; matrix.n()]);
        let (bits, touched, barred) = Default::default();
        Self {
            matrix,
            max_a,
            max_b,
            greatest_degree,
            bits,
            b: 0,
            degrees,
            touched,
            is_barred,
            barred,
            steps: 0,
        }
    }

    pub(super) fn add(&mut self, bit: u32) {
        self.bits.push(bit);
        for &check in self.matrix.column(bit as usize) {
            let degree = &mut self.degrees[check as usize];
            *degree += 1;
            self.b = if *degree % 2 == 1 { self.b + 1 } else { self.b - 1 };
            if *degree == 1 {
                self.touched.push(check);
            }
        }
        self.steps += self.matrix.column(bit as usize).len() as u64 + 1;
    }

    pub(super) fn remove_last(&mut self) {
        let Some(bit) = self.bits.pop() else { return };
        for &check in self.matrix.column(bit as usize) {
            let degree = &mut self.degrees[check as usize];
            *degree -= 1;
            self.b = if *degree % 2 == 1 { self.b + 1 } else { self.b - 1 };
            if *degree == 0 {
                self.touched.pop();
            }
        }
    }

    /// Appends this node's children to `barred`. The child at a place is visited with the bits up to
    /// that place still barred.
    pub(super) fn bar_children(&mut self) {
        if self.bits.len() == self.max_a {
            return;
        }
        let mut staying_odd = 0;
        for parity in [1, 0] {
            for &check in
                self.touched.iter().filter(|&&check| self.degrees[check as usize] % 2 == parity)
            {
                let row = self.matrix.row(check as usize);
                self.steps += row.len() as u64;
                for &bit in row {
                    if bit > self.bits[0]
                        && !std::mem::replace(&mut self.is_barred[bit as usize], true)
                    {
                        self.barred.push(bit);
                    }
                }
                staying_odd += parity as usize;
                if staying_odd > self.max_b {
                    return;
                }
            }
        }
    }

    pub(super) fn unbar_down_to(&mut self, len: usize) {
        self.barred.drain(len..).for_each(|bit| self.is_barred[bit as usize] = false);
    }

    /// Whether the set with `bit` added can still come down to `max_b` odd checks.
    pub(super) fn is_promising(&mut self, bit: u32) -> bool {
        let checks = self.matrix.column(bit as usize);
        self.steps += checks.len() as u64;
        let b = self.b + checks.len() - 2 * self.odd_among(checks);
        b <= self.max_b + (self.max_a - self.bits.len() - 1) * self.greatest_degree
    }

    /// Whether every bit of the set has more even checks than odd ones.
    pub(super) fn is_absorbing(&self) -> bool {
        let mut columns = self.bits.iter().map(|&bit| self.matrix.column(bit as usize));
        columns.all(|checks| 2 * self.odd_among(checks) < checks.len())
    }

    fn odd_among(&self, checks: &[u32]) -> usize {
        checks.iter().map(|&check| self.degrees[check as usize] as usize % 2).sum()
    }

    /// The steps of the whole tree under this node, as estimated from one random path down it (Knuth,
    /// "Estimating the Efficiency of Backtrack Programs").
    pub(super) fn estimate_steps(&mut self, random: &mut tanner_core::Stream) -> f64 {
        let (first, before) = (self.barred.len(), self.steps);
        self.bar_children();
        let mut places: Vec<_> = (first..self.barred.len()).collect();
        places.retain(|&place| self.is_promising(self.barred[place]));
        let mut steps = (self.steps - before) as f64;
        if let Some(&place) = places.get(random.below(places.len())) {
            self.unbar_down_to(place + 1);
            let before = self.steps;
            self.add(self.barred[place]);
            steps +=
                places.len() as f64 * ((self.steps - before) as f64 + self.estimate_steps(random));
            self.remove_last();
        }
        self.unbar_down_to(first);
        steps
    }
}
