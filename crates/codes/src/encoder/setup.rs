//! From a parity-check matrix to the steps that encode.

use super::Encoder;
use super::dense::Core;
use super::sums::Sums;
use super::triangle::Triangle;
use crate::{Error, Matrix};

/// With this many more random rows than columns, the columns are dependent once in 65,536 times.
const MARGIN: usize = 16;

impl Encoder {
    /// Refuses a matrix whose triangle leaves more than `max_spare_rows` for the dense core.
    pub(crate) fn new(
        matrix: &Matrix,
        shortened: &[usize],
        max_spare_rows: usize,
    ) -> Result<Self, Error> {
        let mut margin = MARGIN;
        loop {
            let triangle = Triangle::new(matrix, shortened, margin);
            if triangle.spare_rows.len() > max_spare_rows {
                return Err(Error::TooLarge(format!(
                    "the rank and encoder of this matrix need a dense elimination of {} rows, but \
                     the limit is {max_spare_rows}",
                    triangle.spare_rows.len()
                )));
            }
            // The later a column stands, the sooner it is taken for a parity bit.
            let candidates: Vec<_> =
                triangle.guessed.iter().chain(triangle.swept.iter().rev()).copied().collect();
            let steps = steps(matrix, triangle.solved.iter());
            let core = Core::new(matrix, &steps, &triangle.spare_rows, &candidates);
            drop(steps);
            let in_core = marks(matrix.n(), &core.columns);
            let free = triangle.guessed.iter().filter(|&&j| !in_core[j as usize]).count();
            if free == 0 {
                return Ok(Self::assemble(matrix, shortened, &triangle.solved, core));
            }
            // The sweep ended too soon. Redundant rows can explain that; short codewords among the
            // last columns can too, and only a sweep to the end is sure to pass those.
            let redundant = triangle.spare_rows.len() - core.rows.len();
            margin = if margin < redundant { redundant + MARGIN } else { usize::MAX };
        }
    }

    fn assemble(matrix: &Matrix, shortened: &[usize], solved: &[(u32, u32)], core: Core) -> Self {
        let row = |i: u32| matrix.row(i as usize).iter().map(|&j| j as usize);
        // The core's rows need only some of the solved columns, and its columns change only some.
        let mut needed = vec![false; matrix.n()];
        core.rows.iter().flat_map(|&i| row(i)).for_each(|j| needed[j] = true);
        for &(i, column) in solved.iter().rev() {
            if needed[column as usize] {
                row(i).for_each(|j| needed[j] = true);
            }
        }
        let mut changed = marks(matrix.n(), &core.columns);
        for &(i, column) in solved {
            changed[column as usize] = row(i).any(|j| changed[j]);
        }
        let before = solved.iter().filter(|step| needed[step.1 as usize]);
        let after =
            solved.iter().filter(|step| !needed[step.1 as usize] || changed[step.1 as usize]);

        let mut fixed = marks(matrix.n(), &core.columns);
        solved.iter().for_each(|step| fixed[step.1 as usize] = true);
        shortened.iter().for_each(|&j| fixed[j] = true);
        Self {
            n: matrix.n(),
            message_positions: (0..matrix.n()).filter(|&j| !fixed[j]).collect(),
            zeros: shortened.iter().map(|&j| j as u32).chain(core.columns.clone()).collect(),
            before_core: steps(matrix, before),
            after_core: steps(matrix, after),
            core,
        }
    }
}

/// Each solved column as the sum of the others in its row.
fn steps<'a>(matrix: &Matrix, solved: impl Iterator<Item = &'a (u32, u32)>) -> Sums {
    let mut sums = Sums::default();
    for &(row, column) in solved {
        sums.push(column, matrix.row(row as usize).iter().copied().filter(|&j| j != column));
    }
    sums
}

fn marks(n: usize, columns: &[u32]) -> Vec<bool> {
    let mut marks = vec![false; n];
    columns.iter().for_each(|&j| marks[j as usize] = true);
    marks
}
