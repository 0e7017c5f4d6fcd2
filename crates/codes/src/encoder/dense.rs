//! The dense core: the spare rows of the triangle, as equations in the declared columns.
//!
//! The equations are never stored. They are taken 512 at a time, a row to a lane, and their
//! coefficients are found by a sparse pass. Each such block adds a term of rank 512 or less to the
//! inverse, by the formula for the inverse of a bordered matrix.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::internal::Aligned;
use tanner_core::with_simd;

use super::planes::{LANES, Tables, WIDTH, Wide, add, ones, unit};
use super::sums::Sums;
use crate::progress::Stage;
use crate::{Matrix, SimdLevel};

/// Independent spare rows, as many columns that they solve, and the inverse of that square matrix.
#[derive(Clone, Default)]
pub(super) struct Core {
    /// The rows of H. The target of each is its place in the list.
    checks: Sums,
    pub(super) rows: Vec<u32>,
    pub(super) columns: Vec<u32>,
    inverse: Vec<Term>,
}

/// The product `by_column · by_rowᵀ`, whose factors have `rank` columns.
#[derive(Clone)]
struct Term {
    rank: usize,
    by_column: Vec<Wide>,
    by_row: Vec<Wide>,
}

impl Core {
    /// Of the `candidates`, the core takes each column that is independent of those before it.
    pub(super) fn new(matrix: &Matrix, triangle: &Sums, spare: &[u32], candidates: &[u32]) -> Self {
        let mut core = Self::default();
        if !spare.is_empty() {
            let mut planes = Aligned::zeros(matrix.n() * WIDTH);
            // A block's work grows with the blocks before it, so the total grows as their square.
            let mut stage = Stage::begin("finding the rank", spare.len().div_ceil(LANES).pow(2));
            for (block, rows) in spare.chunks(LANES).enumerate() {
                stage.reach(block * block);
                let values = planes.as_chunks_mut().0;
                with_simd!(SimdLevel::detect(), simd => {
                    extend(simd, &mut core, matrix, triangle, rows, candidates, values);
                });
            }
        }
        core
    }

    /// The values of the core's columns that cancel what `values` leave in its rows.
    #[inline(always)]
    pub(super) fn solve<const W: usize>(&self, values: &[[u64; W]]) -> Vec<[u64; W]> {
        let mut syndrome = vec![[0; W]; self.rows.len()];
        self.checks.evaluate(values, &mut syndrome);
        self.times_inverse(&syndrome, false)
    }

    #[inline(always)]
    fn times_inverse<const W: usize>(&self, input: &[[u64; W]], transposed: bool) -> Vec<[u64; W]> {
        let (mut tables, mut output) = (Tables::new(), vec![[0; W]; input.len()]);
        for Term { rank, by_column, by_row } in &self.inverse {
            let (left, right) = if transposed { (by_row, by_column) } else { (by_column, by_row) };
            let mut inner = vec![[0; W]; *rank];
            tables.add_transposed_product(right, input, &mut inner);
            tables.add_product(left, &inner, &mut output);
        }
        output
    }
}

/// Adds up to 512 spare rows to the core, without those that are redundant.
#[simd]
fn extend<S: Simd>(
    _simd: S,
    core: &mut Core,
    matrix: &Matrix,
    triangle: &Sums,
    rows: &[u32],
    candidates: &[u32],
    values: &mut [Wide],
) {
    // The sums of the core's rows that clear the core's columns from the new rows.
    let units: Vec<_> = (0..rows.len()).map(unit).collect();
    coefficients(matrix, triangle, rows.iter().zip(&units), values);
    let overlap: Vec<_> = core.columns.iter().map(|&j| values[j as usize]).collect();
    let mut clearing = core.times_inverse(&overlap, true);
    if !clearing.is_empty() {
        let all = rows.iter().zip(&units).chain(core.rows.iter().zip(&clearing));
        coefficients(matrix, triangle, all, values);
    }
    let (columns, inverse) = pivots(values, candidates, rows.len());
    if columns.is_empty() {
        return;
    }

    // The values of the core's columns that cancel each new column.
    values.fill([0; WIDTH]);
    columns.iter().zip(&units).for_each(|(&j, unit)| values[j as usize] = *unit);
    triangle.substitute(values);
    let mut by_column = core.solve(values);
    by_column.extend(&units[..columns.len()]);

    for (lane, &row) in rows.iter().enumerate().filter(|&(lane, _)| inverse[lane] != [0; WIDTH]) {
        clearing.push(units[lane]);
        core.checks.push(core.rows.len() as u32, matrix.row(row as usize).iter().copied());
        core.rows.push(row);
    }
    let mut by_row = vec![[0; WIDTH]; clearing.len()];
    Tables::new().add_product(&clearing, &inverse, &mut by_row);
    core.inverse.push(Term { rank: columns.len(), by_column, by_row });
    core.columns.extend(columns);
}

/// Sets `values` to the coefficients of sums of rows in the declared columns. Each row comes with
/// the lanes whose sums it is in.
#[inline(always)]
fn coefficients<'a>(
    matrix: &Matrix,
    triangle: &Sums,
    rows: impl Iterator<Item = (&'a u32, &'a Wide)>,
    values: &mut [Wide],
) {
    values.fill([0; WIDTH]);
    for (&row, lanes) in rows {
        for &j in matrix.row(row as usize) {
            add(&mut values[j as usize], lanes);
        }
    }
    triangle.eliminate(values);
}

/// Gauss-Jordan elimination on columns of `len` lanes. It gives the candidates that are independent
/// of those before them, and for each lane its column of their inverse, or zero if it is redundant.
#[inline(always)]
fn pivots(columns: &[Wide], candidates: &[u32], len: usize) -> (Vec<u32>, Vec<Wide>) {
    // For each leading lane: a sum of pivots that has no other leading lane, and which they are.
    let (mut sums, mut inverse) = (vec![[0; WIDTH]; len], vec![[0; WIDTH]; len]);
    let mut pivots = Vec::new();
    for &candidate in candidates {
        if pivots.len() == len {
            break;
        }
        let column = columns[candidate as usize];
        let mut rest = column;
        for lane in ones(column) {
            add(&mut rest, &sums[lane]);
        }
        let Some(lead) = ones(rest).next() else { continue };
        let mut parts = unit(pivots.len());
        for lane in ones(column) {
            add(&mut parts, &inverse[lane]);
        }
        for (sum, others) in sums.iter_mut().zip(&mut inverse) {
            if sum[lead / 64] >> (lead % 64) & 1 == 1 {
                add(sum, &rest);
                add(others, &parts);
            }
        }
        (sums[lead], inverse[lead]) = (rest, parts);
        pivots.push(candidate);
    }
    (pivots, inverse)
}
