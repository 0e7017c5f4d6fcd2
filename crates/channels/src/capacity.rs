//! Capacities with equally likely inputs, in bits for each bit sent, and the Shannon limits of a rate.

use tanner_core::{Decibels, Error, Probability, Sigma};

use crate::{Fading, Modulation};

/// The capacity of a [`Bsec`](crate::Bsec), and so of the BSC and the BEC.
pub fn bsec(flip: Probability, erasure: Probability) -> f64 {
    let kept = 1.0 - erasure.get();
    let information =
        |part: f64| if part > 0.0 { part * libm::log2(2.0 * part / kept) } else { 0.0 };
    information(flip.get().min(kept)) + information(kept - flip.get())
}

/// The capacity of BPSK in Gaussian noise.
pub fn awgn(sigma: Sigma) -> f64 {
    axis(&[1.0, -1.0], 1.0 / sigma.get())
}

/// The capacity of a [`modulated`](crate::modulated) channel over its bits a symbol, for a receiver
/// that works on whole symbols. Decoding from separate LLRs can reach a little less.
pub fn modulated(modulation: Modulation, fading: Fading, esn0: Decibels) -> f64 {
    let (amplitudes, scale) = (modulation.amplitudes(), 1.0 / Sigma::from_esn0(esn0).get());
    match fading {
        Fading::None => axis(&amplitudes, scale),
        // The trapezium rule in the logarithm of the gain's power, which is exponentially distributed.
        Fading::Rayleigh => (-32..=6)
            .map(|step| libm::exp(f64::from(step) / 2.0))
            .map(|power| power * libm::exp(-power) / 2.0 * axis(&amplitudes, scale * power.sqrt()))
            .sum(),
    }
}

/// The most noise in which BPSK can carry this rate. Refuses a rate that is not between 0 and 1.
pub fn sigma_limit(rate: f64) -> Result<Sigma, Error> {
    esn0_limit(Modulation::Bpsk, Fading::None, rate).map(Sigma::from_esn0)
}

/// The least Es/N0 at which a code of this rate can work. Refuses a rate that is not between 0 and 1.
pub fn esn0_limit(modulation: Modulation, fading: Fading, rate: f64) -> Result<Decibels, Error> {
    check_rate(rate)?;
    let falls_short =
        |db| Decibels::new(db).is_ok_and(|esn0| modulated(modulation, fading, esn0) < rate);
    Decibels::new(bisect(-80.0, 80.0, falls_short))
}

/// The largest flip probability at which a code of this rate can work beside these erasures.
/// It is 0 if the erasures alone are too many. Refuses a rate that is not between 0 and 1.
pub fn flip_limit(rate: f64, erasure: Probability) -> Result<Probability, Error> {
    check_rate(rate)?;
    let works = |flip| Probability::new(flip).is_ok_and(|flip| bsec(flip, erasure) > rate);
    Probability::new(bisect(0.0, (1.0 - erasure.get()) / 2.0, works))
}

/// The largest erasure probability at which a code of this rate can work beside these flips.
/// It is 0 if the flips alone are too many. Refuses a rate that is not between 0 and 1.
pub fn erasure_limit(rate: f64, flip: Probability) -> Result<Probability, Error> {
    check_rate(rate)?;
    let works = |erasure| Probability::new(erasure).is_ok_and(|erasure| bsec(flip, erasure) > rate);
    // Capacity falls with the erasures until flips are half of what is left.
    Probability::new(bisect(0.0, (1.0 - 2.0 * flip.get()).max(0.0), works))
}

fn check_rate(rate: f64) -> Result<(), Error> {
    let allowed = "above 0 and below 1 to have a Shannon limit";
    if rate > 0.0 && rate < 1.0 {
        Ok(())
    } else {
        Err(Error::out_of_range("the rate", rate, allowed))
    }
}

/// The last point between `low` and `high` at which `holds`.
fn bisect(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..32 {
        let middle = (low + high) / 2.0;
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}

/// The information in each bit of one axis, whose amplitudes times `scale` meet noise of deviation 1.
fn axis(amplitudes: &[f64], scale: f64) -> f64 {
    const STEP: f64 = 0.2;
    let mut lost = 0.0;
    // The negative amplitudes mirror the positive ones.
    for sent in amplitudes.iter().filter(|&&amplitude| amplitude > 0.0) {
        for noise in (-40..=40).map(|step| f64::from(step) * STEP) {
            let distances = amplitudes.iter().map(|other| (sent - other) * scale);
            let odds: f64 =
                distances.map(|distance| libm::exp(-distance * (distance / 2.0 + noise))).sum();
            lost += libm::exp(-noise * noise / 2.0) * libm::log2(odds);
        }
    }
    let levels = amplitudes.len() as f64;
    1.0 - lost * STEP / std::f64::consts::TAU.sqrt() / (levels / 2.0) / libm::log2(levels)
}
