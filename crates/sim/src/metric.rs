use crate::numbers::show_derived;
use crate::{Counts, Row};

/// The name of a numeric column of a result file, such as `fer`, `ber_high`, `frames` or a counter.
pub(crate) struct Metric<'a>(pub(crate) &'a str);

impl Metric<'_> {
    /// The columns that follow from the counts, in the order of [`Self::derived`].
    pub(crate) const DERIVED: [&'static str; 13] = [
        "fer",
        "fer_low",
        "fer_high",
        "ber",
        "ber_low",
        "ber_high",
        "info_fer",
        "info_fer_low",
        "info_fer_high",
        "info_ber",
        "info_ber_low",
        "info_ber_high",
        "mean_iterations",
    ];

    pub(crate) fn derived(row: &Row) -> impl Iterator<Item = f64> + use<> {
        let rates = [row.fer(), row.ber(), row.info_fer(), row.info_ber()];
        let cells = rates.into_iter().flat_map(|rate| [rate.value, rate.low, rate.high]);
        cells.chain([row.mean_iterations()])
    }

    /// The cell of a row, which is empty for an error rate with no errors, as that is only a bound.
    pub(crate) fn cell(&self, row: &Row) -> Option<String> {
        let (name, find) = (self.0, |names: &[&str]| names.iter().position(|name| *name == self.0));
        if let Some(index) = find(&Self::DERIVED) {
            let value = Self::derived(row).nth(index)?;
            Some(if value == 0.0 && name.ends_with("er") {
                String::new()
            } else {
                show_derived(value)
            })
        } else if let Some(index) = find(&Counts::COLUMNS) {
            Some(row.counts.to_array()[index].to_string())
        } else if name == "seconds" {
            Some(show_derived(row.seconds))
        } else {
            let sum = row.counts.counter(name).map(|counter| counter.sum.to_string());
            sum.or_else(|| row.counts.mean(name.strip_prefix("mean_")?).map(show_derived))
        }
    }
}
