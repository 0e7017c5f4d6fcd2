//! What people call their columns.

use tanner_sim::Axis as Sweep;

use crate::Metric;

/// A name in lower case and without its signs, so that `Eb/N0 (dB)` is `ebn0db`.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The value of the channel that a column holds. An `SNR` could be either ratio, so it is neither.
pub(crate) fn sweep(name: &str) -> Option<Sweep> {
    match plain(name).trim_end_matches("db") {
        "ebn0" | "ebno" => Some(Sweep::Ebn0),
        "esn0" | "esno" => Some(Sweep::Esn0),
        "p" | "crossover" | "crossoverprobability" => Some(Sweep::P),
        "erasure" | "erasureprobability" => Some(Sweep::Erasure),
        _ => None,
    }
}

/// The names of a metric's column, the most exact first. Few papers say whether they count the errors
/// of the message or of the codeword, so each stands in for the other.
pub(super) fn names(metric: Metric) -> &'static [&'static str] {
    match metric {
        Metric::Fer => &[
            "fer",
            "wer",
            "cer",
            "bler",
            "per",
            "frameerrorrate",
            "worderrorrate",
            "blockerrorrate",
            "infofer",
        ],
        Metric::InfoFer => &[
            "infofer",
            "bler",
            "blockerrorrate",
            "per",
            "fer",
            "wer",
            "cer",
            "frameerrorrate",
            "worderrorrate",
        ],
        Metric::Ber => &["ber", "biterrorrate", "infober", "pb"],
        Metric::InfoBer => &["infober", "ber", "biterrorrate", "pb"],
        Metric::MeanIterations => &["meaniterations"],
        Metric::HarqThroughput => &["harqthroughput"],
    }
}

/// Whether a name such as `BER (BP)` or `fer_ms` is that of one curve of this metric.
pub(super) fn mentions(name: &str, metric: Metric) -> bool {
    let words = Vec::from_iter(name.split(|letter: char| !letter.is_alphanumeric()).map(plain));
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&&**word));
    let is_rate = match metric {
        Metric::Fer | Metric::InfoFer => has(&["fer", "wer", "bler"]),
        Metric::Ber | Metric::InfoBer => has(&["ber"]),
        Metric::MeanIterations | Metric::HarqThroughput => false,
    };
    is_rate && !has(&["low", "high"])
}

pub(super) fn is_metric(name: &str) -> bool {
    Metric::ALL.iter().any(|&metric| names(metric).contains(&&*plain(name)))
}

pub(super) fn is_axis(name: &str) -> bool {
    sweep(name).is_some()
}

pub(super) fn is_known(name: &str) -> bool {
    is_axis(name) || is_metric(name)
}
