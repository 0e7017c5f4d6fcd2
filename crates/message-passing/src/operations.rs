//! What the distributive law saves: section 4 of H. Uchikawa, "Decoding based on probabilistic
//! inference and error-correcting codes based on sparse matrices".
//!
//! One bit's posterior is worked out in two ways, in numbers that count their own operations. The
//! paper states no rule for counting. Its counts come out if both values of the bit are computed,
//! terms that break a check are skipped, and inner sums are reused.
//!
//! ```
//! use tanner_message_passing::{Code, Matrix, operations};
//!
//! let tree = Code::new(Matrix::from_rows(7, [[0, 3, 4], [0, 1, 5], [1, 2, 6]])?);
//! let llrs = [-1.0, 2.0, 0.5, 2.0, 1.0, -0.5, 3.0];
//! let slow = operations::by_enumeration(&tree, &llrs, 0)?;
//! let fast = operations::by_distributive_law(&tree, &llrs, 0)?;
//! assert_eq!((slow.multiplications(), slow.additions()), (96, 14));
//! assert_eq!((fast.multiplications(), fast.additions()), (20, 6));
//! assert!((slow.llr() - fast.llr()).abs() < 1e-12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::cell::Cell;
use std::ops::{Add, Mul};

use tanner_codes::{Code, Matrix};
use tanner_core::Error;

/// Both computations can take 2ⁿ steps.
const MOST_BITS: usize = 20;

/// One bit's posterior, and what it cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marginal {
    llr: f64,
    multiplications: u64,
    additions: u64,
}

impl Marginal {
    /// The posterior LLR.
    pub fn llr(&self) -> f64 {
        self.llr
    }

    /// The multiplications of probabilities.
    pub fn multiplications(&self) -> u64 {
        self.multiplications
    }

    /// The additions of probabilities.
    pub fn additions(&self) -> u64 {
        self.additions
    }
}

/// The posterior of `bit` as a sum over every codeword: the paper's equation 7.
///
/// Refuses a code of more than 20 bits, a NaN, and LLRs that rule out every codeword.
pub fn by_enumeration(code: &Code, llrs: &[f32], bit: usize) -> Result<Marginal, Error> {
    let tally = Tally::default();
    let likelihoods = tally.likelihoods(code, llrs, bit)?;
    let parity = |row: &[u32], word: usize| row.iter().fold(0, |sum, j| sum ^ word >> j & 1);
    let is_codeword = |&word: &usize| code.matrix().rows().all(|row| parity(row, word) == 0);
    tally.marginal([0, 1].map(|value| {
        let words = (0..1 << code.n()).filter(|word| word >> bit & 1 == value).filter(is_codeword);
        tally.sum(words.map(|word| {
            tally.product(likelihoods.iter().enumerate().map(|(j, pair)| pair[word >> j & 1]))
        }))
    }))
}

/// The posterior of `bit` with each sum moved inside the products: the paper's equation 10.
///
/// Refuses what [`by_enumeration`] does, and a graph in which a cycle can be reached from the bit.
pub fn by_distributive_law(code: &Code, llrs: &[f32], bit: usize) -> Result<Marginal, Error> {
    let tally = Tally::default();
    let likelihoods = tally.likelihoods(code, llrs, bit)?;
    let mut tree = Tree { tally: &tally, matrix: code.matrix(), likelihoods, visited: 0 };
    let factors = tree.factors(bit, None)?;
    tally.marginal([0, 1].map(|value| tally.product(factors.iter().map(|pair| pair[value]))))
}

/// A number for each value of a bit.
type Pair<'a> = [Counted<'a>; 2];

struct Tree<'a> {
    tally: &'a Tally,
    matrix: &'a Matrix,
    likelihoods: Vec<Pair<'a>>,
    visited: u32,
}

impl<'a> Tree<'a> {
    /// A bit's likelihood, and the sum under each of its checks other than `parent`.
    fn factors(&mut self, bit: usize, parent: Option<u32>) -> Result<Vec<Pair<'a>>, Error> {
        if self.visited >> bit & 1 == 1 {
            return Err(Error::Unsuitable(format!(
                "the distributive law needs a tree, but bit {bit} lies on a cycle"
            )));
        }
        self.visited |= 1 << bit;
        let mut factors = vec![self.likelihoods[bit]];
        for &check in self.matrix.column(bit).iter().filter(|&&check| Some(check) != parent) {
            factors.push(self.sum_under(check, bit)?);
        }
        Ok(factors)
    }

    /// For each value of `parent`, the sum over the values of the check's other bits that satisfy it.
    fn sum_under(&mut self, check: u32, parent: usize) -> Result<Pair<'a>, Error> {
        let others = self.matrix.row(check as usize).iter().filter(|&&bit| bit as usize != parent);
        let others = others.map(|&bit| self.factors(bit as usize, Some(check)));
        let (others, tally) = (others.collect::<Result<Vec<_>, _>>()?, self.tally);
        Ok([0, 1].map(|parity| {
            let terms = (0..1usize << others.len()).filter(|term| term.count_ones() % 2 == parity);
            tally.sum(terms.map(|term| {
                tally.product(others.iter().enumerate().flat_map(|(index, factors)| {
                    factors.iter().map(move |pair| pair[term >> index & 1])
                }))
            }))
        }))
    }
}

#[derive(Default)]
struct Tally {
    multiplications: Cell<u64>,
    additions: Cell<u64>,
}

impl Tally {
    fn likelihoods(&self, code: &Code, llrs: &[f32], bit: usize) -> Result<Vec<Pair<'_>>, Error> {
        if code.n() > MOST_BITS {
            return Err(Error::out_of_range(
                "the length",
                code.n(),
                format!("at most {MOST_BITS}"),
            ));
        }
        if bit >= code.n() {
            return Err(Error::out_of_range("the bit", bit, format!("below {}", code.n())));
        }
        Error::check_length(code.n(), llrs.len())?;
        if let Some(position) = llrs.iter().position(|llr| llr.is_nan()) {
            return Err(Error::NotANumber { position });
        }
        let chance = |llr: f32| Counted(1.0 / (1.0 + libm::exp(-f64::from(llr))), self);
        Ok(llrs.iter().map(|&llr| [chance(llr), chance(-llr)]).collect())
    }

    fn sum<'a>(&'a self, terms: impl Iterator<Item = Counted<'a>>) -> Counted<'a> {
        terms.reduce(Add::add).unwrap_or(Counted(0.0, self))
    }

    fn product<'a>(&'a self, factors: impl Iterator<Item = Counted<'a>>) -> Counted<'a> {
        factors.reduce(Mul::mul).unwrap_or(Counted(1.0, self))
    }

    fn marginal(&self, [zero, one]: Pair<'_>) -> Result<Marginal, Error> {
        let llr = libm::log(zero.0 / one.0);
        if llr.is_nan() {
            return Err(Error::Unsuitable("these LLRs rule out every codeword".into()));
        }
        let (multiplications, additions) = (self.multiplications.get(), self.additions.get());
        Ok(Marginal { llr, multiplications, additions })
    }
}

/// A number that reports each operation on it.
#[derive(Clone, Copy)]
struct Counted<'a>(f64, &'a Tally);

fn bump(count: &Cell<u64>) {
    count.set(count.get() + 1);
}

impl Add for Counted<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        bump(&self.1.additions);
        Self(self.0 + other.0, self.1)
    }
}

impl Mul for Counted<'_> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        bump(&self.1.multiplications);
        Self(self.0 * other.0, self.1)
    }
}
