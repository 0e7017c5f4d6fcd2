use crate::{Code, Error, Field, Matrix};

/// H is dense, so this bounds its rows times its columns.
const MAX_ENTRIES: usize = 1 << 24;

/// The binary image of the Reed-Solomon code of `n` symbols, of which `k` are the message.
///
/// A symbol has the least m bits for which n < 2^m, and a length below 2^m - 1 is that of a shortened
/// code. Symbol `i` is the coefficient of x^i in a polynomial with the roots α, α², … α^(n-k), and
/// position `m i + b` is that symbol's coefficient of α^b.
///
/// ```
/// let code = tanner_codes::construct::reed_solomon(15, 11)?;
/// assert_eq!((code.n(), code.k(), code.symbol_bits()), (60, 44, 4));
/// # Ok::<(), tanner_codes::Error>(())
/// ```
pub fn reed_solomon(n: usize, k: usize) -> Result<Code, Error> {
    Error::check_range("a Reed-Solomon code's length n, in symbols,", n, 2, usize::from(u16::MAX))?;
    Error::check_range("its message k, in symbols,", k, 1, n - 1)?;
    matrix(n, n - k).map(Code::new)
}

fn bits_for(length: usize) -> usize {
    length.max(2).ilog2() as usize + 1
}

fn matrix(n: usize, roots: usize) -> Result<Matrix, Error> {
    let bits = bits_for(n);
    if (n * bits).saturating_mul(roots * bits) > MAX_ENTRIES {
        return Err(Error::TooLarge(format!(
            "the dense matrix of RS({n},{}) is too large: in bits, n (n - k) may be at most {MAX_ENTRIES}",
            n - roots
        )));
    }
    let field = &Field::new(bits);
    let column = |position: usize| {
        (0..roots).flat_map(move |root| {
            let entry = field.power(position % bits + position / bits * (root + 1));
            (0..bits).filter(move |bit| entry >> bit & 1 == 1).map(move |bit| root * bits + bit)
        })
    };
    Matrix::from_columns(roots * bits, (0..n * bits).map(column))
}

impl Code {
    /// The bits in a symbol if H is, entry for entry, that of [`reed_solomon`], and otherwise 1.
    pub fn symbol_bits(&self) -> usize {
        let (n, m) = (self.n(), self.matrix().m());
        let is_it = |&bits: &usize| {
            (1..n).contains(&m)
                && [n, m].iter().all(|size| size.is_multiple_of(bits))
                && bits_for(n / bits) == bits
                && self.matrix().column(0).len() == m / bits
                && matrix(n / bits, m / bits).is_ok_and(|theirs| theirs == *self.matrix())
        };
        (2..=16).find(is_it).unwrap_or(1)
    }
}
