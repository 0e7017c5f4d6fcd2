//! From the evidence to a rate, its 95% interval, and any reason not to trust them.

use tanner_sim::Rate;

use crate::evidence::{Evidence, Sums};
use crate::noise::{solve, tail};

/// Fewer runs say too little about their own spread.
const LEAST_RUNS: u64 = 4;
/// The estimate must be as good as this many independent failures. With fewer, most sets of runs lack
/// the rare large family that makes the estimate unbiased, and are too low with a narrow interval.
const LEAST_FAMILIES: f64 = 100.0;
/// A kind of failure is taken to be seen if this many starting frames are expected to be of that kind.
const FRAMES_TO_SEE: f64 = 5.0;
/// The share of the rate by which the methods may differ, and the greatest allowance for the unseen.
const NEGLIGIBLE: f64 = 0.05;
const MOST_UNSEEN: f64 = 0.5;

pub(crate) struct Verdict {
    pub(crate) fer: Option<f64>,
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) doubt: Option<String>,
}

impl Verdict {
    pub(crate) fn new(evidence: &Evidence, runs: u64) -> Self {
        if runs == 0 {
            return Self {
                fer: None,
                low: 0.0,
                high: 1.0,
                doubt: Some("no run has finished".into()),
            };
        }
        let mut verdict = if evidence.facts.is_stratified {
            Self::stratified(evidence)
        } else {
            Self::annealed(evidence, runs)
        };
        if !evidence.facts.is_random && evidence.sums.unrepeated > 0.01 * runs as f64 {
            verdict.doubt = Some("some failures do not recur with another codeword, so the decoder does not treat 0 and 1 alike".into());
        }
        verdict
    }

    /// Whether the estimate is trusted, and both ends of its interval are within this share of it.
    pub(crate) fn meets(&self, precision: f64) -> bool {
        let is_near =
            |fer: f64| self.high <= fer * (1.0 + precision) && self.low >= fer * (1.0 - precision);
        self.doubt.is_none() && self.fer.is_some_and(is_near)
    }

    fn stratified(Evidence { facts, sums, .. }: &Evidence) -> Self {
        let failing = Rate::binomial(sums.failed_patterns as u64, sums.drawn_patterns as u64);
        let rate = |share: f64| (facts.exact_rate + facts.heavier * share).min(1.0);
        let fer = rate(if sums.drawn_patterns > 0.0 { failing.value } else { 0.0 });
        // Even an exact rate is a sum of rounded terms.
        let (low, high) =
            (rate(failing.low) * (1.0 - 1e-10), (rate(failing.high) * (1.0 + 1e-10)).min(1.0));
        Self { fer: Some(fer), low, high, doubt: None }
    }

    /// Student's interval on the logarithm, since the runs are skewed to the right. The variance is
    /// that between the runs, or that which they estimate within themselves if it is greater. The upper
    /// end also allows for failures that no run has met.
    fn annealed(evidence: &Evidence, runs: u64) -> Self {
        let (sums, count) = (&evidence.sums, runs as f64);
        let fer = sums.rate / count;
        let error =
            standard_error(sums.rate, sums.rate_squared, count).max(sums.variance.sqrt() / count);
        let (factor, unseen) = (libm::exp(student(runs) * error / fer), unseen(sums, runs));
        let (low, high) =
            if fer > 0.0 { (fer / factor, (fer * factor + unseen).min(1.0)) } else { (0.0, 1.0) };
        Self { fer: Some(fer.min(1.0)), low, high, doubt: doubt(evidence, runs, fer * factor) }
    }
}

/// The standard error of a mean, from the sum of its terms and of their squares.
pub(crate) fn standard_error(sum: f64, squares: f64, count: f64) -> f64 {
    ((squares - sum * sum / count).max(0.0) / (count * (count - 1.0)).max(1.0)).sqrt()
}

/// The 97.5% quantile of Student's t for the mean of this many runs, by Fisher's expansion.
pub(crate) fn student(runs: u64) -> f64 {
    match runs {
        ..=2 => 12.706,
        3 => 4.303,
        _ => [1.96, 2.3723, 2.8225, 2.5558, 1.84]
            .iter()
            .rev()
            .fold(0.0, |sum, term| sum / (runs - 1) as f64 + term),
    }
}

/// The share of the rate that is within reach of importance sampling, as each method measured it alone.
struct Audit {
    sampled: f64,
    annealed: f64,
    /// The standard error of the difference.
    error: f64,
}

impl Audit {
    fn new(sums: &Sums, runs: u64) -> Self {
        let count = runs as f64;
        let error =
            standard_error(sums.audit_annealed - sums.audit_sampled, sums.audit_gap_squared, count);
        Self { sampled: sums.audit_sampled / count, annealed: sums.audit_annealed / count, error }
    }

