//! A radix-2 Fourier transform of real values, for convolutions. Its frequencies are in no useful order.

use num_complex::Complex64;

/// The points of a transform.
pub(super) const SIZE: usize = 2048;

/// The roots of unity for butterflies that are h apart, at `h..2h`.
pub(super) struct Fourier(Vec<Complex64>);

impl Fourier {
    pub(super) fn new() -> Self {
        let root = |index: usize| {
            let half = 1 << index.max(1).ilog2();
            let (sin, cos) =
                libm::sincos(std::f64::consts::PI * (index % half) as f64 / half as f64);
            Complex64::new(cos, -sin)
        };
        Self((0..SIZE).map(root).collect())
    }

    /// The lower half of the spectrum, and the middle. The rest mirrors it.
    pub(super) fn forward(&self, values: &[f64]) -> Vec<Complex64> {
        let mut values: Vec<Complex64> = values.iter().map(Complex64::from).collect();
        for stage in (0..SIZE.ilog2()).rev() {
            self.butterflies(&mut values, 1 << stage, |a, b, root| (a + b, (a - b) * root));
        }
        // The order is bit-reversed, so the lower half has the even places, and the middle is second.
        values.iter().step_by(2).chain([&values[1]]).copied().collect()
    }

    pub(super) fn backward(&self, spectrum: &[Complex64]) -> Vec<f64> {
        // A frequency and its mirror image add equally to the real part.
        let mut values = vec![Complex64::ZERO; SIZE];
        values.iter_mut().step_by(2).zip(spectrum).for_each(|(value, term)| *value = 2.0 * term);
        (values[0], values[1]) = (spectrum[0], spectrum[SIZE / 2]);
        for stage in 0..SIZE.ilog2() {
            self.butterflies(&mut values, 1 << stage, |a, b, root| {
                (a + b * root.conj(), a - b * root.conj())
            });
        }
        values.iter().map(|value| value.re / SIZE as f64).collect()
    }

    fn butterflies(
        &self,
        values: &mut [Complex64],
        half: usize,
        butterfly: impl Fn(Complex64, Complex64, Complex64) -> (Complex64, Complex64),
    ) {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for ((a, b), &root) in low.iter_mut().zip(high).zip(&self.0[half..]) {
                (*a, *b) = butterfly(*a, *b, root);
            }
        }
    }
}
