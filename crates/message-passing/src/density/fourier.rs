//! A radix-2 Fourier transform of real values, for convolutions. It is our own because RustFFT picks its
//! algorithm by the processor, and so would round differently from one machine to the next.
//!
//! A real polynomial modulo x^N + 1 is fixed by its remainder modulo x^(N/2) - i, so a complex
//! transform of half the length serves. A sum that passes the end wraps around with its sign changed.

use num_complex::Complex64;

/// The roots of unity for butterflies that are h apart, at `h..2h`.
#[derive(Default)]
pub struct Fourier(Vec<Complex64>);

impl Fourier {
    /// Prepares for transforms of up to `size` values, a power of 2.
    pub fn reserve(&mut self, size: usize) {
        let root = |index: usize| {
            let half = 1 << index.max(1).ilog2();
            let (sin, cos) =
                libm::sincos(std::f64::consts::PI * (index % half) as f64 / half as f64);
            Complex64::new(cos, -sin)
        };
        self.0.extend((self.0.len()..2 * size).map(root));
    }

    /// The spectrum of the values, padded with zeros to `size`. Its frequencies are in no useful order.
    pub fn forward(&self, values: &[f64], size: usize) -> Vec<Complex64> {
        let (half, value) = (size / 2, |index| values.get(index).copied().unwrap_or(0.0));
        let twisted = |j| Complex64::new(value(j), -value(j + half)) * self.0[size + j];
        let mut values: Vec<_> = (0..half).map(twisted).collect();
        for stage in (0..half.ilog2()).rev() {
            self.butterflies(&mut values, 1 << stage, |a, b, root| (a + b, (a - b) * root));
        }
        values
    }

    /// The values that have this spectrum.
    pub fn backward(&self, mut spectrum: Vec<Complex64>) -> Vec<f64> {
        let half = spectrum.len();
        for stage in 0..half.ilog2() {
            self.butterflies(&mut spectrum, 1 << stage, |a, b, root| {
                (a + b * root.conj(), a - b * root.conj())
            });
        }
        for (value, root) in spectrum.iter_mut().zip(&self.0[2 * half..]) {
            *value *= root.conj() * (1.0 / half as f64);
        }
        spectrum
            .iter()
            .map(|value| value.re)
            .chain(spectrum.iter().map(|value| -value.im))
            .collect()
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
