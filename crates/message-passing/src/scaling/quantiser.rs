//! The ranges and the step of min-sum in `i8` and `i16`.

use super::scale::Scale;

// These hold for messages of 7 bits.
/// The steps in one deviation of the noise.
const STEPS_PER_SIGMA: f64 = 14.0;
/// The most steps in a noiseless sample, however small the noise.
const STEPS_PER_SIGNAL: f64 = 32.0;
/// The steps in a received symbol.
const STEPS_PER_SYMBOL: f64 = 24.0;
/// The steps in the reference magnitude of a frame of bare LLRs. With messages of under 6 bits the
/// second, which leaves a wider range.
const STEPS_PER_REFERENCE: [f64; 2] = [20.0, 16.0];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Quantiser {
    message_limit: f64,
    /// How many times finer the step is than for messages of 7 bits.
    fineness: f64,
    /// The offset of min-sum, in LLR units.
    offset: f64,
    checks: usize,
}

impl Quantiser {
    /// For totals of `width` bits and messages of at most `bits`, on a code with this many checks.
    pub(crate) fn new(width: u32, bits: u32, offset: f64, checks: usize) -> Self {
        let limit = |bits: u32| f64::from((1u32 << (bits - 1)) - 1);
        let message_limit = limit(bits.min(width - 1));
        // Of each further bit, two thirds go to finer steps and one third to a wider range.
        let fineness = libm::pow(message_limit / limit(7), 2.0 / 3.0);
        Self { message_limit, fineness, offset, checks }
    }

    pub(crate) fn message_limit(&self) -> f64 {
        self.message_limit
    }

    /// A bit on a single check can be put right only by a message that outweighs its channel.
    pub(crate) fn channel_limit(&self) -> f64 {
        (0.75 * self.message_limit).floor().max(1.0)
    }

    pub(super) fn checks(&self) -> usize {
        self.checks
    }

    pub(crate) fn has_offset(&self) -> bool {
        self.offset > 0.0
    }

    /// The offset in the steps of a frame.
    pub(crate) fn offset(&self, scale: Scale) -> f64 {
        (self.offset * scale.per_llr).round()
    }

    pub(super) fn of_samples(&self, sigma: f64, to_llr: f64) -> Scale {
        self.scale(Some((STEPS_PER_SIGMA / sigma).min(STEPS_PER_SIGNAL)), to_llr)
    }

    /// For symbols with this LLR, which is `None` if they are certain or tell nothing.
    pub(super) fn of_symbols(&self, llr: Option<f64>, to_llr: f64) -> Scale {
        self.scale(llr.map(|llr| STEPS_PER_SYMBOL / llr), to_llr)
    }

    /// For bare LLRs with this [reference magnitude](super::Census).
    pub(crate) fn of_llrs(&self, reference: Option<f64>) -> Scale {
        let steps = STEPS_PER_REFERENCE[usize::from(self.message_limit < 31.0)];
        // People mark a punctured bit with a tiny LLR, which must not count as a whole step. But
        // with very few steps, rounding to 0 would erase much of the frame.
        let least_steps = u8::from(self.message_limit <= 3.0);
        Scale { least_steps, ..self.scale(reference.map(|llr| steps / llr), 1.0) }
    }

    /// The scale nearest to `gain` in which the offset is a whole number of steps.
    fn scale(&self, gain: Option<f64>, to_llr: f64) -> Scale {
        let Some(gain) = gain else { return Scale { per_llr: 0.0, ..Scale::new(1.0, 1.0) } };
        let per_llr = gain * self.fineness / to_llr;
        let offset = self.offset * per_llr;
        Scale::new(
            to_llr,
            if offset >= 0.5 { per_llr * (offset.round() / offset) } else { per_llr },
        )
    }
}
