//! Random numbers that depend on nothing but their key.

mod bernoulli;
mod gaussian;
mod splitmix;
mod wide;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{Probability, SimdLevel, with_simd};
use wide::Wide;

/// The name of a random stream: a seed, narrowed by any number of labels.
///
/// ```
/// use tanner_core::Key;
///
/// let point = Key::new(1).with_text("awgn 2 dB");
/// assert_eq!(point.with(7).stream().bits(), point.with(7).stream().bits());
/// assert_ne!(point.with(7).stream().bits(), point.with(8).stream().bits());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key(u64);

impl Key {
    /// The key of a seed.
    pub fn new(seed: u64) -> Self {
        Self::default().with(seed)
    }

    /// A key under this one. Different labels never give the same key.
    #[must_use]
    pub fn with(self, label: u64) -> Self {
        Self(splitmix::output(self.0, label))
    }

    /// A key under this one, labelled with text.
    #[must_use]
    pub fn with_text(self, label: &str) -> Self {
        label.bytes().fold(self.with(label.len() as u64), |key, byte| key.with(byte.into()))
    }

    /// The stream of this key, from its start.
    pub fn stream(self) -> Stream {
        Stream {
            narrow: Xoshiro256PlusPlus::seed_from_u64(self.0),
            wide: None,
            simd: SimdLevel::detect(),
        }
    }
}

/// A source of random numbers that is the same on every platform and at every SIMD level.
///
/// Single draws come from one xoshiro256++ generator. The `fill` methods are far faster, and draw on
/// eight more that it seeds, whatever the width of the hardware.
#[derive(Clone, Debug)]
pub struct Stream {
    narrow: Xoshiro256PlusPlus,
    wide: Option<Wide>,
    simd: SimdLevel,
}

impl Stream {
    /// Holds the stream to a SIMD level. The numbers do not change.
    #[must_use]
    pub fn with_simd(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// The SIMD level that this stream uses, and that a channel drawing on it should use.
    pub fn simd(&self) -> SimdLevel {
        self.simd
    }

    /// 64 fair bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.narrow.next_u64()
    }

    /// A number in [0, 1), with 53 random bits.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A uniform integer below `bound`, or 0 if the bound is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        loop {
            // Lemire's method: the low half tells when the high half would be biased.
            let product = u128::from(self.bits()) * u128::from(bound);
            if product as u64 >= bound || product as u64 >= bound.wrapping_neg() % bound {
                return (product >> 64) as usize;
            }
        }
    }

    /// Puts `items` in a uniformly random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// A Gaussian of mean 0 and deviation 1.
    pub fn gaussian(&mut self) -> f32 {
        let bits = self.bits();
        gaussian::pair(bits as u32, (bits >> 32) as u32, 0.0, 1.0).0
    }

    /// Fills `out` with fair bits.
    pub fn fill_bits(&mut self, out: &mut [u64]) {
        let (level, wide) = self.wide();
        with_simd!(level, simd => wide::fill(simd, wide, out));
    }

    /// Fills `out` with bits that are each 1 with probability `p`, rounded down to a multiple of 2⁻⁶⁴.
    pub fn fill_bernoulli(&mut self, p: Probability, out: &mut [u64]) {
        let (level, wide) = self.wide();
        with_simd!(level, simd => bernoulli::fill(simd, wide, p, out));
    }

    /// Fills `out` with Gaussians, whose tails reach to 7.4 deviations.
    ///
    /// They are drawn 32 at a time, so calls for multiples of 32 give what one long call gives.
    pub fn fill_gaussian(&mut self, mean: f32, deviation: f32, out: &mut [f32]) {
        let (level, wide) = self.wide();
        if level.is_scalar() {
            gaussian::fill_plain(wide, mean, deviation, out);
        } else {
            with_simd!(level, simd => gaussian::fill(simd, wide, mean, deviation, out));
        }
    }

    fn wide(&mut self) -> (SimdLevel, &mut Wide) {
        (self.simd, self.wide.get_or_insert_with(|| Wide::seeded(&mut self.narrow)))
    }
}
