use tanner_codes::Code;
use tanner_core::{Conditions, Decoded, Decoder, Error, Received};

use super::options::FixedMinSumOptions;
use super::trace::{TraceEntry, trace};
use crate::engine::{Algorithm, Engine, Plan, Runner, Settings, decode_by_engine};
use crate::lanes::Width;
use crate::scaling::Scaling;

/// Min-sum exactly as a circuit computes it, with the step and the widths that you choose.
///
/// With sat_b the clamp to ±(2^(b-1) - 1), and the rows of H in order:
///
/// 1. The total T of a bit starts at q = sat_channel(LLR / step), with halves rounded away from
///    zero. The message c of each edge starts at 0.
/// 2. Each bit of a row gives v = sat_total(T - c), and the check sees sat_message(v).
/// 3. With m the least magnitude that it sees among the other bits, or the greatest message if there
///    are none, the new c is max(round(scale · m) - offset, 0). It is negated if an odd number of the
///    other v are below 0.
/// 4. Layered: T = sat_total(v + c) at once. Flooding: T = sat_total(q + Σ c) after all rows.
/// 5. A total below 0 decides 1. At 0 the LLR decides, and if that is 0 too the bit is undecided.
///
/// A posterior is T · step.
#[derive(Clone, Debug)]
pub struct FixedMinSum {
    code: Code,
    options: FixedMinSumOptions,
    engine: Engine,
}

impl FixedMinSum {
    /// The most checks on a bit for which a sum of 8-bit messages surely fits 16 bits.
    const NARROW_DEGREE: usize = 256;
    /// The same for 16 and 32 bits.
    const WIDE_DEGREE: usize = 65_536;

    /// A decoder for a code with up to 65,536 checks on a bit. Refuses options that are out of range.
    pub fn new(code: &Code, options: FixedMinSumOptions) -> Result<Self, Error> {
        options.check()?;
        let degree = code.matrix().columns().map(<[u32]>::len).max().unwrap_or(0);
        if degree > Self::WIDE_DEGREE {
            return Err(Error::out_of_range("the weight of a column", degree, "at most 65,536"));
        }
        let is_narrow = options.total_bits <= 8 && degree <= Self::NARROW_DEGREE;
        let scaling = Scaling::Step(options.step);
        let settings = Settings { scaling, ..Settings::new(options.iterations, options.stop) };
        let engine = Engine::new(code, settings, Nodes { options, is_narrow });
        Ok(Self { code: code.clone(), options, engine })
    }

    /// Decodes one frame, and gives `record` every message and total in the order that they arise.
    pub fn trace(
        &mut self,
        received: &Received,
        record: impl FnMut(TraceEntry),
    ) -> Result<Decoded, Error> {
        let decoded = self.engine.decode(received)?;
        trace(self.code.matrix(), &self.options, received, decoded.iterations(), record);
        Ok(decoded)
    }
}

struct Nodes {
    options: FixedMinSumOptions,
    /// Whether lanes of 8 bits will do.
    is_narrow: bool,
}

impl Algorithm for Nodes {
    fn build(&self, width: impl Width, plan: &Plan) -> Box<dyn Runner> {
        if self.is_narrow {
            let (variable, check) = self.options.nodes(width.i8());
            plan.scheduled(self.options.schedule, variable, check)
        } else {
            let (variable, check) = self.options.nodes(width.i16());
            plan.scheduled(self.options.schedule, variable, check)
        }
    }
}

impl Decoder for FixedMinSum {
    decode_by_engine!();

    fn warnings(&self, _: &Conditions) -> Vec<String> {
        self.options.warnings()
    }
}
