use tanner_core::Error;

use crate::lanes::{Fixed, Fraction};
use crate::nodes::{BitTrue, IntegerMinimum, greatest};
use crate::options::{Schedule, Stop, check_scale, setters};

/// How a scaled magnitude becomes an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// Down, as a shift does.
    Floor,
    /// To the nearest, with halves up.
    Nearest,
}

/// The options of [`FixedMinSum`](super::FixedMinSum). Every width includes the sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FixedMinSumOptions {
    pub(super) iterations: u32,
    pub(super) schedule: Schedule,
    pub(super) step: f64,
    channel_bits: u32,
    message_bits: u32,
    pub(super) total_bits: u32,
    scale: f64,
    offset: u32,
    rounding: Rounding,
    pub(super) stop: Stop,
}

impl Default for FixedMinSumOptions {
    fn default() -> Self {
        Self {
            iterations: 50,
            schedule: Schedule::Layered,
            step: 0.25,
            channel_bits: 6,
            message_bits: 6,
            total_bits: 8,
            scale: 0.75,
            offset: 0,
            rounding: Rounding::Floor,
            stop: Stop::Codeword,
        }
    }
}

impl FixedMinSumOptions {
    setters! {
        /// The most iterations: 50 by default. With 0 the totals are the quantised LLRs.
        iterations: u32;
        /// Layered by default.
        schedule: Schedule;
        /// The LLR that the integer 1 stands for: 0.25 by default.
        step: f64;
        /// The width of a quantised LLR, at most that of a total: 6 by default.
        channel_bits: u32;
        /// The width of a message, at most that of a total: 6 by default.
        message_bits: u32;
        /// The width of a total, from 2 to 16: 8 by default. Up to 8 is the fastest.
        total_bits: u32;
        /// The factor on a check's message, a multiple of 1/16 up to 1: 0.75 by default.
        scale: f64;
        /// What is then taken off the message's magnitude, in steps: 0 by default.
        offset: u32;
        /// Of the scaled magnitude: `Floor` by default.
        rounding: Rounding;
        /// At the first codeword by default.
        stop: Stop;
    }

    /// Refuses what is out of range.
    pub(super) fn check(&self) -> Result<(), Error> {
        if !(1e-9..=1e9).contains(&self.step) {
            return Err(Error::out_of_range("step", self.step, "between 1e-9 and 1e9"));
        }
        if !(2..=16).contains(&self.total_bits) {
            return Err(Error::out_of_range("total-bits", self.total_bits, "from 2 to 16"));
        }
        for (name, bits) in
            [("channel-bits", self.channel_bits), ("message-bits", self.message_bits)]
        {
            if !(2..=self.total_bits).contains(&bits) {
                let allowed = format!("from 2 to total-bits, which is {}", self.total_bits);
                return Err(Error::out_of_range(name, bits, allowed));
            }
        }
        check_scale(self.scale)?;
        if (16.0 * self.scale).fract() != 0.0 {
            let nearest = (16.0 * self.scale).round().max(1.0) / 16.0;
            let allowed = format!("a multiple of 1/16, such as {nearest}");
            return Err(Error::out_of_range("scale", self.scale, allowed));
        }
        Ok(())
    }

    /// Why the decoder may not be the one that was meant.
    pub(super) fn warnings(&self) -> Vec<String> {
        let half = if self.rounding == Rounding::Nearest { 0.5 } else { 0.0 };
        let strongest = (self.scale * self.message_limit() + half).floor();
        let is_silent = strongest <= self.offset.into();
        let warning = || {
            format!(
                "fixed-min-sum sends only zeros: its strongest message is {strongest} once scaled, \
                 and the offset of {} steps is then taken off",
                self.offset
            )
        };
        is_silent.then(warning).into_iter().collect()
    }

    pub(super) fn message_limit(&self) -> f64 {
        greatest(self.message_bits)
    }

    /// The variable node and the check node, in lanes like `zero`.
    pub(super) fn nodes<V: Fixed>(&self, zero: V) -> (BitTrue<V>, IntegerMinimum<V>) {
        let one = 1u32 << V::BITS;
        let half = if self.rounding == Rounding::Nearest { one / 2 } else { 0 };
        let scale = Fraction::new((self.scale * f64::from(one)) as u32, half);
        let (offset, limit) =
            (zero.constant(self.offset.into()), zero.constant(self.message_limit()));
        let variable = BitTrue::new(zero, self.step, self.channel_bits, self.total_bits);
        (variable, IntegerMinimum::new(scale, offset, limit))
    }
}
