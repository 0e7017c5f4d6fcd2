//! What bits do to a density: they add LLRs, which multiplies spectra.
//!
//! A sum of many LLRs would wrap around a short transform. Weighting a density by e^(-x/2) commutes
//! with convolution, and makes it fall off on both sides, so one short transform serves any degree.

use num_complex::Complex64;

use super::fourier::{Fourier, SIZE};
use super::grid::{Density, TILT, TOP, power};

/// The transform of a weighted density.
pub(super) type Spectrum = Vec<Complex64>;

pub(super) struct Bits(Fourier);

impl Bits {
    pub(super) fn new() -> Self {
        Self(Fourier::new())
    }

    pub(super) fn spectrum(&self, density: &Density) -> Spectrum {
        let mut values = vec![0.0; SIZE];
        for (index, (chance, tilt)) in density.0.iter().zip(TILT.iter()).enumerate() {
            values[wrapped(index)] = chance * tilt;
        }
        self.0.forward(&values)
    }

    /// The density of the bits' messages, from that of the checks'.
    pub(super) fn update(
        &self,
        lambda: &[(usize, f64)],
        channel: &Spectrum,
        from_checks: &Density,
    ) -> Density {
        let input = self.spectrum(from_checks);
        let (mut product, mut inputs) = (channel.clone(), 0);
        let mut output = vec![Complex64::ZERO; channel.len()];
        for &(degree, share) in lambda {
            if degree - 1 > inputs {
                product = times(&product, &power(&input, degree - 1 - inputs, times));
                inputs = degree - 1;
            }
            output.iter_mut().zip(&product).for_each(|(sum, term)| *sum += term * share);
        }
        let (values, tilt) = (self.0.backward(&output), TILT.as_slice());
        Density::saturating(|index| values[wrapped(index)].max(0.0) / tilt[index])
    }
}

fn times(a: &Spectrum, b: &Spectrum) -> Spectrum {
    a.iter().zip(b).map(|(a, b)| a * b).collect()
}

/// Where a point of the grid lies in a transform, which has the LLR 0 first.
fn wrapped(index: usize) -> usize {
    (index + SIZE - TOP) % SIZE
}
