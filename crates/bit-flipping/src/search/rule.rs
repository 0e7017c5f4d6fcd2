//! The settings of a search, and their limits.

use super::fixed::{self, LARGEST, LARGEST_SUM, ONE};
use crate::{Error, Flips, Forbid, Matrix, Stop, Tie};

const MOST_LISTED_WORDS: u32 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Checks weigh alike, and the last word is the result.
    Descent,
    /// Checks weigh alike, and the best word is the result.
    Tabu,
    /// A check weighs as its weakest bit, a bit's own term keeps its sign when the bit flips, and
    /// the last word is the result.
    Weighted,
}

/// The options of every searching decoder. Each exposes those that it has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(crate) kind: Kind,
    pub(crate) iterations: u32,
    pub(crate) weight: f64,
    pub(crate) alpha: f64,
    pub(crate) noise: f64,
    pub(crate) flips: Flips,
    pub(crate) threshold: f64,
    pub(crate) tenure: u32,
    pub(crate) forbid: Forbid,
    pub(crate) stop: Stop,
    pub(crate) tie: Tie,
}

impl Default for Rule {
    fn default() -> Self {
        Self {
            kind: Kind::Descent,
            iterations: 100,
            weight: 1.0,
            alpha: 1.0,
            noise: 0.0,
            flips: Flips::Single,
            threshold: -0.6,
            tenure: 0,
            forbid: Forbid::Words,
            stop: Stop::Codeword,
            tie: Tie::Checks,
        }
    }
}

/// A rule that suits a matrix, with its numbers in fixed point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) rule: Rule,
    /// The weight of every check, or for weighted flipping the most that one can have.
    pub(super) weight: i32,
    /// The threshold, if the search starts with multiple flips.
    pub(super) threshold: Option<i32>,
    /// Whether multiple flips end when the objective stops rising.
    pub(super) switches_to_single_flip: bool,
    /// What is forbidden, if anything is.
    pub(super) forbid: Option<Forbid>,
    /// The tenure, cut to the most that can matter.
    pub(super) tenure: u32,
}

impl Plan {
    pub(super) fn new(rule: Rule, matrix: &Matrix) -> Result<Self, Error> {
        for (name, value, low, high) in [
            ("weight", rule.weight, 0.0, 500.0),
            ("alpha", rule.alpha, 0.0, 16.0),
            ("noise", rule.noise, 0.0, 100.0),
            ("threshold", rule.threshold, -100.0, 100.0),
        ] {
            if !(low..=high).contains(&value) {
                return Err(Error::out_of_range(name, value, format!("between {low} and {high}")));
            }
        }
        let tenure = rule.tenure.min(rule.iterations);
        if rule.forbid == Forbid::Words && tenure > MOST_LISTED_WORDS {
            let allowed = format!("at most {MOST_LISTED_WORDS} when words are forbidden");
            return Err(Error::out_of_range("tenure", rule.tenure, allowed));
        }

        let degree = (0..matrix.n()).map(|bit| matrix.column(bit).len()).fold(1, usize::max);
        let heaviest = (LARGEST_SUM as usize / degree) as i32;
        let weight = match rule.kind {
            Kind::Weighted => heaviest.min(LARGEST),
            Kind::Descent | Kind::Tabu => fixed::from_f64(rule.weight),
        };
        if weight > heaviest {
            let most = (f64::from(heaviest) / f64::from(ONE) * 1e3).floor() / 1e3;
            let allowed = format!("at most {most} for a matrix with a column of weight {degree}");
            return Err(Error::out_of_range("weight", rule.weight, allowed));
        }

        let forbid = (tenure > 0).then_some(rule.forbid);
        Ok(Self {
            rule,
            weight,
            threshold: (rule.flips == Flips::Multi).then(|| fixed::from_f64(rule.threshold)),
            switches_to_single_flip: forbid
                .map_or(rule.noise == 0.0, |forbid| forbid == Forbid::Words),
            forbid,
            tenure,
        })
    }
}
