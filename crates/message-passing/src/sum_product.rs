//! Sum-product decoding, as in H. Uchikawa, "Decoding based on probabilistic inference and
//! error-correcting codes based on sparse matrices".
//!
//! A variable node sends v = L + Σ c, and a check node sends c = 2 atanh Π tanh(v/2), each over its
//! other edges.
//!
//! `docs/decoders/message-passing.md` says where we read the paper differently.

use tanner_codes::Code;
use tanner_core::{Decoder, Error};

use crate::engine::{Algorithm, Engine, Plan, Runner, Settings, decode_by_engine};
use crate::lanes::Width;
use crate::nodes::{Llrs, Probabilities, Product, TanhRule};
use crate::options::{Precision, Schedule, Stop, Tie, setters};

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
    engine: Engine,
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
        let settings = Settings { tie, ..Settings::new(iterations, stop) };
        Ok(Self { engine: Engine::new(code, settings, options) })
    }
}

/// Flooding multiplies probabilities. A layered total must be a running sum, so it is an LLR.
impl Algorithm for SumProductOptions {
    fn build(&self, width: impl Width, plan: &Plan) -> Box<dyn Runner> {
        match (self.schedule, self.precision) {
            (Schedule::Flooding, Precision::F64) => {
                plan.flooding(Probabilities(width.f64()), Product)
            }
            (Schedule::Flooding, _) => plan.flooding(Probabilities(width.f32()), Product),
            (Schedule::Layered, Precision::F64) => {
                plan.layered(Llrs::<_, true>(width.f64()), TanhRule)
            }
            (Schedule::Layered, _) => plan.layered(Llrs::<_, true>(width.f32()), TanhRule),
        }
    }
}

impl Decoder for SumProduct {
    decode_by_engine!();
}
