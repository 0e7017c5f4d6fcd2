//! Sum-product decoding, as in H. Uchikawa, "Decoding based on probabilistic inference and
//! error-correcting codes based on sparse matrices".
//!
//! A bit sends v = L + (the sum of c from its other checks), and a check sends
//! c = 2 atanh(the product of tanh(v/2) over its other bits).
//!
//! The paper's equations 11 to 13 are not normalised, and underflow within a few iterations. Here
//! every message is normalised, and a check stops just short of certainty. The paper gives a tie to
//! 0, which flatters the zero word, so that is an option.

use fearless_simd::{SimdBase, f32x16, f64x8};
use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Decoded, Decoder, Error, Received, with_simd};

use crate::arithmetic::{Differences, Scaling, TanhRule};
use crate::engine::{Engine, Rules, decoder, scheduled};
use crate::options::setters;
use crate::{Precision, Schedule, Stop, Tie};

/// The options of [`SumProduct`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SumProductOptions {
    iterations: u32,
    schedule: Schedule,
    precision: Precision,
    stop: Stop,
    tie: Tie,
}

impl Default for SumProductOptions {
    fn default() -> Self {
        Self {
            iterations: 50,
            schedule: Schedule::Flooding,
            precision: Precision::F32,
            stop: Stop::Codeword,
            tie: Tie::Received,
        }
    }
}

impl SumProductOptions {
    setters! {
        /// The most iterations: 50 by default. With 0 the result is the hard decision.
        iterations: u32;
        /// Flooding by default.
        schedule: Schedule;
        /// `F32`, the default, or `F64`. A message saturates at an LLR of 17.3 in the one and of
        /// 37.4 in the other, so confirm a very low error floor in `F64`.
        precision: Precision;
        /// At the first codeword by default.
        stop: Stop;
        /// To the value received by default. Rounding breaks true ties, so a bit counts as tied if
        /// its two probabilities are within 1e-6 of each other in `F32`, or 1e-9 in `F64`.
        tie: Tie;
    }
}

/// The sum-product decoder, also called belief propagation. It is exact on a graph with no cycles.
///
/// ```
/// use tanner_message_passing::{Code, Decoder, Matrix, Received, SumProduct, SumProductOptions};
///
/// let code = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2]])?);
/// let mut decoder = SumProduct::new(&code, SumProductOptions::default())?;
/// let decoded = decoder.decode_with_posteriors(&Received::from_llrs([2.0, -1.5, 0.5])?)?;
/// assert_eq!(decoded.to_string(), "000");
/// assert!((decoded.posteriors().unwrap()[0] - 1.0).abs() < 1e-5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SumProduct {
    options: SumProductOptions,
    engine: Engine,
}

/// Calls a method of the engine with the decoder's arithmetic, on the zero that has its precision.
macro_rules! run {
    ($decoder:ident, [$f32:expr, $f64:expr], $($call:tt)*) => {
        match $decoder.options.precision {
            Precision::F64 => scheduled!($decoder, [Differences($f64), TanhRule(Differences($f64))], $($call)*),
            _ => scheduled!($decoder, [Differences($f32), TanhRule(Differences($f32))], $($call)*),
        }
    };
}

macro_rules! run_on_vectors {
    ($decoder:ident, $level:expr, $($call:tt)*) => {
        with_simd!($level, simd => run!($decoder, [f32x16::splat(simd, 0.0), f64x8::splat(simd, 0.0)], $($call)*))
    };
}

impl SumProduct {
    /// A decoder for any code. Refuses a fixed-point precision.
    pub fn new(code: &Code, options: SumProductOptions) -> Result<Self, Error> {
        let SumProductOptions { iterations, precision, stop, tie, .. } = options;
        if !matches!(precision, Precision::F32 | Precision::F64) {
            return Err(Error::Unsuitable(
                "sum-product runs in f32 or f64; min-sum has fixed point".into(),
            ));
        }
        let rules = Rules { scaling: Scaling::Llrs, iterations, stop, tie };
        Ok(Self { options, engine: Engine::new(code, options.schedule, rules) })
    }

    fn decode_plainly(&mut self, received: &Received, posteriors: bool) -> Result<Decoded, Error> {
        run!(self, [0f32, 0f64], decode(received, posteriors))
    }
}

decoder!(SumProduct);
