//! Matrices, encoders, constructions and analyses, held to exact answers and to plain methods.

mod algebraic;
mod analysis;
mod encoder;
mod graphs;
mod matrix;
mod progress;
mod random;
mod trapping_sets;
mod trees;

use tanner_codes::{Matrix, Word};
use tanner_core::Stream;

/// A matrix from rows of 0s and 1s joined by `/`.
fn parse(text: &str) -> Matrix {
    let rows: Vec<Word> = text.split('/').map(|row| row.parse().unwrap()).collect();
    Matrix::from_words(rows[0].len(), &rows).unwrap()
}

fn random_matrix(m: usize, n: usize, density: f64, stream: &mut Stream) -> Matrix {
    let mut row = || (0..n).filter(|_| stream.uniform() < density).collect::<Vec<_>>();
    Matrix::from_rows(n, (0..m).map(|_| row())).unwrap()
}

fn widen(line: &[u32]) -> Vec<usize> {
    line.iter().map(|&index| index as usize).collect()
}

/// The message of a refusal.
fn refusal<T>(result: Result<T, tanner_codes::Error>) -> String {
    result.err().expect("it should be refused").to_string()
}
