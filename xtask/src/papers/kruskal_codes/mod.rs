//! Parity-check matrices with no loop, from Kruskal's algorithm.

mod exact;
mod sizes;
mod smallest;

use anyhow::Result;
use tanner::Matrix;

use crate::figures::{Lab, Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "kruskal-codes",
    title: "Loop-free codes from Kruskal trees",
    citation: "A paper in Japanese on parity-check matrices made by Kruskal's algorithm; our copy has no title, \
               author or figures.",
    codes: &smallest::CODES,
    cost: 6.0,
    reproduce,
};

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let mut report = Report::default();
    smallest::reproduce(lab, &mut report)?;
    sizes::reproduce(lab, &mut report)?;
    Ok(report)
}

/// A matrix as MATLAB writes it, which a spreadsheet leaves as text.
fn written(matrix: &Matrix) -> String {
    let row = |i| {
        let entries =
            (0..matrix.n() as u32).map(|j| if matrix.row(i).contains(&j) { "1" } else { "0" });
        entries.collect::<Vec<_>>().join(" ")
    };
    format!("[{}]", (0..matrix.m()).map(row).collect::<Vec<_>>().join("; "))
}
