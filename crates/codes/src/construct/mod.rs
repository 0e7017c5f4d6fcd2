//! Codes made from a few parameters.
//!
//! A random construction gives the same matrix for a seed on every platform and in every release.
//! It delivers the weights and girth asked for, or fails within a bounded time and says why.
//!
//! ```
//! use tanner_codes::construct;
//!
//! let code = construct::regular(96, 3, 6, 6, 1)?;
//! assert_eq!(code.matrix().four_cycles(), 0);
//! # Ok::<(), tanner_codes::Error>(())
//! ```

mod algebraic;
mod gallager;
mod kruskal;
mod peg;
mod regular;

pub use algebraic::{bch, golay, hamming, tanner};
pub use gallager::gallager;
pub use kruskal::kruskal;
pub use peg::{peg, peg_irregular};
pub use regular::regular;

use crate::{Error, Matrix};

/// The most ones in a random matrix.
const MAX_ONES: usize = 1 << 24;

fn check_ones(ones: usize) -> Result<(), Error> {
    if ones <= MAX_ONES {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "the matrix would have {ones} ones, but a random construction makes at most {MAX_ONES}"
    )))
}

/// Checks the parameters of a regular matrix, and gives its number of rows.
fn regular_rows(n: usize, dv: usize, dc: usize) -> Result<usize, Error> {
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
