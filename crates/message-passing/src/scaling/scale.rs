//! The size of a step.

use tanner_core::batch::LANES;

/// How one frame is scaled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    /// The steps in one unit of the received values.
    pub(crate) gain: f64,
    /// The steps in one unit of LLR. It is 0 if every value is certain or erased.
    pub(crate) per_llr: f64,
    /// In fixed point, the fewest steps that a value other than 0 becomes.
    pub(crate) least_steps: u8,
}

impl Scale {
    /// For values of which one unit is an LLR of `to_llr`.
    pub(crate) fn new(to_llr: f64, per_llr: f64) -> Self {
        Self { gain: per_llr * to_llr, per_llr, least_steps: 1 }
    }
}

/// The scales of the values that fill one vector.
#[derive(Clone, Copy)]
pub(crate) struct Gains {
    /// The gain of each lane.
    pub(crate) each: [f32; LANES],
    /// The gain of all lanes, for a decoder that scales its frames alike.
    pub(crate) common: f64,
    pub(crate) least_steps: u8,
}

impl Gains {
    /// The scales of the lanes in turn. They repeat if there are too few.
    pub(crate) fn new(scales: &[Scale]) -> Self {
        let mut each = [0.0; LANES];
        for (gain, scale) in each.iter_mut().zip(scales.iter().cycle()) {
            *gain = scale.gain as f32;
        }
        Self { each, common: scales[0].gain, least_steps: scales[0].least_steps }
    }
}
