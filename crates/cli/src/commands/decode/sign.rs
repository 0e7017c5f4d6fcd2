//! Notices input whose signs are the wrong way round. Both conventions are in common use.

use crate::error::Result;
use crate::streams;

/// The failed frames that are tried with the opposite sign.
const TRIALS: usize = 16;

pub(super) struct SignCheck {
    positive_is_one: bool,
    /// The first failed frames, negated. It is `None` once they have been tried.
    negated: Option<Vec<Vec<f32>>>,
}

impl SignCheck {
    pub(super) fn new(positive_is_one: bool) -> Self {
        Self { positive_is_one, negated: Some(Vec::new()) }
    }

    /// Keeps the values of a frame that failed, if more are needed.
    pub(super) fn keep(&mut self, values: &[f32]) {
        if let Some(negated) = self.negated.as_mut().filter(|negated| negated.len() < TRIALS) {
            negated.push(values.iter().map(|value| -value).collect());
        }
    }

    /// Whether there are enough frames to judge by before the input ends.
    pub(super) fn is_ready(&self) -> bool {
        self.negated.as_ref().is_some_and(|negated| negated.len() == TRIALS)
    }

    /// Warns, once at most, if most of the kept frames decode with the opposite sign.
    pub(super) fn judge(&mut self, mut decodes: impl FnMut(&[f32]) -> Result<bool>) -> Result {
        let negated = self.negated.take().unwrap_or_default();
        let mut decoded = 0;
        for values in &negated {
            decoded += usize::from(decodes(values)?);
        }
        if 2 * decoded > negated.len() {
            let (tried, advice) =
                (negated.len(), if self.positive_is_one { "leave out" } else { "give" });
            streams::warn(format_args!(
                "most frames fail, but {decoded} of {tried} decode with the opposite sign: \
                 {advice} --positive-is-one, or invert hard bits"
            ));
        }
        Ok(())
    }
}
