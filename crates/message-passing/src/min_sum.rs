//! Min-sum decoding, from N. Wiberg, "Codes and Decoding on General Graphs", and M. Fossorier,
//! M. Mihaljević and H. Imai, "Reduced Complexity Iterative Decoding of Low-Density Parity Check Codes
//! Based on Belief Propagation". The scale and the offset are from J. Chen, A. Dholakia,
//! E. Eleftheriou, M. Fossorier and X.-Y. Hu, "Reduced-Complexity Decoding of LDPC Codes".
//!
//! A variable node sends v = L + Σ c, and a check node sends
//! c = Π sign(v) · max(scale · min |v| - offset, 0), each over its other edges.

use tanner_codes::Code;
use tanner_core::{Conditions, Decoder, Error, Form};

use crate::engine::{Algorithm, Engine, Plan, Runner, Settings, decode_by_engine};
use crate::lanes::{Fixed, Width};
use crate::nodes::{IntegerMinimum, Llrs, Minimum, Saturating};
use crate::options::{Precision, Schedule, Stop, check_scale, setters};
use crate::scaling::{Quantiser, Scaling};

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
    fn quantiser(&self, code: &Code) -> Result<Option<Quantiser>, Error> {
        check_scale(self.scale)?;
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
            bits @ 2.. if bits <= width => {
                Ok(Some(Quantiser::new(width, bits, self.offset, code.matrix().m())))
            }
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
    nodes: Nodes,
    /// The checks that are left once the punctured bits have been filled in.
    spare_checks: usize,
    engine: Engine,
}

impl MinSum {
    const FEW_CHECKS: usize = 48;

    /// A decoder for any code. Refuses options that are out of range or do not go together.
    pub fn new(code: &Code, options: MinSumOptions) -> Result<Self, Error> {
        let nodes = Nodes { options, quantiser: options.quantiser(code)? };
        let mut settings = Settings::new(options.iterations, options.stop);
        settings.scaling = nodes.quantiser.map_or(settings.scaling, Scaling::Quantised);
        let spare_checks = code.matrix().m().saturating_sub(code.puncturing().punctured().len());
        Ok(Self { nodes, spare_checks, engine: Engine::new(code, settings, nodes) })
    }

    fn lost_offset(&self, conditions: &Conditions) -> Option<String> {
        let quantiser = self.nodes.quantiser.filter(Quantiser::has_offset)?;
        // The step for bare LLRs is not known yet, so this takes a frame a few dB past its waterfall.
        let (scale, when) = match Scaling::Quantised(quantiser).common(conditions) {
            Ok(scale) => (scale, "at some of these points"),
            Err(_) => (quantiser.of_llrs(Some(8.0)), "on frames with strong LLRs"),
        };
        (scale.per_llr > 0.0 && quantiser.offset(scale) == 0.0).then(|| {
            format!(
                "the offset of {} is less than half a step of fixed point {when}, and there has no \
                 effect; use more bits, a scale, or fixed-min-sum with a step of your own",
                self.nodes.options.offset
            )
        })
    }

    /// Such a code fails on a few deep fades, whose LLRs are too far apart for any one step.
    fn too_few_checks(&self, conditions: &Conditions) -> Option<String> {
        let is_narrow = self.nodes.options.precision == Precision::I8;
        (is_narrow && conditions.form() == Form::Llrs && self.spare_checks < Self::FEW_CHECKS).then(|| {
            format!(
                "with fewer than {} parity bits sent, i8 can fail two or three times as often as f32 \
                 where LLRs vary widely, as in fading; i16 does not",
                Self::FEW_CHECKS
            )
        })
    }
}

#[derive(Clone, Copy, Debug)]
struct Nodes {
    options: MinSumOptions,
    quantiser: Option<Quantiser>,
}

impl Nodes {
    fn in_fixed_point(
        &self,
        zero: impl Fixed,
        quantiser: Quantiser,
        plan: &Plan,
    ) -> Box<dyn Runner> {
        let check = IntegerMinimum::quantised(zero, self.options.scale, quantiser);
        plan.scheduled(self.options.schedule, Saturating::new(zero, quantiser), check)
    }
}

impl Algorithm for Nodes {
    fn build(&self, width: impl Width, plan: &Plan) -> Box<dyn Runner> {
        let MinSumOptions { schedule, scale, offset, precision, .. } = self.options;
        match (self.quantiser, precision) {
            (None, _) => {
                let check = Minimum { scale: scale as f32, offset: offset as f32 };
                plan.scheduled(schedule, Llrs::<_>(width.f32()), check)
            }
            (Some(quantiser), Precision::I16) => self.in_fixed_point(width.i16(), quantiser, plan),
            (Some(quantiser), _) => self.in_fixed_point(width.i8(), quantiser, plan),
        }
    }
}

impl Decoder for MinSum {
    decode_by_engine!();

    fn revision(&self, conditions: &Conditions) -> u64 {
        if self.nodes.quantiser.is_some() && conditions.form() == Form::Llrs { 2 } else { 1 }
    }

    fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        self.lost_offset(conditions).into_iter().chain(self.too_few_checks(conditions)).collect()
    }
}
