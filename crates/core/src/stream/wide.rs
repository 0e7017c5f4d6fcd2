//! Eight xoshiro256++ generators side by side (Blackman and Vigna, "Scrambled Linear Pseudorandom
//! Number Generators").

use fearless_simd::{prelude::*, u64x8};
use fearless_simd_macros::simd;
use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::splitmix;

pub(super) const LANES: usize = 8;

/// Word `w` of generator `g`'s state is at `[w][g]`.
#[derive(Clone, Debug)]
pub(super) struct Wide([[u64; LANES]; 4]);

impl Wide {
    pub(super) fn seeded(source: &mut Xoshiro256PlusPlus) -> Self {
        // Each goes through SplitMix64, as the authors advise for a generator seeded by its own kind.
        let mut state = [[0; LANES]; 4];
        for lane in 0..LANES {
            let seed = source.next_u64();
            for (index, word) in state.iter_mut().enumerate() {
                word[lane] = splitmix::output(seed, index as u64);
            }
        }
        Self(state)
    }

    /// The plain twin of [`Registers::next`].
    pub(super) fn next(&mut self) -> [u64; LANES] {
        let [a, b, c, d] = &mut self.0;
        std::array::from_fn(|g| {
            let output = a[g].wrapping_add(d[g]).rotate_left(23).wrapping_add(a[g]);
            let shifted = b[g] << 17;
            c[g] ^= a[g];
            d[g] ^= b[g];
            b[g] ^= c[g];
            a[g] ^= d[g];
            c[g] ^= shifted;
            d[g] = d[g].rotate_left(45);
            output
        })
    }
}

/// The state of a [`Wide`] while a kernel runs.
pub(super) struct Registers<S: Simd>([u64x8<S>; 4]);

impl<S: Simd> Registers<S> {
    #[inline(always)]
    pub(super) fn load(simd: S, wide: &Wide) -> Self {
        let [a, b, c, d] = wide.0;
        Self([a.simd_into(simd), b.simd_into(simd), c.simd_into(simd), d.simd_into(simd)])
    }

    #[inline(always)]
    pub(super) fn store(self, wide: &mut Wide) {
        let [a, b, c, d] = self.0;
        wide.0 = [*a, *b, *c, *d];
    }

    #[inline(always)]
    pub(super) fn next(&mut self) -> u64x8<S> {
        let [a, b, c, d] = self.0;
        let (c, e) = (c ^ a, d ^ b);
        self.0 = [a ^ e, b ^ c, c ^ b << 17, e << 45 | e >> 19];
        let sum = a + d;
        (sum << 23 | sum >> 41) + a
    }
}

#[simd]
pub(super) fn fill<S: Simd>(simd: S, wide: &mut Wide, out: &mut [u64]) {
    let mut registers = Registers::load(simd, wide);
    let (whole, rest) = out.as_chunks_mut::<LANES>();
    for chunk in whole {
        *chunk = *registers.next();
    }
    if !rest.is_empty() {
        rest.copy_from_slice(&registers.next().as_slice()[..rest.len()]);
    }
    registers.store(wide);
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn each_lane_is_xoshiro256_plus_plus() {
        let mut wide = Wide::seeded(&mut Xoshiro256PlusPlus::seed_from_u64(1));
        let start = wide.clone();
        let outputs: Vec<_> = (0..100).map(|_| wide.next()).collect();
        for lane in 0..LANES {
            let seed = std::array::from_fn(|byte| start.0[byte / 8][lane].to_le_bytes()[byte % 8]);
            let mut reference = Xoshiro256PlusPlus::from_seed(seed);
            assert!(outputs.iter().all(|output| output[lane] == reference.next_u64()));
        }
    }
}
