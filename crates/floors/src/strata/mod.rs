//! The BSC and the BEC, by the weight of the pattern of errors or erasures.
//!
//! FER = Σ f(w) C(n, w) pʷ (1 - p)ⁿ⁻ʷ, where f(w) is the share of the patterns of weight w that fail.
//! The light weights are enumerated. The others are sampled in proportion to their chances, so that
//! every sampled pattern counts the same and Clopper and Pearson's interval is exact. A weight at
//! which no failure was seen therefore widens the interval, and is never taken to have none.

mod patterns;
mod weights;

use std::sync::atomic::{AtomicUsize, Ordering};

use tanner_core::{Key, Stream};

use crate::evidence::{Facts, Sums};
use crate::population::Population;
use crate::probe::{Halt, Probe, on_each};
use patterns::Patterns;
use weights::Weights;

/// A weight is enumerated if its patterns times n are at most this: the first limit until some pattern
/// has failed, and then the second. The first admits weight 4 at n = 155.
const MOST_WORK: [f64; 2] = [4e9, 2e8];
/// Sampling is chosen if one run would be as good as this many counted errors.
const LEAST_ERRORS: f64 = 25.0;
/// A run stops short once it has this many failures.
const AMPLE_ERRORS: u64 = 2000;
/// The failures that are kept to stand for a weight.
const EXAMPLES: usize = 1024;

pub(crate) struct Strata {
    weights: Weights,
    /// The least weight that is sampled, and the patterns of one run.
    least: usize,
    patterns: u64,
    /// Failures that stand for those of the enumerated weights.
    examples: Population,
}

impl Strata {
    /// Enumerates what is feasible, and notes in `facts` what it found. Gives `None` if the failures
    /// among the other weights are too rare to be sampled.
    pub(crate) fn survey(
        probes: &mut [Probe<'_>],
        p: f64,
        facts: &mut Facts,
        key: Key,
    ) -> Result<Option<Self>, Halt> {
        let (bits, mut random) = (probes[0].target.bits(), key.stream());
        let (weights, mut examples) = (Weights::new(bits, p), Population::new(bits));
        // One decoding of a pattern settles nothing about a random decoder.
        for weight in (0..=bits).take_while(|_| !facts.is_random) {
            let has_failed = facts.failing_patterns.iter().any(|&count| count > 0);
            if weights.patterns(weight) * bits as f64 > MOST_WORK[usize::from(has_failed)]
                || weights.chance_from(weight) < 1e-12 * facts.exact_rate
            {
                break;
            }
            let (failed, failures) =
                enumerate(probes, weight, weights.patterns(weight), key.with(weight as u64))?;
            let mut failures = failures.equalised(EXAMPLES, &mut random);
            failures.scale_rates(weights.chance_of_pattern(weight));
            examples.append(&failures);
            facts.failing_patterns.push(failed);
            facts.exact_rate += failed as f64 * weights.chance_of_pattern(weight);
        }
        let least = facts.failing_patterns.len();
        facts.heavier = weights.chance_from(least);
        let most = ((1 << 30) / bits as u64).min(1 << 22);
        let mut strata = Self { weights, least, patterns: most, examples };

        // A pilot finds how many patterns a run needs. The enumerated weights count as the number of
        // sampled failures that would give their rate.
        let (mut pilot, mut drawn) = (Patterns::new(bits, 0, random), 0);
        let errors = |failed: u64, drawn: u64| {
            failed as f64 + drawn as f64 * facts.exact_rate / facts.heavier
        };
        while facts.heavier > 0.0
            && drawn < most
            && (drawn == 0 || errors(pilot.failed, drawn) < AMPLE_ERRORS as f64)
        {
            strata.draw(&mut probes[0], &mut pilot, 1 << 14)?;
            drawn += 1 << 14;
        }
        strata.patterns = drawn;
        facts.is_stratified = drawn == 0 || errors(pilot.failed, drawn) >= LEAST_ERRORS;
        Ok(facts.is_stratified.then_some(strata))
    }

    pub(crate) fn run(
        &self,
        probe: &mut Probe<'_>,
        random: &mut Stream,
    ) -> Result<(Sums, Population), Halt> {
        let per_batch = Patterns::examples_per_batch(EXAMPLES, self.patterns);
        let mut patterns =
            Patterns::new(probe.target.bits(), per_batch, Key::new(random.bits()).stream());
        self.draw(probe, &mut patterns, self.patterns)?;
        let (drawn, mut failures) = (self.patterns as f64, patterns.examples);
        failures.scale_rates(self.weights.chance_from(self.least) / drawn);
        failures.append(&self.examples);
        Ok((
            Sums {
                drawn_patterns: drawn,
                failed_patterns: patterns.failed as f64,
                ..Sums::default()
            },
            failures,
        ))
    }

    fn draw(&self, probe: &mut Probe<'_>, patterns: &mut Patterns, count: u64) -> Result<(), Halt> {
        for _ in 0..count {
            let weight = self.weights.draw_from(self.least, &mut patterns.random);
            patterns.add_random(probe, weight)?;
        }
        patterns.flush(probe)
    }
}

/// The number of failing patterns of a weight, and some of them, whose rates add up to that number.
/// The threads share out the patterns by their last bit.
fn enumerate(
    probes: &mut [Probe<'_>],
    weight: usize,
    patterns: f64,
    key: Key,
) -> Result<(u64, Population), Halt> {
    let (bits, next) = (probes[0].target.bits(), AtomicUsize::new(0));
    let per_batch = Patterns::examples_per_batch(EXAMPLES, patterns as u64);
    let tasks = if weight <= 1 { 1 } else { bits };
    let parts = on_each(probes, |probe| {
        let mut parts = Vec::new();
        loop {
            let Some(task) = (tasks - 1).checked_sub(next.fetch_add(1, Ordering::Relaxed)) else {
                return Ok(parts);
            };
            let mut patterns = Patterns::new(bits, per_batch, key.with(task as u64).stream());
            match weight {
                0 | 1 => patterns.add_all(probe, &mut Vec::new(), weight, bits)?,
                _ => patterns.add_all(probe, &mut vec![task], weight - 1, task)?,
            }
            patterns.flush(probe)?;
            parts.push((task, patterns.failed, patterns.examples));
        }
    })?;
    let mut parts: Vec<_> = parts.into_iter().flatten().collect();
    parts.sort_by_key(|part| part.0);
    let mut examples = Population::new(bits);
    parts.iter().for_each(|part| examples.append(&part.2));
    Ok((parts.iter().map(|part| part.1).sum(), examples))
}
