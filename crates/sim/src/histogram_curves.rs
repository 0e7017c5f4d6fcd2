//! The histograms of some curves' rows, for a table or a plot.

use std::collections::BTreeSet;

use crate::curves::Curves;
use crate::error::Error;
use crate::files::{protect, write_table};
use crate::histogram::{Histogram, PerFrame};
use crate::labels::spaced;
use crate::numbers::show;

impl Curves {
    /// The histogram of each row, under a short label. Refuses estimates, and a row that has none.
    pub fn histograms(&self, of: PerFrame) -> Result<Vec<(String, &Histogram)>, Error> {
        if !self.estimates.is_empty() {
            return Err(Error::unsuitable("estimates and bounds have no histograms"));
        }
        let axis = self.key().map_or_else(|| self.axis.to_string(), String::from);
        let mut histograms = Vec::new();
        for (curve, label) in self.curves.iter().zip(self.legend().labels) {
            let count = if curve.is_level { 1 } else { curve.points.len() };
            for (x, row) in curve.points.iter().take(count) {
                let histogram = row.counts.histogram(of).ok_or_else(|| {
                    let setup = &row.setup;
                    Error::unsuitable(format!(
                        "{setup} has no histograms; simulate it with --histograms"
                    ))
                })?;
                let value = self.words().get(*x as usize).cloned().unwrap_or_else(|| show(*x));
                let place = Some(spaced(&format!("{axis}={value}"))).filter(|_| !curve.is_level);
                let name = Some(label.clone()).filter(|_| self.curves.len() > 1 || count == 1);
                histograms
                    .push((Vec::from_iter(name.into_iter().chain(place)).join(", "), histogram));
            }
        }
        Ok(histograms)
    }

    /// CSV with a line for each value that occurred, and a column of frames for each row.
    pub fn pivot_histograms(&self, of: PerFrame) -> Result<String, Error> {
        let histograms = self.histograms(of)?;
        let values = histograms.iter().flat_map(|(_, histogram)| histogram.iter()).map(|bin| bin.0);
        let lines = BTreeSet::from_iter(values).into_iter().map(|value| {
            let frames = histograms.iter().map(|(_, histogram)| histogram.frames_at(value));
            std::iter::once(value).chain(frames).map(|number| number.to_string()).collect()
        });
        let labels = histograms.iter().map(|(label, _)| protect(label));
        let mut text = Vec::new();
        write_table(&mut text, std::iter::once(of.to_string()).chain(labels).collect(), lines)
            .map_err(|cause| Error::unsuitable(cause.to_string()))?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}
