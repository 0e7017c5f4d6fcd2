//! The sizes that a random construction accepts.

use crate::{Error, Matrix};

/// The most ones in a random matrix.
const MAX_ONES: usize = 1 << 24;

pub(super) fn check_ones(ones: usize) -> Result<(), Error> {
    if ones <= MAX_ONES {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "the matrix would have {ones} ones, but a random construction makes at most {MAX_ONES}"
    )))
}

/// Checks the parameters of a regular matrix, and gives its number of rows.
pub(super) fn regular_rows(n: usize, dv: usize, dc: usize) -> Result<usize, Error> {
    Error::check_range("the length n", n, 1, Matrix::MAX_SIDE)?;
    Error::check_range("the bit degree dv", dv, 1, Matrix::MAX_SIDE)?;
    Error::check_range("the check degree dc", dc, 1, n)?;
    let ones = n.saturating_mul(dv);
    check_ones(ones)?;
    if !ones.is_multiple_of(dc) {
        return Err(Error::Impossible(format!(
            "dc = {dc} must divide the number of ones, n dv = {n} x {dv} = {ones}"
        )));
    }
    Ok(ones / dc)
}