    /// Whether annealing found, unaided, the failures that the search found, and about as often. It
    /// would then have found others that are as common.
    fn confirms_search(&self) -> bool {
        (0.5..=2.0).contains(&(self.annealed / self.sampled)) && self.error <= 0.4 * self.sampled
    }
}

fn doubt(Evidence { facts, sums, .. }: &Evidence, runs: u64, high: f64) -> Option<String> {
    let (count, families) = (runs as f64, sums.rate * sums.rate / sums.variance);
    let Audit { sampled, annealed, error } = Audit::new(sums, runs);
    Some(if sums.lost_runs > 0.0 {
        "annealing did not reach this point, so the rate is only a lower bound".into()
    } else if high < facts.exact_rate {
        format!(
            "the lightest patterns alone fail at a rate of {:.2e}, which the runs missed",
            facts.exact_rate
        )
    } else if runs < LEAST_RUNS {
        format!("{LEAST_RUNS} runs are needed to judge their spread")
    } else if facts.is_random && sums.unrepeated > 0.95 * count {
        "the failures owe more to the decoder's own randomness than to the noise, and neither method steers that".into()
    } else if families < LEAST_FAMILIES {
        format!(
            "annealing collapsed: the rate rests on about {families:.0} independent failures, and {LEAST_FAMILIES} are needed"
        )
    } else if (annealed - sampled).abs() > 1.5 * student(runs) * error + NEGLIGIBLE {
        format!(
            "the methods disagree: annealing finds {:.2} times the rate of the failures that importance sampling measures",
            annealed / sampled
        )
    } else if unseen(sums, runs) > MOST_UNSEEN * sums.rate / count {
        "annealing saw too little of any floor to confirm what the search found, so the rate may be only a lower bound".into()
    } else {
        return None;
    })
}

/// An allowance for failures so rare where annealing starts that no run met them.
///
/// Of all the kinds of failure with one rate at the start, that which falls most slowly with the noise
/// is a half-space, such as the failures towards one codeword, whose rate is Q(d/σ). That gives a bound.
///
/// Far into a floor the bound is of no use. If the search is confirmed, the doubt is then about the part
/// beyond its reach, which a few large families can raise. That part is allowed to be too low by
/// 2/√runs of itself.
fn unseen(sums: &Sums, runs: u64) -> f64 {
    let count = runs as f64;
    let bound =
        tail(solve(tail, FRAMES_TO_SEE / sums.starting_frames) * sums.starting_noise / count);
    let beyond_reach = (sums.rate - sums.sampled_rate) / count;
    if runs >= 2 * LEAST_RUNS && Audit::new(sums, runs).confirms_search() {
        bound.min(2.0 * beyond_reach / count.sqrt())
    } else {
        bound
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The doubt about 8 equal runs at 1e-12, which are sound until `change` is made.
    fn doubt_after(change: impl FnOnce(&mut Sums)) -> String {
        let sums = Sums {
            rate: 8e-12,
            rate_squared: 8e-24,
            variance: 8e-26,
            sampled_rate: 6e-12,
            audit_sampled: 4.0,
            audit_annealed: 4.0,
            starting_frames: 8e5,
            starting_noise: 8.0 * 1.2,
            ..Sums::default()
        };
        let mut evidence = Evidence { sums, ..Evidence::default() };
        change(&mut evidence.sums);
        Verdict::new(&evidence, 8).doubt.unwrap_or_default()
    }

    #[test]
    fn each_weakness_in_the_evidence_is_named() {
        assert_eq!(doubt_after(|_| {}), "");
        assert!(doubt_after(|sums| sums.variance *= 10.0).contains("collapsed"));
        assert!(doubt_after(|sums| sums.lost_runs = 1.0).contains("lower bound"));
        assert!(doubt_after(|sums| sums.unrepeated = 0.5).contains("0 and 1 alike"));
        assert!(doubt_after(|sums| sums.audit_gap_squared = 4.0).contains("too little"));
        let halved = |sums: &mut Sums| (sums.audit_annealed, sums.audit_gap_squared) = (2.0, 0.5);
        assert!(doubt_after(halved).contains("0.50 times"));
    }

    #[test]
    fn annealing_is_its_own_witness_when_it_starts_far_above_the_target() {
        assert_eq!(
            doubt_after(|sums| (sums.audit_gap_squared, sums.starting_noise) = (4.0, 16.0)),
            ""
        );
    }

    #[test]
    fn students_quantiles_are_those_of_the_tables() {
        for (runs, quantile) in [(4, 3.182), (5, 2.776), (8, 2.365), (16, 2.131), (121, 1.980)] {
            assert!((student(runs) - quantile).abs() < 0.002, "{runs}");
        }
    }
}
