//! Reading the tables of a standard.

use std::fmt::Display;
use std::ops::RangeInclusive;

use ldpc_toolbox::sparse::SparseMatrix;
use tanner_codes::{Code, CoreError, Error, Puncturing, QuasiCyclic};

/// The item listed under `key`, or an error that lists the keys.
pub(crate) fn look_up<K: Display + PartialEq, T: Copy>(
    name: &str,
    key: K,
    table: &[(K, T)],
) -> Result<T, Error> {
    table.iter().find(|entry| entry.0 == key).map(|entry| entry.1).ok_or_else(|| {
        let keys: Vec<_> = table.iter().map(|entry| entry.0.to_string()).collect();
        out_of_range(name, key, format!("one of {}", keys.join(", ")))
    })
}

pub(crate) fn out_of_range(name: &str, value: impl Display, allowed: impl Display) -> Error {
    CoreError::out_of_range(name, value, allowed).into()
}

pub(crate) fn check_range(
    name: &str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(out_of_range(name, value, format!("from {} to {}", range.start(), range.end())))
}

/// The shifts of a matrix of `z` by `z` circulants.
pub(crate) fn shifts(matrix: &SparseMatrix, z: usize) -> Result<QuasiCyclic, Error> {
    shifts_of_ones(matrix.num_rows(), matrix.num_cols(), matrix.iter_all(), z)
}

/// The first row of each block row shows its shifts.
pub(crate) fn shifts_of_ones(
    m: usize,
    n: usize,
    ones: impl Iterator<Item = (usize, usize)>,
    z: usize,
) -> Result<QuasiCyclic, Error> {
    let entries = ones.filter(|(i, _)| i % z == 0).map(|(i, j)| (i / z, j / z, j % z));
    QuasiCyclic::new(z, m / z, n / z, entries)
}

/// Punctures and shortens.
pub(crate) fn cut(
    code: Code,
    punctured: impl Iterator<Item = usize>,
    shortened: impl Iterator<Item = usize>,
) -> Result<Code, Error> {
    let (punctured, shortened) = (Vec::from_iter(punctured), Vec::from_iter(shortened));
    code.with_puncturing(Puncturing::new(code.n(), &punctured, &shortened)?)
}
