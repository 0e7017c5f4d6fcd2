//! The most reliable information set, found without making H dense.
//!
//! Bits are *declared* from the most reliable down, and a check with one unknown bit left *solves* it.
//! A solved bit is fixed by more reliable ones, so it is a parity bit. The *spare* checks, which solve
//! nothing, are dense equations in the declared bits, and their least reliable independent columns
//! are the other parity bits. Of a (3,6) code's checks only about one in seven is spare.

use super::elimination::Elimination;
use crate::Matrix;

#[derive(Clone, Debug, Default)]
pub(super) struct Basis {
    known: Vec<bool>,
    /// For each check, the number of its unknown bits, and their positions added without carry.
    unknowns: Vec<(u32, u32)>,
    ready: Vec<u32>,
    /// Each check that solves a bit, with that bit, in order.
    solved: Vec<(u32, u32)>,
    spare: Vec<u32>,
    /// For each position in turn, its coefficient in each spare check.
    coefficients: Vec<u64>,
    elimination: Elimination,
    /// The position of each pivot of the elimination.
    pivots: Vec<usize>,
    syndrome: Vec<u64>,
    /// The information positions, least reliable first.
    pub(super) information: Vec<usize>,
}

impl Basis {
    /// `ranked` has the positions that may be flipped, least reliable first.
    #[inline(always)]
    pub(super) fn find(&mut self, matrix: &Matrix, ranked: &[usize]) {
        self.declare_all(matrix, ranked);
        self.find_coefficients(matrix);
        self.elimination.reset(self.spare.len());
        self.pivots.clear();
        let (blocks, mut kept) = (self.blocks(), 0);
        for index in 0..self.information.len() {
            let position = self.information[index];
            if self.elimination.insert(&self.coefficients[position * blocks..][..blocks]) {
                self.pivots.push(position);
            } else {
                self.information[kept] = position;
                kept += 1;
            }
        }
        self.information.truncate(kept);
    }

    /// The parity positions.
    pub(super) fn parities(&self) -> impl Iterator<Item = usize> {
        let solved = self.solved.iter().map(|&(_, position)| position as usize);
        solved.chain(self.pivots.iter().copied())
    }

    /// Changes the parity bits of a word, which is lane 0 of `planes`, to make it a codeword. That
    /// fails only if bits that may not be flipped contradict each other.
    #[inline(always)]
    pub(super) fn complete(&mut self, matrix: &Matrix, planes: &mut [u64]) -> bool {
        self.substitute(matrix, planes);
        self.syndrome.clear();
        self.syndrome.resize(self.blocks(), 0);
        for (index, &check) in self.spare.iter().enumerate() {
            self.syndrome[index / 64] |= parity(matrix, check, planes) << (index % 64);
        }
        let Some(pivots) = self.elimination.solve(&self.syndrome) else { return false };
        pivots.for_each(|pivot| planes[self.pivots[pivot]] ^= 1);
        self.substitute(matrix, planes);
        true
    }

    /// Makes each lane of `planes` the codeword whose only information bit is one of these 64 or fewer.
    #[inline(always)]
    pub(super) fn generate(&mut self, matrix: &Matrix, positions: &[usize], planes: &mut [u64]) {
        let blocks = self.blocks();
        planes.fill(0);
        for (lane, &position) in positions.iter().enumerate() {
            planes[position] = 1 << lane;
            let pivots = self.elimination.solve(&self.coefficients[position * blocks..][..blocks]);
            for pivot in pivots.expect("an information bit depends on the pivots") {
                planes[self.pivots[pivot]] |= 1 << lane;
            }
        }
        self.substitute(matrix, planes);
    }

    fn blocks(&self) -> usize {
        self.spare.len().div_ceil(64)
    }

    fn substitute(&self, matrix: &Matrix, planes: &mut [u64]) {
        for &(check, position) in &self.solved {
            planes[position as usize] ^= parity(matrix, check, planes);
        }
    }

    /// Leaves the declared positions in `information`.
    fn declare_all(&mut self, matrix: &Matrix, ranked: &[usize]) {
        self.known.clear();
        self.known.resize(matrix.n(), true);
        self.unknowns.clear();
        self.unknowns.resize(matrix.m(), (0, 0));
        for &position in ranked {
            self.known[position] = false;
            for &check in matrix.column(position) {
                let (count, sum) = &mut self.unknowns[check as usize];
                (*count, *sum) = (*count + 1, *sum ^ position as u32);
            }
        }
        self.solved.clear();
        self.spare.clear();
        self.information.clear();
        self.ready.extend((0..matrix.m() as u32).filter(|&i| self.unknowns[i as usize].0 <= 1));
        self.solve_ready(matrix);
        for &position in ranked.iter().rev() {
            if !self.known[position] {
                self.information.push(position);
                self.learn(matrix, position);
                self.solve_ready(matrix);
            }
        }
        self.information.reverse();
    }

    /// Each check becomes ready once, when it has one unknown bit left at most.
    fn solve_ready(&mut self, matrix: &Matrix) {
        while let Some(check) = self.ready.pop() {
            match self.unknowns[check as usize] {
                (0, _) => self.spare.push(check),
                (_, position) => {
                    self.solved.push((check, position));
                    self.learn(matrix, position as usize);
                }
            }
        }
    }

    fn learn(&mut self, matrix: &Matrix, position: usize) {
        self.known[position] = true;
        for &check in matrix.column(position) {
            let (count, sum) = &mut self.unknowns[check as usize];
            (*count, *sum) = (*count - 1, *sum ^ position as u32);
            if *count == 1 {
                self.ready.push(check);
            }
        }
    }

    /// Writes the spare checks, and replaces each solved bit in them by the other bits of its check.
    #[inline(always)]
    fn find_coefficients(&mut self, matrix: &Matrix) {
        let blocks = self.blocks();
        self.coefficients.clear();
        self.coefficients.resize(matrix.n() * blocks, 0);
        for (index, &check) in self.spare.iter().enumerate() {
            for &position in matrix.row(check as usize) {
                self.coefficients[position as usize * blocks + index / 64] |= 1 << (index % 64);
            }
        }
        let mut column = vec![0; blocks];
        for &(check, solved) in self.solved.iter().rev() {
            column.copy_from_slice(&self.coefficients[solved as usize * blocks..][..blocks]);
            for &position in matrix.row(check as usize) {
                let other = &mut self.coefficients[position as usize * blocks..][..blocks];
                other.iter_mut().zip(&column).for_each(|(other, column)| *other ^= column);
            }
        }
    }
}

fn parity(matrix: &Matrix, check: u32, planes: &[u64]) -> u64 {
    matrix.row(check as usize).iter().fold(0, |sum, &position| sum ^ planes[position as usize])
}
