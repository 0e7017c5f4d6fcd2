//! One run of the two methods for rare failures, each covering the other's weakness.
//!
//! [Annealing](annealing) needs to know nothing of the failures, but loses those that are rare where
//! it starts, such as the floor under a steep waterfall. [Importance sampling](importance) measures
//! the events that a [search] has found, and is blind to the rest. So the failures are split by
//! whether they are within the sample's reach: importance sampling measures those that are, and
//! annealing those that are not. The sum is unbiased, and what annealing says of the first part is an
//! audit of both.
//!
//! When the population has few families left, the same split is made on the way down, and the sample's
//! failures replace the population's own. From them the moves find nearby events that the search missed.

mod annealing;
mod cycles;
mod importance;
mod mixture;
mod moves;
mod search;

use tanner_core::Stream;

use crate::evidence::Sums;
use crate::population::Population;
use crate::probe::{Halt, Probe};
use annealing::Annealing;
use mixture::Mixture;

const PILOTS: usize = 3;
/// The population is renewed when its effective families are fewer than this share of its frames,
/// but no more often than every so many steps.
const FEW_FAMILIES: f64 = 1.0 / 32.0;
const STEPS_BETWEEN_RENEWALS: usize = 3;
/// Annealing gives up below this rate.
const LEAST_RATE: f64 = 1e-60;

/// One estimate of the error rate, and failures that stand for it.
pub(crate) fn run(
    probe: &mut Probe<'_>,
    is_random: bool,
    random: &mut Stream,
) -> Result<(Sums, Population), Halt> {
    let (bits, sigma) = (probe.target.bits(), probe.target.noise.sigma());
    // The frames of the population, which is held to 64 MB, and those of a pilot.
    let size = if bits <= 256 { 4096 } else { ((1 << 24) / bits).clamp(1024, 8192) };
    let pilot = (512 * bits).clamp(1 << 15, 1 << 17);
    let (size, pilot) =
        ((size as f64 * probe.target.run_size) as usize, probe.target.sampling_share(pilot));

    let mut mixture = Mixture::new(&search::dominant_events(probe, sigma, random)?, sigma);
    for _ in 0..PILOTS {
        importance::fit(probe, &mut mixture, sigma, pilot, random)?;
    }
    let mut annealing = Annealing::start(probe, sigma, size, is_random, random)?;
    let (starting_noise, mut audit, mut steps) = (annealing.sigma / sigma, None, 0);
    while annealing.sigma > sigma && annealing.population.rate() > LEAST_RATE {
        let is_thin = annealing.population.effective_families() < FEW_FAMILIES * size as f64;
        if is_thin && steps >= STEPS_BETWEEN_RENEWALS {
            let split = split(probe, &mut annealing, &mixture, pilot / 2, random)?;
            (audit, steps) = (audit.or(Some(split)), 0);
        }
        annealing.advance(probe, sigma, random)?;
        steps += 1;
    }
    let lost = annealing.sigma > sigma;
    if lost {
        (annealing.sigma, annealing.population) = (sigma, Population::new(bits));
    }
    let last = split(probe, &mut annealing, &mixture, 2 * pilot, random)?;
    let audit = audit.unwrap_or(last);
    let share = |rate: f64| if rate > 0.0 { rate / audit.rate() } else { 0.0 };
    let sums = Sums {
        rate: last.rate(),
        rate_squared: last.rate().powi(2),
        variance: last.variance,
        sampled_rate: last.sampled,
        audit_sampled: share(audit.sampled),
        audit_annealed: share(audit.annealed),
        audit_gap_squared: (share(audit.annealed) - share(audit.sampled)).powi(2),
        starting_frames: annealing.drawn as f64,
        starting_noise,
        lost_runs: u8::from(lost).into(),
        ..Sums::default()
    };
    Ok((sums, annealing.population))
}

/// The error rate at one level of noise, in parts.
#[derive(Clone, Copy)]
struct Split {
    /// The rate within reach, by importance sampling.
    sampled: f64,
    /// The same rate, by annealing.
    annealed: f64,
    /// The rest, by annealing.
    beyond: f64,
    variance: f64,
}

impl Split {
    fn rate(&self) -> f64 {
        self.sampled + self.beyond
    }
}

/// Replaces the population's failures within reach by those of a sample of `frames` frames.
fn split(
    probe: &mut Probe<'_>,
    annealing: &mut Annealing,
    mixture: &Mixture,
    frames: usize,
    random: &mut Stream,
) -> Result<Split, Halt> {
    let (sigma, population) = (annealing.sigma, &mut annealing.population);
    let reach = importance::reach(probe, mixture, sigma, frames, random)?;
    let sample = importance::sample(probe, mixture, sigma, reach, random)?;
    let weights =
        population.batches.iter().flat_map(|frames| mixture.weights(frames, sigma, random.simd()));
    let mut annealed = 0.0;
    for (rate, _) in
        population.rates.iter_mut().zip(weights).filter(|(_, weight)| reach.includes(*weight))
    {
        annealed += std::mem::take(rate);
    }
    let (beyond, variance) = (population.rate(), population.variance() + sample.variance);
    population.append(&sample.failures);
    Ok(Split { sampled: sample.rate, annealed, beyond, variance })
}
