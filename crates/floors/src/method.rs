//! The choice of method at a point, and one run of it.

use serde::{Deserialize, Serialize};
use tanner_codes::TrappingSet;
use tanner_core::{Error, Key};

use crate::evidence::{Evidence, Facts, LARGER, MOST_BITS};
use crate::noise::{Noise, is_hit};
use crate::probe::{Halt, Probe};
use crate::strata::Strata;
use crate::{rare, symmetry};

/// The failures of a run that are sorted into trapping sets.
const EXAMINED: usize = 1024;
/// The most that a run gives for saving.
pub(crate) const SAVED: usize = 256;

/// What one run found.
#[derive(Serialize, Deserialize)]
pub(crate) struct Finding {
    pub(crate) run: u64,
    pub(crate) evidence: Evidence,
    /// Failures drawn in proportion to their part in the rate.
    pub(crate) failures: Vec<Example>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Example {
    /// What arrives for each bit sent of the zero word.
    pub(crate) values: Vec<f32>,
    pub(crate) key: u64,
    pub(crate) is_codeword: bool,
    pub(crate) positions: Vec<usize>,
}

pub(crate) struct Method {
    key: Key,
    facts: Facts,
    strata: Option<Strata>,
}

impl Method {
    /// Finds out what the runs need to know. The result does not depend on the number of probes.
    pub(crate) fn choose(probes: &mut [Probe<'_>], key: Key) -> Result<Self, Halt> {
        let mut random = key.with_text("symmetry").stream().with_simd(probes[0].target.simd());
        let mut facts =
            Facts { is_random: symmetry::check(&mut probes[0], &mut random)?, ..Facts::default() };
        let strata = match probes[0].target.noise.chance() {
            Some(p) => Strata::survey(probes, p, &mut facts, key.with_text("survey"))?,
            None => None,
        };
        Ok(Self { key, facts, strata })
    }

    pub(crate) fn run(
        &self,
        probe: &mut Probe<'_>,
        run: u64,
        saves_failures: bool,
    ) -> Result<Finding, Halt> {
        let (target, before) = (probe.target, probe.decoded);
        let random = &mut self.key.with_text("run").with(run).stream().with_simd(target.simd());
        let (sums, population) = match &self.strata {
            Some(strata) => strata.run(probe, random)?,
            None => rare::run(probe, self.facts.is_random, random)?,
        };
        let mut evidence = Evidence { facts: self.facts.clone(), sums, ..Evidence::default() };
        let (mut examined, mut failures) = (population.equalised(EXAMINED, random), Vec::new());
        if let Some(frames) = examined.batches.first_mut() {
            let mut failed: Vec<_> = probe.failures(frames)?.iter().collect();
            random.shuffle(&mut failed);
            let (mut rate, mut wrong_bits) = (0.0, 0.0);
            for frame in failed {
                let positions: Vec<_> = probe.wrong_positions(frame).collect();
                let kind = match positions.len() {
                    a @ ..=MOST_BITS => (
                        a,
                        TrappingSet::new(target.code.matrix(), &positions)
                            .map_err(Error::from)?
                            .b(),
                    ),
                    _ => LARGER,
                };
                *evidence.sets.entry(kind).or_default() += examined.rates[frame];
                rate += examined.rates[frame];
                wrong_bits += examined.rates[frame] * positions.len() as f64;
                if saves_failures && failures.len() < SAVED {
                    let values =
                        frames.noise(frame).map(|noise| received(target.noise, noise)).collect();
                    failures.push(Example {
                        values,
                        key: frames.keys[frame],
                        is_codeword: probe.found_codeword(frame),
                        positions,
                    });
                }
            }
            if rate > 0.0 {
                let (sums, mean) = (&mut evidence.sums, wrong_bits / rate);
                (sums.wrong_bits, sums.wrong_bits_squared, sums.failing_runs) =
                    (mean, mean * mean, 1.0);
            }
            random.fill_bits(&mut frames.keys);
            let repeated = probe.failures_of_random_words(frames, random)?.count();
            evidence.sums.unrepeated = 1.0 - repeated as f64 / frames.len() as f64;
        }
        evidence.sums.decoded = (probe.decoded - before) as f64;
        Ok(Finding { run, evidence, failures })
    }
}

/// The sample, or for a symbol 1, -1 or 0, that a 0 becomes.
fn received(kind: Noise, noise: f32) -> f32 {
    match kind {
        Noise::Gaussian(_) => 1.0 + noise,
        Noise::Flips(_) if is_hit(noise) => -1.0,
        Noise::Erasures(_) if is_hit(noise) => 0.0,
        _ => 1.0,
    }
}
