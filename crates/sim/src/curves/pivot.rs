//! Curves as a table, with a column for each.

use super::axis::in_order;
use super::set::{Curve, Curves};
use crate::Error;
use crate::files::{protect, write_table};
use crate::metric::Metric;
use crate::numbers::show;

impl Curves {
    /// The column that users of these curves mean by the error rate. That is `info_fer`, the block
    /// error rate, where a link is among them, and otherwise `fer`.
    pub fn usual_metric(&self) -> &'static str {
        let mut rows = self.curves.iter().flat_map(|curve| &curve.points);
        let mut estimates = self.estimates.iter().flat_map(|curve| &curve.points);
        let has_link = rows.any(|point| point.1.setup.is_link());
        if has_link && estimates.all(|point| point.1.setup.is_bound()) { "info_fer" } else { "fer" }
    }

    /// CSV with a line for each place on the axis, and a column for each curve.
    ///
    /// `metric` names a numeric column of a result file, such as `fer`, `ber_high` or `frames`. A
    /// counter's mean is `mean_` and its name. A cell is empty where a curve has no row, and where an
    /// error rate saw no errors. Estimates have only `fer`, `fer_low` and `fer_high`.
    pub fn pivot(&self, metric: &str) -> Result<String, Error> {
        let metric = Metric(metric);
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let estimates: Vec<_> = self.estimates.iter().filter(|curve| curve.has(metric.0)).collect();
        let axis = self.key().map_or_else(|| self.axis.to_string(), String::from);
        if estimates.is_empty() && points().all(|(_, row)| metric.cell(row).is_none()) {
            let allowed = format!("a count, a counter, or one of {}", Metric::DERIVED.join(", "));
            return Err(Error::out_of_range("the metric", metric.0, allowed));
        }
        let mut pairs = self.curves.iter().flat_map(|curve| curve.points.windows(2));
        if let Some(pair) = pairs.find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::unsuitable(format!(
                "{}: two rows have this {axis}, but not the same noise; one may have been rounded",
                pair[0].1.setup
            )));
        }
        let estimated = estimates.iter().flat_map(|curve| &curve.points).map(|point| point.0);
        let places = in_order(points().map(|point| point.0).chain(estimated));
        let labels = self.curves.iter().map(|curve| &curve.label);
        let labels =
            labels.chain(estimates.iter().map(|curve| &curve.label)).map(|label| protect(label));
        let header = std::iter::once(axis).chain(labels).collect();
        let lines = places.into_iter().map(|x| {
            let cell = |Curve { points, .. }: &Curve| {
                let place = points.binary_search_by(|point| point.0.total_cmp(&x)).ok()?;
                metric.cell(&points[place].1)
            };
            let estimated = estimates.iter().map(|curve| curve.cell(x, metric.0));
            let cells =
                self.curves.iter().map(cell).chain(estimated).map(Option::unwrap_or_default);
            let place = self.words().get(x as usize).map_or_else(|| show(x), |word| protect(word));
            std::iter::once(place).chain(cells).collect()
        });
        let mut text = Vec::new();
        write_table(&mut text, header, lines)
            .map_err(|cause| Error::unsuitable(cause.to_string()))?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}
