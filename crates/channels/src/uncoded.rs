//! Bit error rates with no code, for a receiver that takes the nearest point.

use std::f64::consts::{SQRT_2, TAU};

use tanner_core::{Decibels, Probability, Sigma};

use crate::{Fading, Modem, Modulation};

/// The directions of the noise over which an error rate is averaged.
const DIRECTIONS: u32 = 180;

/// The bit error rate with no code, for a receiver that takes the nearest point. It is in closed
/// form, except for 8PSK and APSK.
pub fn uncoded_ber(modulation: Modulation, fading: Fading, esn0: Decibels) -> Probability {
    Modem::new(modulation).uncoded_ber(fading, esn0)
}

impl Modem {
    /// As [`uncoded_ber`], with this modem's rings.
    pub fn uncoded_ber(&self, fading: Fading, esn0: Decibels) -> Probability {
        let rate = match self.modulation().has_rings() {
            true => in_the_plane(&self.points(), fading, esn0.ratio()),
            false => on_an_axis(self.modulation(), fading, Sigma::from_esn0(esn0)),
        };
        Probability::new(rate.clamp(0.0, 1.0)).expect("the rate is clamped")
    }
}

fn on_an_axis(modulation: Modulation, fading: Fading, sigma: Sigma) -> f64 {
    let step = modulation.unit() / sigma.get();
    // The chance that the noise passes x deviations, averaged over the gain.
    let tail = |x: f64| match fading {
        Fading::None => libm::erfc(x / SQRT_2) / 2.0,
        Fading::Rayleigh => 1.0 / (2.0 + x * x + x * (2.0 + x * x).sqrt()),
    };
    let levels = 1usize << modulation.bits_per_axis();
    let wrong_bits = |a: usize, b: usize| f64::from((a ^ a >> 1 ^ b ^ b >> 1).count_ones());
    // Errors upwards and downwards are alike, so count the bits that change at each boundary above.
    let upwards = (0..levels).flat_map(|sent| (sent + 1..levels).map(move |above| (sent, above)));
    let bits = upwards.map(|(sent, above)| {
        (wrong_bits(sent, above) - wrong_bits(sent, above - 1))
            * tail((2 * (above - sent) - 1) as f64 * step)
    });
    2.0 * bits.sum::<f64>() / (levels * modulation.bits_per_axis()) as f64
}

/// The noise has a uniform direction. Along each, this counts the bits that change wherever another
/// point becomes the nearest, weighted by the chance that the noise reaches that far.
fn in_the_plane(points: &[[f64; 2]], fading: Fading, esn0: f64) -> f64 {
    let tail = |distance: f64| match fading {
        Fading::None => libm::exp(-distance * distance * esn0),
        Fading::Rayleigh => 1.0 / (1.0 + distance * distance * esn0),
    };
    let mut bits = 0.0;
    for direction in 0..DIRECTIONS {
        let (sin, cos) = libm::sincos(TAU * (f64::from(direction) + 0.5) / f64::from(DIRECTIONS));
        for (sent, origin) in points.iter().enumerate() {
            // At distance d along the ray, the nearest point has the least `square - 2 d along`.
            let offsets = points.iter().map(|point| [point[0] - origin[0], point[1] - origin[1]]);
            let lines: Vec<_> = offsets.map(|[x, y]| (x * x + y * y, x * cos + y * sin)).collect();
            let wrong_bits = |label: usize| f64::from((label ^ sent).count_ones());
            let mut nearest = sent;
            loop {
                let (square, along) = lines[nearest];
                let ahead = lines.iter().enumerate().filter(|(_, line)| line.1 > along + 1e-12);
                let crossings = ahead
                    .map(|(label, line)| ((line.0 - square) / (2.0 * (line.1 - along)), label));
                let Some((distance, next)) = crossings.min_by(|a, b| a.0.total_cmp(&b.0)) else {
                    break;
                };
                bits += (wrong_bits(next) - wrong_bits(nearest)) * tail(distance);
                nearest = next;
            }
        }
    }
    bits / f64::from(DIRECTIONS * points.len().ilog2()) / points.len() as f64
}
