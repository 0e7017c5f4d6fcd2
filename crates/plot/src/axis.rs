/// One axis of a [`Plot`](crate::Plot). Unless it is given a range, it fits the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub(crate) label: String,
    pub(crate) log: bool,
    pub(crate) range: Option<(f64, f64)>,
}

impl Axis {
    /// An evenly spaced axis.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), log: false, range: None }
    }

    /// A logarithmic axis. A point at 0 has no place on it, and the plot says so in a footnote.
    pub fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// Shows `from` to `to` and no more. A range that the axis cannot show is ignored.
    #[must_use]
    pub fn range(self, from: f64, to: f64) -> Self {
        Self { range: Some((from.min(to), from.max(to))), ..self }
    }

    pub(crate) fn can_show(&self, value: f64) -> bool {
        can_show(self.log, value)
    }
}

/// The bounds keep the arithmetic of ticks finite.
pub(crate) fn can_show(log: bool, value: f64) -> bool {
    (if log { 1e-300 } else { -1e300 }..=1e300).contains(&value)
}
