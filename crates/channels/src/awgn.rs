use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{Delivery, LANES, Row};
use tanner_core::{Channel, Conditions, Error, Received, Sigma, Stream, Word, with_simd};

/// Rows are made this many at a time, so that they get their signs while still in the cache.
const ROWS_AT_ONCE: usize = 32;
/// The lanes whose bits fit one element of a vector of samples.
const HALF: usize = LANES / 2;

/// BPSK in additive white Gaussian noise. It delivers samples: +1 for a 0 or -1 for a 1, plus noise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Awgn {
    sigma: Sigma,
    conditions: Conditions,
}

impl Awgn {
    /// The channel with noise of this deviation. See [`Sigma::from_ebn0`].
    pub fn new(sigma: Sigma) -> Self {
        Self { sigma, conditions: Conditions::samples(sigma) }
    }
}

// A sample is x (1 + sigma z), which is distributed as x + sigma z is. A symmetric decoder then makes
// the very same errors whatever word is sent.
impl Channel for Awgn {
    fn conditions(&self) -> Conditions {
        self.conditions
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        let mut samples = vec![0.0; word.len()];
        noise.fill_gaussian(1.0, self.sigma.get() as f32, &mut samples);
        word.ones().for_each(|position| samples[position] = -samples[position]);
        Received::from_values(samples, self.conditions)
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        Error::check_length(out.rows().len(), planes.len())?;
        for (rows, planes) in out.rows().chunks_mut(ROWS_AT_ONCE).zip(planes.chunks(ROWS_AT_ONCE)) {
            noise.fill_gaussian(1.0, self.sigma.get() as f32, rows.as_flattened_mut());
            if planes.iter().any(|&plane| plane != 0) {
                with_simd!(noise.simd(), simd => negate_ones(simd, planes, rows));
            }
        }
        Ok(())
    }

    fn is_symmetric(&self) -> bool {
        true
    }
}

#[simd]
fn negate_ones<S: Simd>(simd: S, planes: &[u64], rows: &mut [Row]) {
    let (width, zero) = (S::f32s::LEN, S::f32s::splat(simd, 0.0));
    let lane_bits: [u32; HALF] = std::array::from_fn(|lane| 1 << lane);
    for (row, plane) in rows.iter_mut().zip(planes) {
        for half in [0, HALF] {
            let ones = S::u32s::splat(simd, (plane >> half) as u32);
            for start in (0..HALF).step_by(width) {
                let bits = S::u32s::from_slice(simd, &lane_bits[start..][..width]);
                let place = &mut row[half + start..][..width];
                let samples = S::f32s::from_slice(simd, place);
                // Subtracting never gives -0, which would tell the decoder what was sent.
                (ones & bits).simd_eq(bits).select(zero - samples, samples).store_slice(place);
            }
        }
    }
}
