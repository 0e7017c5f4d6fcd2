//! The noise that shakes a search out of a local optimum.

use tanner_core::Stream;

use super::fixed::{LARGEST, ONE};
use crate::{Key, SimdLevel};

/// Floats near this one lie 1 apart, so Gaussians drawn about it come already rounded, with the
/// integer in the low 22 bits of the float.
const CENTRE: f32 = (3 << 22) as f32;
/// The Gaussians reach 7.4 deviations.
const LARGEST_DEVIATION: f32 = (LARGEST / 8) as f32;
/// The stream draws this many at once, and any fewer slowly.
const BLOCK: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Noise {
    stream: Stream,
    deviation: f32,
}

impl Noise {
    /// The noise of the frame with this key, or `None` if its strength is 0.
    pub(super) fn new(strength: f64, sigma: f32, key: Key, simd: SimdLevel) -> Option<Self> {
        (strength > 0.0).then(|| Self {
            stream: key.stream().with_simd(simd),
            deviation: (strength as f32 * sigma * ONE as f32).min(LARGEST_DEVIATION),
        })
    }

    /// Draws an iteration's noise for `n` bits into the start of `out`, which holds `n` rounded up
    /// to a multiple of 32. The low 22 bits of each float are the noise in two's complement.
    pub(super) fn draw(&mut self, n: usize, out: &mut [f32]) {
        self.stream.fill_gaussian(CENTRE, self.deviation, &mut out[..n.next_multiple_of(BLOCK)]);
    }

    /// An iteration's noise for `n` bits, in fixed point.
    pub(super) fn integers(&mut self, n: usize) -> Vec<i32> {
        let mut floats = vec![0.0; n.next_multiple_of(BLOCK)];
        self.draw(n, &mut floats);
        floats[..n].iter().map(|float| (float - CENTRE) as i32).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_has_the_deviation_asked_for_and_is_fresh_in_every_iteration() {
        let mut noise = Noise::new(0.5, 0.8, Key::new(1), SimdLevel::detect()).unwrap();
        let (first, second) = (noise.integers(100_001), noise.integers(100_001));
        let moment = |a: &[i32], b: &[i32]| {
            let sum: f64 = a.iter().zip(b).map(|(&a, &b)| f64::from(a * b)).sum();
            sum / a.len() as f64 / (0.4 * f64::from(ONE)).powi(2)
        };
        // Each bound is about 4.5 standard errors.
        assert!((moment(&first, &first) - 1.0).abs() < 0.02);
        assert!(moment(&first, &second).abs() < 0.015);
        assert!(moment(&first, &vec![410; first.len()]).abs() < 0.015);
    }
}
