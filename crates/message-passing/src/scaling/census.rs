//! The magnitude that sets the step for a frame of bare LLRs.
//!
//! A code of m checks can fill in at most m erasures, so whether a frame decodes is settled among
//! its m least reliable bits. Those need fine steps, and the rest may saturate. The *reference* is
//! therefore the m-th least magnitude. A mean would follow the strong bits of QAM and of fading, and
//! whatever numbers someone has written for punctured and known bits.
//!
//! It is found by bisection on the exponents, and then interpolated within its octave.

use fearless_simd::Simd;
use fearless_simd_macros::simd;
use tanner_core::batch::{LANES, Row};
use tanner_core::{SimdLevel, with_simd};

/// The exponent of infinity.
const CERTAIN: u8 = u8::MAX;

/// Room for the exponents of a tile.
#[derive(Default)]
pub(crate) struct Census {
    exponents: Vec<[u8; LANES]>,
}

impl Census {
    /// The reference of one frame, or `None` if every value is certain or erased.
    pub(super) fn reference(level: SimdLevel, values: &[f32], checks: usize) -> Option<f64> {
        let mut rows = vec![[CERTAIN; LANES]; values.len().div_ceil(LANES)];
        with_simd!(level, simd => take_exponents(simd, values, rows.as_flattened_mut()));
        let below = |[bound]: [u8; 1]| {
            [with_simd!(level, simd => count_below(simd, &rows, [bound; LANES])).iter().sum()]
        };
        select(below, checks)[0]
    }

    /// The reference of each frame of a tile.
    pub(super) fn references(
        &mut self,
        level: SimdLevel,
        rows: &[Row],
        checks: usize,
    ) -> [Option<f64>; LANES] {
        self.exponents.resize(rows.len(), [0; LANES]);
        let exponents = self.exponents.as_flattened_mut();
        with_simd!(level, simd => take_exponents(simd, rows.as_flattened(), exponents));
        select(
            |bounds| with_simd!(level, simd => count_below(simd, &self.exponents, bounds)),
            checks,
        )
    }
}

/// The references of `N` frames. `below` counts the values of each whose exponent is below a bound.
fn select<const N: usize>(below: impl Fn([u8; N]) -> [u32; N], checks: usize) -> [Option<f64>; N] {
    let (erased, finite) = (below([1; N]), below([CERTAIN; N]));
    // The bounds matter for a matrix with redundant rows, and for a frame with too many erasures.
    let ranks: [u32; N] = std::array::from_fn(|frame| {
        let soft = finite[frame] - erased[frame];
        let unspent = (checks as u32).saturating_sub(erased[frame]);
        erased[frame] + unspent.clamp(soft.div_ceil(64), soft - soft / 4)
    });
    // Fewer values than the rank lie below each exponent. `above` counts those below the next one.
    let (mut exponents, mut under, mut above) = ([0; N], [0; N], finite);
    for bit in (0..u8::BITS).rev() {
        let counts = below(exponents.map(|exponent| exponent | 1 << bit));
        for frame in 0..N {
            if counts[frame] < ranks[frame] {
                (exponents[frame], under[frame]) = (exponents[frame] | 1 << bit, counts[frame]);
            } else {
                above[frame] = counts[frame];
            }
        }
    }
    std::array::from_fn(|frame| {
        (finite[frame] > erased[frame]).then(|| {
            let octave = f64::from(f32::from_bits(u32::from(exponents[frame]) << 23));
            let within =
                f64::from(ranks[frame] - under[frame]) / f64::from(above[frame] - under[frame]);
            (octave * (1.0 + within)).max(1e-30)
        })
    })
}

#[simd]
fn take_exponents<S: Simd>(_simd: S, values: &[f32], exponents: &mut [u8]) {
    for (exponent, value) in exponents.iter_mut().zip(values) {
        *exponent = (value.to_bits() >> 23) as u8;
    }
}

#[simd]
fn count_below<S: Simd>(_simd: S, rows: &[[u8; LANES]], bounds: [u8; LANES]) -> [u32; LANES] {
    let mut counts = [0; LANES];
    for rows in rows.chunks(u8::MAX.into()) {
        let mut bytes = [0u8; LANES];
        for row in rows {
            for lane in 0..LANES {
                bytes[lane] += u8::from(row[lane] < bounds[lane]);
            }
        }
        for lane in 0..LANES {
            counts[lane] += u32::from(bytes[lane]);
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reference(values: impl Iterator<Item = f32>, checks: usize) -> Option<f64> {
        Census::reference(SimdLevel::detect(), &values.collect::<Vec<_>>(), checks)
    }

    #[test]
    fn the_reference_is_the_magnitude_whose_rank_is_the_number_of_checks() {
        let found = reference((1..=1000).map(|rank| -(rank as f32)), 300).unwrap();
        assert!((found - 300.0).abs() <= 1.0, "{found}");
    }

    #[test]
    fn any_mark_for_punctured_or_known_bits_gives_the_same_reference() {
        let marked = |punctured, known| {
            let soft = (1..=500).map(|rank| rank as f32);
            reference(soft.chain([punctured; 200]).chain([known; 300]), 400)
        };
        assert_eq!(marked(1e-12, 3e4), marked(0.0, f32::INFINITY));
        assert_eq!(reference([0.0, f32::INFINITY].into_iter(), 1), None);
    }
}
