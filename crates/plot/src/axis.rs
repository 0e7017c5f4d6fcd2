/// One axis of a [`Plot`](crate::Plot). Unless it is given a range, it fits the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub(crate) label: String,
    pub(crate) log: bool,
    pub(crate) range: Option<(f64, f64)>,
    /// Its ticks are whole numbers.
    pub(crate) whole: bool,
    /// What stands at 0, 1 and so on, in place of the numbers.
    pub(crate) words: Vec<String>,
}

impl Axis {
    /// An evenly spaced axis.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), log: false, range: None, whole: false, words: Vec::new() }
    }

    /// A logarithmic axis. A point at 0 has no place on it, and the plot says so in a footnote.
    pub fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// An evenly spaced axis of a count, which has ticks only at whole numbers.
    pub fn whole(label: impl Into<String>) -> Self {
        Self { whole: true, ..Self::linear(label) }
    }

    /// An axis of cases with no order of their own. The first lies at 0, the next at 1, and so on.
    pub fn words(label: impl Into<String>, words: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { words: words.into_iter().map(Into::into).collect(), ..Self::whole(label) }
    }

    /// Logarithmic if the values span a factor of 50 and none is 0, and otherwise linear.
    pub(crate) fn suiting(label: impl Into<String>, values: &[f64]) -> Self {
        let least = values.iter().copied().fold(f64::INFINITY, f64::min);
        let log = least > 0.0 && values.iter().any(|&value| value >= 50.0 * least);
        Self { log, whole: values.iter().all(|value| value.fract() == 0.0), ..Self::linear(label) }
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
