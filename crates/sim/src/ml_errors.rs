//! The errors that maximum likelihood would also have made.
//!
//! If a decoder ends on a codeword that is likelier than the one sent, the likeliest codeword is not
//! the one sent either. So their count is a lower bound on the errors of maximum likelihood.

use tanner_core::batch::{self, LANES, TileOutcome, lanes_of};

use crate::{Matrix, Rate, Row};

/// The wrong codewords that are likelier than the word sent, and those that are just as likely.
pub(crate) const COUNTERS: [&str; 2] = ["ml_errors", "ml_ties"];

/// The lanes that hold a codeword other than the one sent, whatever the decoder says of them.
pub(crate) fn wrong_codewords(matrix: &Matrix, outcome: &TileOutcome, sent: &[u64]) -> u64 {
    let wrong = outcome.ones().iter().zip(sent).fold(0, |any, (got, sent)| any | got ^ sent);
    let undecided =
        outcome.undecided().unwrap_or_default().iter().fold(0, |any, lanes| any | lanes);
    match wrong & !undecided {
        0 => 0,
        lanes => lanes & !matrix.failing_lanes(outcome.ones()),
    }
}

/// Those of `lanes` that belong to each of the [`COUNTERS`], given the values received.
pub(crate) fn compare(rows: &[batch::Row], decoded: &[u64], sent: &[u64], lanes: u64) -> [u64; 2] {
    // ln P(sent) / P(decoded), up to a factor. In f64 the equal LLRs of symbols cancel exactly.
    let mut margins = [0.0; LANES];
    for ((row, decoded), sent) in rows.iter().zip(decoded).zip(sent) {
        for lane in lanes_of((decoded ^ sent) & lanes) {
            margins[lane] += f64::from(if sent >> lane & 1 == 1 { -row[lane] } else { row[lane] });
        }
    }
    let those = |test: fn(f64) -> bool| {
        lanes_of(lanes).fold(0, |set, lane| set | u64::from(test(margins[lane])) << lane)
    };
    [those(|margin| margin < 0.0), those(|margin| margin == 0.0)]
}

impl Row {
    /// A lower bound on the frame error rate of maximum likelihood, if the run
    /// [counted its errors](crate::Simulation::count_ml_errors).
    pub fn ml_fer(&self) -> Option<Rate> {
        self.counts.rate(COUNTERS[0])
    }
}
