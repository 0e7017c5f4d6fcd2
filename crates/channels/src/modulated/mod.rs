//! Gaussian noise under any constellation, with or without fading.

mod gains;
mod plain;
mod signal;
mod tuned;

use std::num::NonZeroUsize;
use std::sync::Arc;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{Delivery, LANES, Row};
use tanner_core::{
    Channel, Conditions, Decibels, Error, Key, Received, Sigma, Stream, Word, with_simd,
};

use self::gains::Gains;
use self::signal::Signal;
use crate::{Awgn, Fading, Modem, Modulation};

/// The channel that sends symbols of `modulation` through `fading` and Gaussian noise at this Es/N0.
///
/// Without fading, BPSK and QPSK are an [`Awgn`] and deliver samples. Everything else delivers exact
/// LLRs. There is no interleaver, and random bits fill a word's last symbol.
pub fn modulated(modulation: Modulation, fading: Fading, esn0: Decibels) -> Box<dyn Channel> {
    Modem::new(modulation).channel(fading, NonZeroUsize::MIN, esn0)
}

impl Modem {
    /// As [`modulated`], with this modem's rings and demapper.
    ///
    /// A gain of `fading` lasts for `block` symbols, or to the end of the word.
    pub fn channel(&self, fading: Fading, block: NonZeroUsize, esn0: Decibels) -> Box<dyn Channel> {
        let (modulation, sigma) = (self.modulation(), Sigma::from_esn0(esn0));
        if fading == Fading::None && modulation.bits_per_symbol() <= 2 {
            let scaled = Sigma::new(sigma.get() / modulation.unit());
            return Box::new(Awgn::new(scaled.expect("every ratio in decibels has a sigma")));
        }
        let conditions = Conditions::llrs().with_crossover(self.uncoded_ber(fading, esn0));
        let signal = Arc::new(Signal::new(self, sigma));
        Box::new(Modulated { signal, fading, block, place: None, conditions })
    }
}

#[derive(Clone)]
struct Modulated {
    signal: Arc<Signal>,
    fading: Fading,
    block: NonZeroUsize,
    /// For a piece of a transmission, the number of its first symbol and the transmission's key.
    place: Option<(usize, Key)>,
    conditions: Conditions,
}

impl Modulated {
    fn gains<const L: usize>(&self, noise: &mut Stream) -> Gains<L> {
        Gains::new(self.fading, self.block, self.place, noise)
    }
}

/// The twin, compiled for a SIMD level, since it also sends a last symbol that is not full.
#[simd]
fn send_plainly<S: Simd>(
    _simd: S,
    signal: &Signal,
    planes: &[u64],
    gains: &mut Gains<LANES>,
    noise: &mut Stream,
    llrs: &mut [Row],
) {
    plain::send(signal, planes, gains, noise, llrs);
}

impl Channel for Modulated {
    fn conditions(&self) -> Conditions {
        self.conditions
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        let (planes, mut llrs) =
            (Vec::from_iter(word.iter().map(u64::from)), vec![[0.0]; word.len()]);
        plain::send(&self.signal, &planes, &mut self.gains(noise), noise, &mut llrs);
        Received::from_values(llrs.into_flattened(), self.conditions)
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        Error::check_length(out.rows().len(), planes.len())?;
        let (signal, level, gains) = (&*self.signal, noise.simd(), &mut self.gains(noise));
        let whole = planes.len() - planes.len() % signal.modulation.bits_per_symbol();
        let (planes, rest) = planes.split_at(if level.is_scalar() { 0 } else { whole });
        let (llrs, rest_llrs) = out.rows().split_at_mut(planes.len());
        if !planes.is_empty() {
            with_simd!(level, simd => tuned::send(simd, signal, planes, gains, noise, llrs));
        }
        if !rest.is_empty() {
            with_simd!(level, simd => send_plainly(simd, signal, rest, gains, noise, rest_llrs));
        }
        Ok(())
    }

    fn is_symmetric(&self) -> bool {
        self.signal.modulation.bits_per_symbol() <= 2
    }

    /// Revision 2 rounds the LLRs of 16-, 64- and 256-QAM differently. The noise is the same.
    fn revision(&self) -> u64 {
        let is_changed = matches!(
            self.signal.modulation,
            Modulation::Qam16 | Modulation::Qam64 | Modulation::Qam256
        );
        if is_changed { 2 } else { 1 }
    }

    fn piece(&self, first: usize, transmission: Key) -> Option<Box<dyn Channel>> {
        let place = Some((first / self.signal.modulation.bits_per_symbol(), transmission));
        (self.block.get() > 1).then(|| Box::new(Self { place, ..self.clone() }) as _)
    }
}
