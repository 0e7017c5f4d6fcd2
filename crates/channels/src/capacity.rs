//! Capacities with equally likely inputs, in bits for each bit sent, and the Shannon limits of a rate.

use tanner_core::{Decibels, Error, Probability, Sigma};

use crate::{Fading, Modem, Modulation};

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
    Modem::new(modulation).capacity(fading, esn0)
}

impl Modem {
    /// As [`capacity::modulated`](modulated), with this modem's rings. The demapper plays no part.
    pub fn capacity(&self, fading: Fading, esn0: Decibels) -> f64 {
        let (points, scale) = (self.points(), 1.0 / Sigma::from_esn0(esn0).get());
        let amplitudes: Vec<_> = points.iter().map(|point| point[0]).collect();
        let has_rings = self.modulation().has_rings();
        let at = |scale| if has_rings { plane(&points, scale) } else { axis(&amplitudes, scale) };
        match fading {
            Fading::None => at(scale),
            // The trapezium rule in the logarithm of the gain's power, which is exponentially distributed.
            Fading::Rayleigh => (-32..=6)
                .map(|step| libm::exp(f64::from(step) / 2.0))
                .map(|power| power * libm::exp(-power) / 2.0 * at(scale * power.sqrt()))
                .sum(),
        }
    }

    /// As [`capacity::esn0_limit`](esn0_limit), with this modem's rings.
    pub fn esn0_limit(&self, fading: Fading, rate: f64) -> Result<Decibels, Error> {
        check_rate(rate)?;
        let falls_short =
            |db| Decibels::new(db).is_ok_and(|esn0| self.capacity(fading, esn0) < rate);
        Decibels::new(bisect(-80.0, 80.0, falls_short))
    }
}

/// The most noise in which BPSK can carry this rate. Refuses a rate that is not between 0 and 1.
pub fn sigma_limit(rate: f64) -> Result<Sigma, Error> {
    esn0_limit(Modulation::Bpsk, Fading::None, rate).map(Sigma::from_esn0)
}

/// The least Es/N0 at which a code of this rate can work. Refuses a rate that is not between 0 and 1.
pub fn esn0_limit(modulation: Modulation, fading: Fading, rate: f64) -> Result<Decibels, Error> {
    Modem::new(modulation).esn0_limit(fading, rate)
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

/// As [`axis`], for points in the plane that a quarter turn maps onto each other.
fn plane(points: &[[f64; 2]], scale: f64) -> f64 {
    let steps = || (-11..=11).map(|step| f64::from(step) / 2.0);
    let (mut lost, mut weights) = (0.0, 0.0);
    for sent in points.iter().filter(|[x, y]| *x > 1e-9 && *y > -1e-9) {
        for (u, v) in steps().flat_map(|u| steps().map(move |v| (u, v))) {
            let offsets =
                points.iter().map(|[x, y]| ((sent[0] - x) * scale, (sent[1] - y) * scale));
            let odds: f64 =
                offsets.map(|(x, y)| libm::exp(-x * (x / 2.0 + u) - y * (y / 2.0 + v))).sum();
            let weight = libm::exp(-(u * u + v * v) / 2.0);
            lost += weight * libm::log2(odds);
            weights += weight;
        }
    }
    1.0 - lost / weights / libm::log2(points.len() as f64)
}
