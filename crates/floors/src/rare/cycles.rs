//! The short cycles of the Tanner graph, on which the search for failures starts.

use std::collections::BTreeSet;

use tanner_codes::Matrix;
use tanner_core::Stream;

/// The most bits on a cycle, and the most steps of the walks that look for those of one length.
const MOST_BITS: usize = 6;
const MOST_STEPS: usize = 1 << 26;

/// The positions of at most `most` cycles, the shortest first. Where there are more of one length,
/// or they take too long to find, those that pass through a random choice of bits are given.
pub(crate) fn short_cycles(
    matrix: &Matrix,
    most: usize,
    random: &mut Stream,
) -> BTreeSet<Vec<u32>> {
    let mut starts: Vec<_> = (0..matrix.n() as u32).collect();
    random.shuffle(&mut starts);
    let mut cycles = BTreeSet::new();
    for length in 2..=MOST_BITS {
        let mut walk = Walk {
            matrix,
            length,
            bits: Vec::new(),
            checks: Vec::new(),
            is_done: vec![false; matrix.n()],
            steps: 0,
            most,
            cycles: &mut cycles,
        };
        for &start in &starts {
            walk.visit(start);
            walk.is_done[start as usize] = true;
        }
    }
    cycles
}

struct Walk<'a> {
    matrix: &'a Matrix,
    length: usize,
    bits: Vec<u32>,
    checks: Vec<u32>,
    /// The bits all of whose cycles are found.
    is_done: Vec<bool>,
    steps: usize,
    most: usize,
    cycles: &'a mut BTreeSet<Vec<u32>>,
}

impl Walk<'_> {
    fn visit(&mut self, bit: u32) {
        self.steps += 1;
        if self.steps > MOST_STEPS || self.cycles.len() >= self.most {
            return;
        }
        let matrix = self.matrix;
        self.bits.push(bit);
        for &check in matrix.column(bit as usize) {
            if self.checks.contains(&check) {
                continue;
            }
            if self.bits.len() < self.length {
                self.checks.push(check);
                for &next in matrix.row(check as usize) {
                    if !self.is_done[next as usize] && !self.bits.contains(&next) {
                        self.visit(next);
                    }
                }
                self.checks.pop();
            } else if matrix.column(self.bits[0] as usize).contains(&check) {
                let mut cycle = self.bits.clone();
                cycle.sort_unstable();
                self.cycles.insert(cycle);
            }
        }
        self.bits.pop();
    }
}
