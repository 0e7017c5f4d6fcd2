//! What is counted where a link's transmissions stop once a frame passes its CRCs.

use tanner_codes::Link;

use crate::numbers::round;
use crate::{Row, Setup};

/// The transmissions used, and then the frames whose payload is wrong after each one.
pub(crate) const COUNTERS: [&str; 1 + Link::MOST_TRANSMISSIONS] = [
    "transmissions",
    "errors_after_1",
    "errors_after_2",
    "errors_after_3",
    "errors_after_4",
    "errors_after_5",
    "errors_after_6",
    "errors_after_7",
    "errors_after_8",
];

/// The column of [`Row::throughput`].
pub(crate) const THROUGHPUT: &str = "harq_throughput";

/// The counters that a link adds to those of the decoder.
pub(crate) fn counters(link: &Link) -> &'static [&'static str] {
    if link.stops_early() { &COUNTERS[..1 + link.transmissions()] } else { &[] }
}

impl Setup {
    /// Whether a [`Link`] was run that is more than a plain code.
    pub fn is_link(&self) -> bool {
        self.code_id.starts_with(Link::ID_PREFIX)
    }
}

impl Row {
    /// For a link that [stops early](Link::stops_early), the payload bits that arrived right for each
    /// symbol that was sent.
    pub fn throughput(&self) -> Option<f64> {
        let transmissions = self.counts.counter(COUNTERS[0]).filter(|_| self.setup.is_link())?.sum;
        let bits =
            self.setup.point.modulation().map_or(1, |modulation| modulation.bits_per_symbol());
        let right = self.counts.frames - self.counts.info_frame_errors;
        // The rate is taken as a result file keeps it, so that reading a row does not change this.
        Some(round(self.setup.rate, 6) * bits as f64 * right as f64 / transmissions as f64)
    }

    /// For a link that [stops early](Link::stops_early), the frames whose payload was wrong after one
    /// transmission, after two, and so on.
    pub fn errors_after_each_transmission(&self) -> Vec<u64> {
        let names = COUNTERS[1..].iter().filter(|_| self.setup.is_link());
        names.map_while(|name| self.counts.counter(name)?.sum.try_into().ok()).collect()
    }
}
