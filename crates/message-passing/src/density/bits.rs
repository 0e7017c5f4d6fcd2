//! The variable-node update of a density. LLRs add, so densities convolve and their spectra multiply.
//!
//! A sum of many LLRs would wrap around a short transform. Weighting a density by e^(-x/2) commutes
//! with convolution, and makes it fall off on both sides, so one short transform serves any degree.

use num_complex::Complex64;

use super::fourier::Fourier;
use super::grid::{Density, TILT, TOP, power};

/// The points of a transform.
const SIZE: usize = 2048;

/// The transform of a weighted density.
pub(super) type Spectrum = Vec<Complex64>;

pub(super) struct VariableNodes(Fourier);

impl VariableNodes {
    pub(super) fn new() -> Self {
        let mut fourier = Fourier::default();
        fourier.reserve(SIZE);
        Self(fourier)
    }

    pub(super) fn spectrum(&self, density: &Density) -> Spectrum {
        let mut values = vec![0.0; SIZE];
        for (index, (chance, tilt)) in density.0.iter().zip(TILT.iter()).enumerate() {
            let (place, sign) = wrapped(index);
            values[place] = sign * chance * tilt;
        }
        self.0.forward(&values, SIZE)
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
        let (values, tilt) = (self.0.backward(output), TILT.as_slice());
        Density::saturating(|index| {
            let (place, sign) = wrapped(index);
            (sign * values[place]).max(0.0) / tilt[index]
        })
    }
}

fn times(a: &Spectrum, b: &Spectrum) -> Spectrum {
    a.iter().zip(b).map(|(a, b)| a * b).collect()
}

/// Where a point of the grid lies in a transform, which has the LLR 0 first, and its sign there.
fn wrapped(index: usize) -> (usize, f64) {
    if index < TOP { (index + SIZE - TOP, -1.0) } else { (index - TOP, 1.0) }
}
