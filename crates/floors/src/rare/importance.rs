//! Importance sampling from a mixture, and the pilots that fit the mixture to the failures.
//!
//! A frame's *weight* is its likelihood ratio, of the channel to the mixture. A frame of great weight is
//! one that the mixture seldom makes, so a sample cannot be relied on to hold its share of them.
//! Importance sampling therefore measures only the failures *within reach*, whose weight is below a limit
//! that is fixed beforehand. Its variance is then bounded.

use tanner_core::Stream;

use super::mixture::{Mixture, Shift};
use crate::frames::{BATCH, Frames};
use crate::population::Population;
use crate::probe::{Halt, Probe};

/// No frame within reach carries more than about this share of a sample's estimate.
const GREATEST_SHARE: f64 = 0.01;
/// About how many failures of a sample are kept.
const KEPT: f64 = 2048.0;
/// A bit joins a shift once its mean is this many standard errors from 0.
const SIGNIFICANT: f32 = 3.5;
/// In a shift's new mean, its old value has the weight of this many failures.
const INERTIA: f32 = 4.0;

/// The failures that a sample of `frames` frames measures well.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    frames: usize,
    /// The greatest weight within reach.
    limit: f64,
    /// The pilot's estimate of the rate within reach.
    rate: f64,
}

impl Reach {
    pub(crate) fn includes(&self, weight: f64) -> bool {
        weight < self.limit
    }
}

/// What a sample found within reach.
pub(crate) struct Sample {
    pub(crate) rate: f64,
    pub(crate) variance: f64,
    pub(crate) failures: Population,
}

/// Draws about `count` frames, and gives `take` each failure with its component and its weight.
fn for_each_failure(
    probe: &mut Probe<'_>,
    mixture: &Mixture,
    sigma: f64,
    count: usize,
    random: &mut Stream,
    mut take: impl FnMut(&Frames, usize, usize, f64),
) -> Result<(), Halt> {
    let (mut frames, mut failures) =
        (Frames::new(probe.target.bits()), Frames::new(probe.target.bits()));
    for components in mixture.components(count, random).chunks(BATCH) {
        mixture.draw(components, sigma, &mut frames, random);
        let failed = probe.failures(&frames)?;
        failures.clear();
        failed.iter().for_each(|frame| failures.push(&frames, frame, 1.0));
        let weights = mixture.weights(&failures, sigma, random.simd());
        for (index, (frame, weight)) in failed.iter().zip(weights).enumerate() {
            take(&failures, index, components[frame], weight);
        }
    }
    Ok(())
}

/// The failures of one component in a pilot, each weighted by the root of its weight.
#[derive(Clone, Default)]
struct Moments {
    weight: f64,
    roots: f64,
    /// For each bit, the weighted sum of its noise. Empty until the component fails.
    noise: Vec<f64>,
}

/// Moves each shift towards the mean of its failures in a pilot, and sets the components' probabilities
/// anew.
pub(crate) fn fit(
    probe: &mut Probe<'_>,
    mixture: &mut Mixture,
    sigma: f64,
    count: usize,
    random: &mut Stream,
) -> Result<(), Halt> {
    let mut all = vec![Moments::default(); mixture.shifts.len()];
    for_each_failure(probe, mixture, sigma, count, random, |frames, frame, component, weight| {
        let (moments, root) = (&mut all[component], weight.sqrt());
        moments.weight += weight;
        moments.roots += root;
        moments.noise.resize(frames.bits, 0.0);
        moments
            .noise
            .iter_mut()
            .zip(frames.noise(frame))
            .for_each(|(sum, noise)| *sum += root * f64::from(noise));
    })?;
    for (shift, moments) in
        mixture.shifts.iter_mut().zip(&all).filter(|(_, moments)| moments.weight > 0.0)
    {
        *shift = moved(shift, moments, sigma as f32);
    }
    mixture.set_shares(&all.iter().map(|moments| moments.weight).collect::<Vec<_>>());
    Ok(())
}

fn moved(shift: &Shift, moments: &Moments, sigma: f32) -> Shift {
    let failures = (moments.roots * moments.roots / moments.weight) as f32;
    let mut old = shift.iter().peekable();
    let of_bit = |(bit, sum): (u32, &f64)| {
        let mean = (sum / moments.roots) as f32;
        let old = old.next_if(|entry| entry.0 == bit).map(|entry| entry.1);
        let old = old.or((mean.abs() * failures.sqrt() > SIGNIFICANT * sigma).then_some(0.0))?;
        let new = (INERTIA * old + failures * mean) / (INERTIA + failures);
        (new.abs() > 0.1 * sigma).then_some((bit, new))
    };
    (0..).zip(&moments.noise).filter_map(of_bit).collect()
}

/// The reach of a sample of `frames` frames, from a pilot of a quarter as many.
pub(crate) fn reach(
    probe: &mut Probe<'_>,
    mixture: &Mixture,
    sigma: f64,
    frames: usize,
    random: &mut Stream,
) -> Result<Reach, Halt> {
    let (count, mut weights) = (frames / 4, Vec::new());
    for_each_failure(probe, mixture, sigma, count, random, |_, _, _, weight| weights.push(weight))?;
    weights.sort_by(f64::total_cmp);
    let (mut reach, mut rate) = (Reach { frames, limit: 0.0, rate: 0.0 }, 0.0);
    for weight in weights {
        rate += weight / count as f64;
        let limit = GREATEST_SHARE * rate * frames as f64;
        if weight <= limit {
            reach = Reach { frames, limit, rate };
        }
    }
    Ok(reach)
}

pub(crate) fn sample(
    probe: &mut Probe<'_>,
    mixture: &Mixture,
    sigma: f64,
    reach: Reach,
    random: &mut Stream,
) -> Result<Sample, Halt> {
    let mut sample =
        Sample { rate: 0.0, variance: 0.0, failures: Population::new(probe.target.bits()) };
    let (least, mut thinning) = (reach.rate / KEPT, tanner_core::Key::new(random.bits()).stream());
    for_each_failure(probe, mixture, sigma, reach.frames, random, |frames, frame, _, weight| {
        if reach.includes(weight) {
            let rate = weight / reach.frames as f64;
            sample.rate += rate;
            sample.variance += rate * rate;
            if thinning.uniform() * least < rate {
                sample.failures.push(frames, frame, rate.max(least));
            }
        }
    })?;
    Ok(sample)
}
