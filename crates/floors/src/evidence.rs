//! What runs have found, as sums, so that runs can be added up in any place and order.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

/// The sets of more wrong bits than this are counted as one kind, [`LARGER`].
pub(crate) const MOST_BITS: usize = 24;
pub(crate) const LARGER: (usize, usize) = (0, 0);

macro_rules! sums {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Sums over the runs. A run leaves at 0 those that its method does not have.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        pub(crate) struct Sums {
            $($(#[$doc])* pub(crate) $name: f64,)*
        }

        impl Sums {
            fn named(&self) -> impl Iterator<Item = (&'static str, f64)> {
                [$((stringify!($name), self.$name)),*].into_iter()
            }

            fn named_mut(&mut self) -> impl Iterator<Item = (&'static str, &mut f64)> {
                [$((stringify!($name), &mut self.$name)),*].into_iter()
            }
        }
    };
}

sums! {
    /// The frames that the runs decoded.
    decoded,
    /// The share of a run's failures that do not fail again with another codeword and decoder's key.
    unrepeated,
    /// The mean wrong bits of a run's failures, its square, and the runs that have any failures.
    wrong_bits,
    wrong_bits_squared,
    failing_runs,
    /// The patterns that were drawn from the weights not enumerated, and those that failed.
    drawn_patterns,
    failed_patterns,
    /// A run's estimate by annealing and importance sampling, its square, and its variance as the
    /// run itself estimates it.
    rate,
    rate_squared,
    variance,
    /// The part of that estimate that importance sampling measured.
    sampled_rate,
    /// The share of the rate that is within reach of importance sampling, as each method measured it
    /// before they first exchanged frames, and the square of the difference.
    audit_sampled,
    audit_annealed,
    audit_gap_squared,
    /// The frames among which annealing found its first failures, and their σ over the target's.
    starting_frames,
    starting_noise,
    /// The runs in which annealing did not reach the target.
    lost_runs,
}

/// What is found out before the runs, and is the same for all of them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Facts {
    /// Whether the decoder has randomness of its own.
    pub(crate) is_random: bool,
    /// Whether the runs sample the weights that were not enumerated, rather than anneal.
    pub(crate) is_stratified: bool,
    /// The failing patterns of each weight from 0, as far as all were decoded.
    pub(crate) failing_patterns: Vec<u64>,
    /// The error rate from those patterns, and the chance of a heavier one.
    pub(crate) exact_rate: f64,
    pub(crate) heavier: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Evidence {
    pub(crate) facts: Facts,
    pub(crate) sums: Sums,
    /// The sum over the runs of the rate of the failures that end on each kind of (a, b) set.
    pub(crate) sets: BTreeMap<(usize, usize), f64>,
}

impl Evidence {
    pub(crate) fn add(&mut self, other: &Self) {
        self.facts.clone_from(&other.facts);
        self.sums
            .named_mut()
            .zip(other.sums.named())
            .for_each(|((_, ours), (_, theirs))| *ours += theirs);
        other.sets.iter().for_each(|(&kind, rate)| *self.sets.entry(kind).or_default() += rate);
    }

    /// Reads what [`fmt::Display`] wrote.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut evidence = Self::default();
        let mut items = text.split_whitespace();
        // The last item shows that a cell was not cut short.
        items.next_back().filter(|&last| last == "end")?;
        for item in items {
            let (name, text) = item.split_once('=')?;
            let value =
                text.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0)?;
            match (name, name.split_once(':')) {
                ("random", _) => evidence.facts.is_random = value > 0.0,
                ("stratified", _) => evidence.facts.is_stratified = value > 0.0,
                ("failing", _) => evidence.facts.failing_patterns.push(text.parse().ok()?),
                ("exact_rate", _) => evidence.facts.exact_rate = value,
                ("heavier", _) => evidence.facts.heavier = value,
                (_, Some((a, b))) => {
                    _ = evidence.sets.insert((a.parse().ok()?, b.parse().ok()?), value)
                }
                _ => *evidence.sums.named_mut().find(|sum| sum.0 == name)?.1 = value,
            }
        }
        Some(evidence)
    }
}

/// `name=value` for each number that is not 0, with every digit.
impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Facts { is_random, is_stratified, failing_patterns, exact_rate, heavier } = &self.facts;
        let facts = [
            ("random", f64::from(*is_random)),
            ("stratified", f64::from(*is_stratified)),
            ("exact_rate", *exact_rate),
            ("heavier", *heavier),
        ];
        for (name, value) in facts.into_iter().chain(self.sums.named()).filter(|item| item.1 != 0.0)
        {
            write!(f, "{name}={value:e} ")?;
        }
        failing_patterns.iter().try_for_each(|count| write!(f, "failing={count} "))?;
        self.sets.iter().try_for_each(|((a, b), rate)| write!(f, "{a}:{b}={rate:e} "))?;
        f.write_str("end")
    }
}
