use crate::{Error, Field, Matrix, Word};

/// H is dense, so this bounds n (n - k).
const MAX_ENTRIES: usize = 1 << 24;
/// A refusal lists at most this many of the dimensions that exist.
const LISTED: usize = 40;

/// A primitive narrow-sense BCH code, or its extension by a parity bit.
///
/// Position `i` holds the coefficient of x^i, and the codewords are the polynomials with the roots
/// α, α², … α^2t. So an error at position `i` adds α^(ij) to syndrome `j`. An extended code has one
/// more position, the last, which makes the weight even.
///
/// Column `i` of H is x^i mod g(x), with the coefficient of x^j in row `j`. An extended code has a
/// last row of all ones.
///
/// ```
/// use tanner_codes::{Bch, Code};
///
/// let code = Code::from(Bch::new(31, 21)?);
/// assert_eq!(code.bch().map(Bch::t), Some(2));
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bch {
    field: Field,
    t: usize,
    generator: Word,
    extended: bool,
}

impl Bch {
    /// The code of length `n` with `k` message bits. A length of 2^m gives the extended code.
    ///
    /// A refusal lists the dimensions that the length has.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        let field = Field::new(Self::field_degree("a BCH code's length n", n)?);
        let (order, extended) = (field.order(), n > field.order());
        let designs = designs(order);
        let Some(last) = designs.iter().position(|design| design.k == k) else {
            return Err(no_such_dimension(n, k, &designs));
        };
        if n * (n - k) > MAX_ENTRIES {
            return Err(Error::TooLarge(format!(
                "the dense matrix of BCH({n},{k}) is too large: n (n - k) may be at most {MAX_ENTRIES}"
            )));
        }
        let roots = designs[..=last].iter().flat_map(|design| &design.new_roots);
        let generator = field.with_roots(roots.copied());
        let generator = generator.into_iter().map(|coefficient| coefficient == 1).collect();
        Ok(Self { field, t: designs[last].t, generator, extended })
    }

    /// The field in which the generator has its roots.
    #[doc(hidden)]
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of errors that the code is designed to correct.
    pub fn t(&self) -> usize {
        self.t
    }

    /// The generator polynomial g(x). Bit `i` is its coefficient of x^i.
    pub fn generator(&self) -> &Word {
        &self.generator
    }

    /// Whether an overall parity bit follows the 2^m - 1 cyclic positions.
    pub fn is_extended(&self) -> bool {
        self.extended
    }

    /// The m of a length 2^m - 1 or 2^m.
    pub(crate) fn field_degree(name: &str, n: usize) -> Result<usize, Error> {
        (2..=16).find(|m| n == (1 << m) - 1 || n == 1 << m).ok_or_else(|| {
            Error::out_of_range(name, n, "2^m - 1 (3, 7, 15, 31 ... 65535), or 2^m if extended")
        })
    }

    /// The code whose matrix this is, entry for entry, if there is one.
    pub(crate) fn with_matrix(matrix: &Matrix) -> Option<Self> {
        let (m, n) = (matrix.m(), matrix.n());
        let starts_as_identity = m < n
            && (0..m.saturating_sub(1)).all(|j| matrix.column(j).first() == Some(&(j as u32)));
        let bch = starts_as_identity.then(|| Self::new(n, n - m))?.ok()?;
        (bch.matrix() == *matrix).then_some(bch)
    }

    pub(crate) fn matrix(&self) -> Matrix {
        cyclic_matrix(self.field.order(), &self.generator, self.extended)
    }
}

/// The matrix whose column `i` is x^i mod `generator`. Extending it adds a column and a row of ones.
pub(crate) fn cyclic_matrix(length: usize, generator: &Word, extended: bool) -> Matrix {
    let checks = generator.len() - 1;
    let mut remainder: Word = (0..=checks).map(|j| j == 0).collect();
    let mut rows = vec![Vec::new(); checks];
    for i in 0..length {
        remainder.ones().for_each(|j| rows[j].push(i));
        remainder = std::iter::once(false).chain(remainder.iter().take(checks)).collect();
        if remainder.get(checks) {
            remainder ^= generator;
        }
    }
    rows.extend(extended.then(|| (0..=length).collect()));
    Matrix::from_rows(length + usize::from(extended), rows).expect("the size is within the limits")
}

/// One of the nested codes of a length.
struct Design {
    k: usize,
    t: usize,
    /// The exponents of the roots that the code before it lacks.
    new_roots: Vec<usize>,
}

fn designs(order: usize) -> Vec<Design> {
    let (mut is_root, mut designs, mut k) = (vec![false; order], Vec::<Design>::new(), order);
    for t in 1..=order / 2 {
        let conjugates = std::iter::successors(Some(2 * t - 1), |root| Some(2 * root % order));
        let new_roots: Vec<_> =
            conjugates.take_while(|&root| !std::mem::replace(&mut is_root[root], true)).collect();
        k -= new_roots.len();
        match designs.last_mut() {
            Some(design) if new_roots.is_empty() => design.t = t,
            _ => designs.push(Design { k, t, new_roots }),
        }
    }
    designs
}

fn no_such_dimension(n: usize, k: usize, designs: &[Design]) -> Error {
    let nearest = designs.partition_point(|design| design.k > k);
    let start = nearest.saturating_sub(LISTED / 2).min(designs.len().saturating_sub(LISTED));
    let listed: Vec<_> = designs[start..].iter().take(LISTED).map(|d| d.k.to_string()).collect();
    let more = if designs.len() > LISTED { ", among others" } else { "" };
    Error::Impossible(format!(
        "no BCH code of length {n} has k = {k}; that length has k = {}{more}",
        listed.join(", ")
    ))
}
