//! From received values to the steps in which a decoder counts.

use tanner_core::{Conditions, Form};

// These hold for messages of 7 bits.
/// The steps in one deviation of the noise.
const STEPS_PER_SIGMA: f64 = 14.0;
/// The most steps in a noiseless sample, however small the noise.
const STEPS_PER_SIGNAL: f64 = 32.0;
/// The steps in a received symbol.
const STEPS_PER_SYMBOL: f64 = 24.0;
/// The steps in the geometric mean of a frame's LLRs.
const STEPS_PER_TYPICAL_LLR: f64 = 11.0;

/// LLRs from here up mark known bits, and say nothing of the scale of the rest.
const KNOWN: f32 = 1e6;

/// How one frame is scaled.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scale {
    /// The steps in one unit of the received values.
    pub(crate) gain: f64,
    /// The steps in one unit of LLR. It is 0 if every value is certain or erased.
    pub(crate) per_llr: f64,
}

/// How a decoder scales its frames.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scaling {
    /// A step is one unit of LLR.
    Llrs,
    Quantised(Quantiser),
}

impl Scaling {
    /// The scale of every frame of a channel point, unless each frame needs its own.
    pub(crate) fn common(&self, conditions: &Conditions) -> Option<Scale> {
        // A frame holds a symbol's LLR rounded to f32. The factor gives back the rest of its digits.
        let symbol = conditions.symbol_llr().map(f64::abs).filter(|&llr| (llr as f32).is_normal());
        let to_llr = match (conditions.form(), symbol) {
            (Form::Samples(sigma), _) => 2.0 / (sigma.get() * sigma.get()),
            (_, Some(llr)) => llr / f64::from(llr as f32),
            _ => 1.0,
        };
        let Self::Quantised(quantiser) = self else {
            return Some(Scale { gain: to_llr, per_llr: 1.0 });
        };
        let gain = match conditions.form() {
            Form::Samples(sigma) => Some((STEPS_PER_SIGMA / sigma.get()).min(STEPS_PER_SIGNAL)),
            Form::Symbols { .. } => symbol.map(|llr| STEPS_PER_SYMBOL / llr),
            _ => return None,
        };
        Some(quantiser.scale(gain, to_llr))
    }

    /// The scale of a frame of bare LLRs.
    pub(crate) fn own(&self, census: Census) -> Scale {
        match self {
            Self::Llrs => Scale { gain: 1.0, per_llr: 1.0 },
            Self::Quantised(quantiser) => {
                quantiser.scale(census.typical().map(|llr| STEPS_PER_TYPICAL_LLR / llr), 1.0)
            }
        }
    }

    /// The scale of any frame.
    #[inline(always)]
    pub(crate) fn of_frame(&self, conditions: &Conditions, values: &[f32]) -> Scale {
        if let Some(scale) = self.common(conditions) {
            return scale;
        }
        let mut census = Census::default();
        for &value in values {
            census.count(value);
        }
        self.own(census)
    }
}

/// Finds the geometric mean of a frame's magnitudes. The bits of a float are nearly its logarithm,
/// and integers add up to the same in any order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Census {
    logarithms: u64,
    values: u64,
}

impl Census {
    #[inline(always)]
    pub(crate) fn count(&mut self, value: f32) {
        let counts = (value != 0.0) & (value.abs() < KNOWN);
        self.logarithms += u64::from(if counts { value.abs().to_bits() } else { 0 });
        self.values += u64::from(counts);
    }

    fn typical(self) -> Option<f64> {
        let mean = f32::from_bits(self.logarithms.checked_div(self.values)? as u32);
        Some(f64::from(mean).max(1e-30))
    }
}

/// The ranges of a fixed-point decoder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quantiser {
    message_limit: f64,
    channel_limit: i16,
    /// The steps that these messages give to what 7 bits give one.
    fineness: f64,
    /// The offset of min-sum, in LLR units.
    offset: f64,
}

impl Quantiser {
    /// For totals of `width` bits, and messages of at most `bits`.
    pub(crate) fn new(width: u32, bits: u32, offset: f64) -> Self {
        let limit = |bits: u32| f64::from((1u32 << (bits - 1)) - 1);
        let message_limit = limit(bits.min(width - 1));
        // A bit on a single check can be put right only by a message that outweighs its channel.
        let channel_limit = (0.75 * message_limit).floor().max(1.0) as i16;
        // Of each further bit, two thirds go to finer steps and one third to a wider range.
        let fineness = libm::pow(message_limit / limit(7), 2.0 / 3.0);
        Self { message_limit, channel_limit, fineness, offset }
    }

    pub(crate) fn message_limit(&self) -> f64 {
        self.message_limit
    }

    #[inline(always)]
    pub(crate) fn channel_limit(&self) -> i16 {
        self.channel_limit
    }

    /// The offset in the steps of a frame.
    pub(crate) fn offset(&self, scale: Scale) -> f64 {
        (self.offset * scale.per_llr).round()
    }

    /// The scale nearest to `gain` in which the offset is a whole number of steps.
    fn scale(&self, gain: Option<f64>, to_llr: f64) -> Scale {
        let Some(gain) = gain else { return Scale { gain: 1.0, per_llr: 0.0 } };
        let mut per_llr = gain * self.fineness / to_llr;
        let offset = self.offset * per_llr;
        if offset >= 0.5 {
            per_llr *= offset.round() / offset;
        }
        Scale { gain: per_llr * to_llr, per_llr }
    }
}
