//! Greedy triangulation, after Richardson and Urbanke, "Efficient Encoding of Low-Density
//! Parity-Check Codes".
//!
//! Columns are declared known from the first onward, and a row with one unknown column left solves
//! it. A column solved in this *sweep* is fixed by those before it, so it cannot carry the message.
//! Once the rows left outnumber the unknown columns, those are likely to be parity bits all, and may
//! be declared in any order. The rest are then *guessed* so as to solve as many as can be.

use std::collections::BinaryHeap;

use crate::Matrix;
use crate::partition::Partition;

pub(super) struct Triangle {
    /// Each row that solves a column, with that column, in order.
    pub(super) solved: Vec<(u32, u32)>,
    /// The rows that solve nothing.
    pub(super) spare_rows: Vec<u32>,
    /// The columns declared in the sweep, in increasing order.
    pub(super) swept: Vec<u32>,
    /// The columns declared after it.
    pub(super) guessed: Vec<u32>,
}

impl Triangle {
    /// The sweep ends when the rows left outnumber the unknown columns by `margin`. Empty and
    /// shortened columns appear in no list.
    pub(super) fn new(matrix: &Matrix, shortened: &[usize], margin: usize) -> Self {
        let mut peeling = Peeling::new(matrix, shortened);
        let (mut swept, mut guessed) = (Vec::new(), Vec::new());
        let mut columns = 0..matrix.n();
        while peeling.open_rows < peeling.unknown_columns.saturating_add(margin)
            && let Some(column) = columns.find(|&column| !peeling.known[column])
        {
            swept.push(column as u32);
            peeling.declare(column);
        }
        while let Some(column) =
            peeling.best_guess().or_else(|| columns.find(|&column| !peeling.known[column]))
        {
            guessed.push(column as u32);
            peeling.declare(column);
        }
        Self { solved: peeling.solved, spare_rows: peeling.spare_rows, swept, guessed }
    }
}

struct Peeling<'a> {
    matrix: &'a Matrix,
    known: Vec<bool>,
    unknown_columns: usize,
    /// The number of unknown columns in each row.
    unknowns: Vec<u32>,
    /// The rows that have any.
    open_rows: usize,
    /// Rows that have come down to one unknown column, and to two.
    singles: Vec<u32>,
    pairs: Vec<u32>,
    /// Columns that rows with two unknowns tie together: to know one is to know them all.
    clusters: Partition,
    largest_clusters: BinaryHeap<(u32, usize)>,
    solved: Vec<(u32, u32)>,
    spare_rows: Vec<u32>,
}

impl<'a> Peeling<'a> {
    fn new(matrix: &'a Matrix, shortened: &[usize]) -> Self {
        let mut known: Vec<_> = matrix.columns().map(<[u32]>::is_empty).collect();
        shortened.iter().for_each(|&column| known[column] = true);
        let count = |row: &[u32]| row.iter().filter(|&&j| !known[j as usize]).count() as u32;
        let unknowns: Vec<_> = matrix.rows().map(count).collect();
        let rows_with =
            |count| (0..matrix.m() as u32).filter(|&i| unknowns[i as usize] == count).collect();
        let mut peeling = Self {
            matrix,
            unknown_columns: known.iter().filter(|&&known| !known).count(),
            open_rows: unknowns.iter().filter(|&&count| count > 0).count(),
            singles: rows_with(1),
            pairs: rows_with(2),
            known,
            unknowns,
            clusters: Partition::new(matrix.n()),
            largest_clusters: BinaryHeap::new(),
            solved: Vec::new(),
            spare_rows: Vec::new(),
        };
        peeling.peel();
        peeling
    }

    fn unknown_in(&self, row: u32) -> impl Iterator<Item = usize> {
        self.matrix.row(row as usize).iter().map(|&j| j as usize).filter(|&j| !self.known[j])
    }

    fn declare(&mut self, column: usize) {
        self.learn(column, None);
        self.peel();
    }

    fn peel(&mut self) {
        while let Some(row) = self.singles.pop() {
            let column = self.unknown_in(row).next();
            if let Some(column) = column {
                self.solved.push((row, column as u32));
                self.learn(column, Some(row));
            }
        }
    }

    fn learn(&mut self, column: usize, solver: Option<u32>) {
        self.known[column] = true;
        self.unknown_columns -= 1;
        for &row in self.matrix.column(column) {
            self.unknowns[row as usize] -= 1;
            match self.unknowns[row as usize] {
                0 => {
                    self.open_rows -= 1;
                    self.spare_rows.extend((Some(row) != solver).then_some(row));
                }
                1 => self.singles.push(row),
                2 => self.pairs.push(row),
                _ => {}
            }
        }
    }

    /// A column of the largest cluster, if any row has two unknown columns.
    fn best_guess(&mut self) -> Option<usize> {
        while let Some(row) = self.pairs.pop() {
            let pair = self.unknown_in(row).next().zip(self.unknown_in(row).nth(1));
            if let Some((a, b)) = pair {
                self.largest_clusters.extend(self.clusters.merge(a, b).map(|size| (size, a)));
            }
        }
        let columns = std::iter::from_fn(|| self.largest_clusters.pop());
        columns.map(|(_, column)| column).find(|&column| !self.known[column])
    }
}
