//! Min-sum decoding, with the two usual corrections.
//!
//! A bit sends v = L + (the sum of c from its other checks). A check sends the product of the signs
//! of its other inputs, with the magnitude max(scale * min |v| - offset, 0).

use fearless_simd::{SimdBase, f32x16, i8x64, i16x32};
use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Decoded, Decoder, Error, Received, with_simd};

use crate::arithmetic::{FixedMinimum, Quantiser, RealMinimum, Scaling};
use crate::engine::{Engine, Rules, decoder, scheduled};
use crate::options::setters;
use crate::{Precision, Schedule, Stop, Tie};

/// The options of [`MinSum`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MinSumOptions {
    iterations: u32,
    schedule: Schedule,
    scale: f64,
    offset: f64,
    precision: Precision,
    bits: Option<u32>,
    stop: Stop,
}

impl Default for MinSumOptions {
    fn default() -> Self {
        Self {
            iterations: 50,
            schedule: Schedule::Layered,
            scale: 0.75,
            offset: 0.0,
            precision: Precision::F32,
            bits: None,
            stop: Stop::Codeword,
        }
    }
}

impl MinSumOptions {
    setters! {
        /// The most iterations: 50 by default. With 0 the result is the hard decision.
        iterations: u32;
        /// Layered by default.
        schedule: Schedule;
        /// The factor on a check's message, above 0 and at most 1: 0.75 by default.
        /// Plain min-sum has 1. `I8` rounds it to a multiple of 1/256.
        scale: f64;
        /// What is then taken off the message's magnitude, in LLR units: 0 by default.
        offset: f64;
        /// `F32`, the default, `I16` or `I8`. Fixed point chooses its own step size, from the
        /// channel if that is known and otherwise from each frame.
        precision: Precision;
        /// Narrows the channel's and the checks' messages to this many bits, the sign included.
        /// It needs a fixed-point precision, whose full width the bits' totals keep.
        bits: u32;
        /// At the first codeword by default.
        stop: Stop;
    }

    /// The ranges of fixed point, or `None` for floating point. Refuses what is out of range.
    fn quantiser(&self) -> Result<Option<Quantiser>, Error> {
        if !(self.scale > 0.0 && self.scale <= 1.0) {
            return Err(Error::out_of_range("scale", self.scale, "above 0 and at most 1"));
        }
        if !(0.0..=1e6).contains(&self.offset) {
            return Err(Error::out_of_range("offset", self.offset, "between 0 and 1e6"));
        }
        let refuse = |why: &str| Err(Error::Unsuitable(why.into()));
        let width = match (self.precision, self.bits) {
            (Precision::I8, _) => 8,
            (Precision::I16, _) => 16,
            (Precision::F32, None) => return Ok(None),
            (Precision::F32, _) => return refuse("bits needs a fixed-point precision, i8 or i16"),
            (Precision::F64, _) => return refuse("min-sum runs in f32, i16 or i8, not in f64"),
        };
        match self.bits.unwrap_or(width) {
            bits @ 2.. if bits <= width => Ok(Some(Quantiser::new(width, bits, self.offset))),
            bits => {
                Err(Error::out_of_range("bits", bits, format!("from 2 to {width} in i{width}")))
            }
        }
    }
}

/// The min-sum decoder: plain, normalised or offset, in floating or fixed point.
///
/// A tied bit takes the value received, and is left undecided if it was erased or punctured.
#[derive(Clone, Debug)]
pub struct MinSum {
    options: MinSumOptions,
    quantiser: Option<Quantiser>,
    engine: Engine,
}

/// Calls a method of the engine with the decoder's arithmetic, on the zero that has its precision.
macro_rules! run {
    ($decoder:ident, [$f32:expr, $i16:expr, $i8:expr], $($call:tt)*) => {{
        let MinSumOptions { scale, offset, precision, .. } = $decoder.options;
        match ($decoder.quantiser, precision) {
            (None, _) => {
                let rule = RealMinimum::new($f32, scale, offset);
                scheduled!($decoder, [rule, rule], $($call)*)
            }
            (Some(quantiser), Precision::I16) => {
                let rule = FixedMinimum::new($i16, scale, quantiser);
                scheduled!($decoder, [rule, rule], $($call)*)
            }
            (Some(quantiser), _) => {
                let rule = FixedMinimum::new($i8, scale, quantiser);
                scheduled!($decoder, [rule, rule], $($call)*)
            }
        }
    }};
}

macro_rules! run_on_vectors {
    ($decoder:ident, $level:expr, $($call:tt)*) => {
        with_simd!($level, simd => run!(
            $decoder,
            [f32x16::splat(simd, 0.0), i16x32::splat(simd, 0), i8x64::splat(simd, 0)],
            $($call)*
        ))
    };
}

impl MinSum {
    /// A decoder for any code. Refuses options that are out of range or do not go together.
    pub fn new(code: &Code, options: MinSumOptions) -> Result<Self, Error> {
        let quantiser = options.quantiser()?;
        let rules = Rules {
            scaling: quantiser.map_or(Scaling::Llrs, Scaling::Quantised),
            iterations: options.iterations,
            stop: options.stop,
            tie: Tie::Received,
        };
        Ok(Self { options, quantiser, engine: Engine::new(code, options.schedule, rules) })
    }

    fn decode_plainly(&mut self, received: &Received, posteriors: bool) -> Result<Decoded, Error> {
        run!(self, [0f32, 0i16, 0i8], decode(received, posteriors))
    }
}

decoder!(MinSum);
