//! A curve of estimates, or of a bound.

use crate::Estimate;
use crate::numbers::show_derived;

/// The estimates of one decoder that are trusted, or those that are not, or the values of one bound.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EstimatedCurve {
    /// What tells this curve from the others. It says that it is estimated, and if it is not trusted.
    pub label: String,
    /// Curves of one number are of the same decoder, code and channel. A number below that of the
    /// [counted curves](crate::Curves::curves) is the place of the one that this continues.
    pub number: usize,
    /// Each estimate with its place on the axis, in rising order.
    pub points: Vec<(f64, Estimate)>,
}

impl EstimatedCurve {
    pub(super) fn first(&self) -> Option<&Estimate> {
        self.points.first().map(|point| &point.1)
    }

    /// Whether it has this column. A bound holds for the message as it does for the codeword.
    pub(crate) fn has(&self, metric: &str) -> bool {
        let is_bound = self.first().is_some_and(|first| first.setup.is_bound());
        let metric = metric.strip_prefix("info_").filter(|_| is_bound).unwrap_or(metric);
        ["fer", "fer_low", "fer_high"].contains(&metric)
    }

    /// The cell of a [pivot](crate::Curves::pivot) table, if the curve has a point there and such a column.
    pub(crate) fn cell(&self, x: f64, metric: &str) -> Option<String> {
        let (_, estimate) = self.points.iter().find(|point| point.0 == x)?;
        let (low, high) = estimate.interval.unzip();
        match metric.trim_start_matches("info_") {
            "fer" => estimate.fer.filter(|&fer| fer > 0.0),
            "fer_low" => low,
            "fer_high" => high,
            _ => None,
        }
        .map(show_derived)
    }
}
