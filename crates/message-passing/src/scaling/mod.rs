//! From received values to the steps in which a decoder counts.

mod census;
mod quantiser;
mod scale;

use tanner_core::batch::{LANES, Row};
use tanner_core::{Conditions, Form};

pub(crate) use census::Census;
pub(crate) use quantiser::Quantiser;
pub(crate) use scale::{Gains, Scale};

/// How a decoder scales its frames.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scaling {
    /// A step is this many units of LLR.
    Step(f64),
    /// The step suits the channel, or else the frame.
    Quantised(Quantiser),
}

impl Scaling {
    /// The scale of one frame.
    pub(crate) fn of_frame(&self, conditions: &Conditions, values: &[f32]) -> Scale {
        self.common(conditions).unwrap_or_else(|quantiser| {
            quantiser.of_llrs(Census::reference(conditions.simd(), values, quantiser.checks()))
        })
    }

    /// The scale of each frame of a tile.
    pub(crate) fn of_tile(
        &self,
        conditions: &Conditions,
        rows: &[Row],
        census: &mut Census,
    ) -> [Scale; LANES] {
        match self.common(conditions) {
            Ok(scale) => [scale; LANES],
            Err(quantiser) => census
                .references(conditions.simd(), rows, quantiser.checks())
                .map(|reference| quantiser.of_llrs(reference)),
        }
    }

    /// The scale of every frame of a channel point, or else the quantiser that must look at each.
    pub(crate) fn common(&self, conditions: &Conditions) -> Result<Scale, Quantiser> {
        // A frame holds a symbol's LLR rounded to f32. The factor gives back the rest of its digits.
        let symbol = conditions.symbol_llr().map(f64::abs).filter(|&llr| (llr as f32).is_normal());
        let to_llr = match (conditions.form(), symbol) {
            (Form::Samples(sigma), _) => 2.0 / (sigma.get() * sigma.get()),
            (_, Some(llr)) => llr / f64::from(llr as f32),
            _ => 1.0,
        };
        match (*self, conditions.form()) {
            (Self::Step(step), _) => Ok(Scale::new(to_llr, 1.0 / step)),
            (Self::Quantised(quantiser), Form::Samples(sigma)) => {
                Ok(quantiser.of_samples(sigma.get(), to_llr))
            }
            (Self::Quantised(quantiser), Form::Symbols { .. }) => {
                Ok(quantiser.of_symbols(symbol, to_llr))
            }
            (Self::Quantised(quantiser), _) => Err(quantiser),
        }
    }
}
