//! Gaussian noise under any constellation, with or without fading.

use std::f32::consts::FRAC_1_SQRT_2;
use std::f64::consts::SQRT_2;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{Delivery, LANES, Row};
use tanner_core::{
    Channel, Conditions, Decibels, Error, Probability, Received, Sigma, Stream, Word, with_simd,
};

use crate::demapping::demap;
use crate::{Awgn, Fading, Modulation};

/// The channel that sends symbols of `modulation` through `fading` and Gaussian noise at this Es/N0.
///
/// Without fading, BPSK and QPSK are an [`Awgn`] and deliver samples. Everything else delivers exact
/// LLRs. There is no interleaver, and random bits fill a word's last symbol.
pub fn modulated(modulation: Modulation, fading: Fading, esn0: Decibels) -> Box<dyn Channel> {
    let sigma = Sigma::from_esn0(esn0).get();
    if fading == Fading::None && modulation.bits_per_axis() == 1 {
        let scaled =
            Sigma::new(sigma / modulation.unit()).expect("every ratio in decibels has a sigma");
        return Box::new(Awgn::new(scaled));
    }
    Box::new(Modulated {
        modulation,
        fading,
        amplitudes: modulation.amplitudes().into_iter().map(|amplitude| amplitude as f32).collect(),
        sigma: sigma as f32,
        conditions: Conditions::llrs().with_crossover(uncoded_ber(modulation, fading, esn0)),
    })
}

/// The bit error rate with no code, in closed form, for a receiver that takes the nearest point.
pub fn uncoded_ber(modulation: Modulation, fading: Fading, esn0: Decibels) -> Probability {
    let step = modulation.unit() / Sigma::from_esn0(esn0).get();
    // The chance that the noise passes x deviations, averaged over the gain.
    let tail = |x: f64| match fading {
        Fading::None => libm::erfc(x / SQRT_2) / 2.0,
        Fading::Rayleigh => 1.0 / (2.0 + x * x + x * (2.0 + x * x).sqrt()),
    };
    let levels = 1usize << modulation.bits_per_axis();
    let wrong_bits = |a: usize, b: usize| f64::from((a ^ a >> 1 ^ b ^ b >> 1).count_ones());
    // Errors upwards and downwards are alike, so count the bits that change at each boundary above.
    let upwards = (0..levels).flat_map(|sent| (sent + 1..levels).map(move |above| (sent, above)));
    let bits = upwards.map(|(sent, above)| {
        (wrong_bits(sent, above) - wrong_bits(sent, above - 1))
            * tail((2 * (above - sent) - 1) as f64 * step)
    });
    let rate = 2.0 * bits.sum::<f64>() / (levels * modulation.bits_per_axis()) as f64;
    Probability::new(rate.clamp(0.0, 1.0)).expect("the rate is clamped")
}

struct Modulated {
    modulation: Modulation,
    fading: Fading,
    amplitudes: Vec<f32>,
    sigma: f32,
    conditions: Conditions,
}

impl Modulated {
    /// Sends `L` words, each in a low bit of the planes.
    #[inline(always)]
    fn send<const L: usize>(&self, planes: &[u64], noise: &mut Stream, llrs: &mut [[f32; L]]) {
        let (bits, axes) = (self.modulation.bits_per_symbol(), self.modulation.axes());
        let weight = 0.5 / (self.sigma * self.sigma);
        for (planes, llrs) in planes.chunks(bits).zip(llrs.chunks_mut(bits)) {
            let gain = self.gain::<L>(noise);
            for axis in 0..axes {
                // The recursion of `Modulation::amplitudes`, from the last bit to the first.
                let mut level = [0.0; L];
                for (depth, bit) in (axis..bits).step_by(axes).rev().enumerate() {
                    let plane = planes.get(bit).copied().unwrap_or_else(|| noise.bits());
                    for (level, half) in
                        level.chunks_mut(32).zip([plane as u32, (plane >> 32) as u32])
                    {
                        for (lane, level) in level.iter_mut().enumerate() {
                            let size = (1 << depth) as f32 - *level;
                            *level = f32::from_bits(size.to_bits() ^ (half >> lane) << 31);
                        }
                    }
                }
                let (mut sample, unit) = ([0.0; L], self.modulation.unit() as f32);
                noise.fill_gaussian(0.0, self.sigma, &mut sample);
                for lane in 0..L {
                    // As in `Awgn`, the noise takes the signal's sign.
                    let noise = sample[lane] * 1f32.copysign(level[lane]);
                    sample[lane] = gain[lane] * (level[lane] * unit) + noise;
                }
                demap(
                    &self.amplitudes,
                    weight,
                    &gain,
                    &sample,
                    llrs.iter_mut().skip(axis).step_by(axes),
                );
            }
        }
    }

    /// The size of each symbol's gain. The receiver undoes its phase, which leaves the noise as it was.
    #[inline(always)]
    fn gain<const L: usize>(&self, noise: &mut Stream) -> [f32; L] {
        let mut gain = [1.0; L];
        if self.fading == Fading::Rayleigh {
            let mut parts = [[0.0; L]; 2];
            noise.fill_gaussian(0.0, FRAC_1_SQRT_2, parts.as_flattened_mut());
            for lane in 0..L {
                gain[lane] =
                    (parts[0][lane] * parts[0][lane] + parts[1][lane] * parts[1][lane]).sqrt();
            }
        }
        gain
    }
}

#[simd]
fn send_tile<S: Simd>(
    _simd: S,
    channel: &Modulated,
    planes: &[u64],
    noise: &mut Stream,
    rows: &mut [Row],
) {
    channel.send::<LANES>(planes, noise, rows);
}

impl Channel for Modulated {
    fn conditions(&self) -> Conditions {
        self.conditions
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        let mut llrs = vec![[0.0]; word.len()];
        self.send(&word.iter().map(u64::from).collect::<Vec<_>>(), noise, &mut llrs);
        Received::from_values(llrs.into_flattened(), self.conditions)
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        Error::check_length(out.rows().len(), planes.len())?;
        with_simd!(noise.simd(), simd => send_tile(simd, self, planes, noise, out.rows()));
        Ok(())
    }

    fn is_symmetric(&self) -> bool {
        self.modulation.bits_per_axis() == 1
    }
}
