use crate::bch::cyclic_matrix;
use crate::{Bch, Code, Error, QuasiCyclic, Word};

/// x¹¹ + x¹⁰ + x⁶ + x⁵ + x⁴ + x² + 1.
const GOLAY_GENERATOR: u64 = 0xc75;

/// The primitive narrow-sense [BCH code](Bch) of length `n` = 2^m - 1 with `k` message bits, or with
/// `n` = 2^m its extension by a parity bit.
pub fn bch(n: usize, k: usize) -> Result<Code, Error> {
    Bch::new(n, k).map(Code::from)
}

/// The Hamming code of length `n` = 2^m - 1, or with `n` = 2^m its extension by a parity bit. It is
/// made as the BCH code that corrects one error.
pub fn hamming(n: usize) -> Result<Code, Error> {
    let degree = Bch::field_degree("a Hamming code's length n", n)?;
    bch(n, (1 << degree) - 1 - degree)
}

/// The Golay code of length 23, in cyclic form, or of length 24, with a parity bit last.
pub fn golay(n: usize) -> Result<Code, Error> {
    if n != 23 && n != 24 {
        return Err(Error::out_of_range("a Golay code's length n", n, "23 or 24"));
    }
    Ok(cyclic_matrix(23, &Word::from_blocks(vec![GOLAY_GENERATOR], 12), n == 24).into())
}

/// The (155, 64) quasi-cyclic code of Tanner, Sridhara and Fuja, "A Class of Group-Structured LDPC
/// Codes", on which trapping sets are often studied. Block (i, j) has the shift 2^j 5^i mod 31.
///
/// ```
/// let code = tanner_codes::construct::tanner(155)?;
/// assert_eq!((code.k(), code.matrix().girth()), (64, Some(8)));
/// assert_eq!(code.matrix().column(0), [30, 57, 68]);
/// # Ok::<(), tanner_codes::Error>(())
/// ```
pub fn tanner(n: usize) -> Result<Code, Error> {
    if n != 155 {
        return Err(Error::out_of_range("the Tanner code's length n", n, "155"));
    }
    let block_row = |i: usize| (0..5).map(move |j| (i, j, (5usize.pow(i as u32) << j) % 31));
    QuasiCyclic::new(31, 3, 5, (0..3).flat_map(block_row)).map(Code::from)
}
