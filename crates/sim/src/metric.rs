use crate::harq::THROUGHPUT;
use crate::numbers::show_derived;
use crate::{Counts, Rate, Row};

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

    const RATES: [fn(&Row) -> Rate; 4] = [Row::fer, Row::ber, Row::info_fer, Row::info_ber];

    pub(crate) fn derived(row: &Row) -> impl Iterator<Item = f64> + use<> {
        let rates = Self::RATES.map(|rate| rate(row));
        rates.into_iter().flat_map(with_interval).chain([row.mean_iterations()])
    }

    /// The cell of a row, which is empty for an error rate with no errors, as that is only a bound.
    pub(crate) fn cell(&self, row: &Row) -> Option<String> {
        let (name, find) = (self.0, |names: &[&str]| names.iter().position(|name| *name == self.0));
        if let Some(index) = find(&Self::DERIVED) {
            let value = match Self::RATES.get(index / 3) {
                Some(rate) => with_interval(rate(row))[index % 3],
                None => row.mean_iterations(),
            };
            Some(if value == 0.0 && name.ends_with("er") {
                String::new()
            } else {
                show_derived(value)
            })
        } else if let Some(index) = find(&Counts::COLUMNS) {
            Some(row.counts.to_array()[index].to_string())
        } else if name == THROUGHPUT {
            row.throughput().map(show_derived)
        } else if name == "seconds" {
            Some(show_derived(row.seconds))
        } else {
            let sum = row.counts.counter(name).map(|counter| counter.sum.to_string());
            sum.or_else(|| row.counts.mean(name.strip_prefix("mean_")?).map(show_derived))
        }
    }
}

fn with_interval(rate: Rate) -> [f64; 3] {
    [rate.value, rate.low, rate.high]
}
