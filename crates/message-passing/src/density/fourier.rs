//! A radix-2 Fourier transform for convolutions, which leaves its spectrum in bit-reversed order.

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

    pub(super) fn forward(&self, values: &mut [Complex64]) {
        for stage in (0..SIZE.ilog2()).rev() {
            self.butterflies(values, 1 << stage, |a, b, root| (a + b, (a - b) * root));
        }
    }

    /// Undoes [`Self::forward`], but for a factor of [`SIZE`].
    pub(super) fn backward(&self, values: &mut [Complex64]) {
        for stage in 0..SIZE.ilog2() {
            self.butterflies(values, 1 << stage, |a, b, root| {
                (a + b * root.conj(), a - b * root.conj())
            });
        }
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
