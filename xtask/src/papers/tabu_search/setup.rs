//! The code, the grids, the decoders and the axes that the figures share.

use anyhow::Result;
use tanner::Code;
use tanner_plot::{Axis, Plot, Series};

use crate::figures::{Figure, NamedCode, Record};

pub(super) const PEG: NamedCode =
    NamedCode { file: "peg-1008-504", name: "peg:n=1008:m=504:dv=3:seed=1" };
pub(super) const SNRS: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
pub(super) const TENURES: [u32; 4] = [3, 10, 30, 100];
pub(super) const ITERATION_LIMITS: [u32; 6] = [50, 100, 200, 300, 500, 1000];

/// Tabu search as the paper has it, with a tenure of 0.3 times the iterations.
pub(super) fn papers_tabu(iterations: u32) -> String {
    format!("tabu:iterations={iterations}:tenure={}:stop=never", iterations * 3 / 10)
}

/// The series, label and decoder of each curve.
pub(super) fn fig1_curves() -> Vec<[String; 3]> {
    let rivals = ["gdbf", "ngdbf"].map(|name| [name.into(), name.to_uppercase(), name.into()]);
    let tabu = TENURES.map(|tenure| {
        let decoder = format!("tabu:tenure={tenure}:stop=never");
        [format!("tabu-{tenure}"), format!("Tabu, tenure {tenure}"), decoder]
    });
    rivals.into_iter().chain(tabu).collect()
}

pub(super) fn ebn0_axis() -> Axis {
    Axis::linear("Eb/N0 (dB)")
}

pub(super) fn iterations_axis() -> Axis {
    Axis::linear("Limit on iterations")
}

/// Plots the bit error rate of each series in `legend`, under its label.
pub(super) fn add_plot<'a>(
    figure: &mut Figure,
    x: Axis,
    code: &Code,
    fixed: &str,
    legend: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<()> {
    let subtitle = format!("({}, {}) code, Gaussian noise, {fixed}", code.n(), code.k());
    let mut plot = Plot::new(x, Axis::log("Bit error rate")).title(figure.title).subtitle(subtitle);
    for (series, label) in legend {
        plot = plot
            .series(Series::new(label, figure.points_where(series, "ber", Record::is_resolved)?));
    }
    figure.plots.push(("", figure.left_out().into_iter().fold(plot, Plot::footnote)));
    Ok(())
}
