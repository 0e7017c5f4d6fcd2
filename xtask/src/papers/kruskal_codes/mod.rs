//! Parity-check matrices with no loop, from Kruskal's algorithm.

mod exact;
mod notation;
mod sizes;
mod smallest;

use anyhow::Result;

use crate::figures::{Lab, Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "kruskal-codes",
    title: "Loop-free codes from Kruskal trees",
    citation: "A paper in Japanese on parity-check matrices made by Kruskal's algorithm; our copy has no title, \
               author or figures.",
    codes: &smallest::CODES,
    cost: 2.0,
    reproduce,
};

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let mut report = Report::default();
    smallest::reproduce(lab, &mut report)?;
    sizes::reproduce(lab, &mut report)?;
    Ok(report)
}
