//! Claims, and verdicts on them that follow from a run's numbers.

use std::fmt;

use tanner::sim::Rate;

use crate::markdown::digits;

/// A statement, what this run says of it, and the numbers that say so.
pub(crate) struct Claim {
    pub statement: String,
    pub verdict: Verdict,
    pub evidence: String,
}

impl Claim {
    pub(crate) fn new(
        statement: impl Into<String>,
        verdict: impl Into<Verdict>,
        evidence: impl Into<String>,
    ) -> Self {
        Self { statement: statement.into(), verdict: verdict.into(), evidence: evidence.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Holds,
    /// No case is against it, but some are too close to call.
    HoldsWhereResolved,
    /// Some cases are for it and some against.
    Partly,
    Fails,
    Unresolved,
}

impl Verdict {
    /// The verdict on a claim about several cases, each of which is true, false or too close to call.
    pub(crate) fn of(cases: impl IntoIterator<Item: Into<Option<bool>>>) -> Self {
        let cases: Vec<Option<bool>> = cases.into_iter().map(Into::into).collect();
        match [Some(true), Some(false), None].map(|case| cases.contains(&case)) {
            [true, false, false] => Self::Holds,
            [true, false, true] => Self::HoldsWhereResolved,
            [true, true, _] => Self::Partly,
            [false, true, _] => Self::Fails,
            [false, false, _] => Self::Unresolved,
        }
    }
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Self {
        Self::of([holds])
    }
}

impl From<Option<bool>> for Verdict {
    fn from(holds: Option<bool>) -> Self {
        Self::of([holds])
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            ["Holds", "Holds where resolved", "Partly", "Does not hold", "Unresolved"]
                [*self as usize],
        )
    }
}

/// A value with its 95% interval, where that is not a binomial one.
pub(crate) fn interval(value: f64, low: f64, high: f64) -> Rate {
    let mut rate = Rate::binomial(0, 1);
    (rate.value, rate.low, rate.high) = (value, low, high);
    rate
}

/// Whether `a` is below `b`, or `None` if their 95% intervals overlap.
pub(crate) fn is_below(a: Rate, b: Rate) -> Option<bool> {
    (a.high < b.low || b.high < a.low).then_some(a.high < b.low)
}

/// A rate to 3 digits, or its upper bound if no event was seen.
pub(crate) fn shown(rate: Rate) -> String {
    if rate.value == 0.0 { format!("< {}", digits(rate.high, 2)) } else { digits(rate.value, 3) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rates_are_ranked_only_when_their_intervals_are_apart() {
        let [none, few, many] = [0, 2, 100].map(|events| Rate::binomial(events, 1000));
        assert_eq!(
            [is_below(few, many), is_below(many, few), is_below(none, few)],
            [Some(true), Some(false), None]
        );
        assert_eq!(
            Verdict::of([is_below(few, many), is_below(none, few)]),
            Verdict::HoldsWhereResolved
        );
        assert_eq!(Verdict::of([is_below(few, many), is_below(many, few)]), Verdict::Partly);
        assert_eq!(shown(none), "< 0.0037");
    }
}
