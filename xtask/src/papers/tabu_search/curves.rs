//! The paper's three figures.

use anyhow::Result;
use tanner::Code;
use tanner::sim::Point;

use super::setup::{
    ITERATION_LIMITS, SNRS, add_plot, ebn0_axis, fig1_curves, iterations_axis, papers_tabu,
};
use crate::figures::{Figure, Lab, Record};

pub(super) fn fig1(lab: &mut Lab, code: &Code, matrix: &str) -> Result<Figure> {
    let mut figure = Figure::new("fig1", "Figure 1: bit error rate against Eb/N0", "ebn0_db");
    let curves = fig1_curves();
    lab.stage("fig1", 0.13, curves.len() * SNRS.len());
    for [series, _, decoder] in &curves {
        for snr in SNRS {
            let limits = match (&**series, snr as u32) {
                (_, ..=4) => lab.limits(4000, 30_000),
                // A close call, at which counting this decoder is cheaper than estimating it.
                ("ngdbf", 5) => lab.limits(700, 2_000_000),
                _ => lab.limits(120, 400_000),
            };
            let row = lab.simulate(code, decoder, Point::ebn0(snr)?, limits)?;
            figure.records.push(Record::simulated(series, snr, &row));
        }
    }
    let legend = curves.iter().map(|[series, label, _]| (series.as_str(), label.as_str()));
    add_plot(&mut figure, ebn0_axis(), code, "at most 100 iterations", legend)?;
    figure.text = format!(
        "{matrix}, in every figure of this paper. Tabu search runs as the paper has it, with no \
         parity test. The paper names only the tenures 30 and 100, and the rest of each grid is ours. \
         It sends the zero word; we send random codewords, which these decoders treat alike."
    );
    Ok(figure)
}

pub(super) fn fig2(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let figure = Figure::new("fig2", "Figure 2: more iterations at 3 dB", "iterations");
    against_iterations(lab, code, figure, (3.0, 0.02), |_, _| (2000, 10_000))
}

pub(super) fn fig3(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let figure = Figure::new("fig3", "Figure 3: more iterations at 4 dB", "iterations");
    against_iterations(lab, code, figure, (4.0, 0.07), |series, iterations| match series {
        "ngdbf" if iterations > 500 => (100, 200_000),
        "ngdbf" if iterations > 100 => (100, 300_000),
        _ => (2000, 30_000),
    })
}

/// `limits` gives the errors and frames at which a series stops, for a number of iterations.
fn against_iterations(
    lab: &mut Lab,
    code: &Code,
    mut figure: Figure,
    (snr, share): (f64, f64),
    limits: fn(&str, u32) -> (u64, u64),
) -> Result<Figure> {
    let legend = [("gdbf", "GDBF"), ("ngdbf", "NGDBF"), ("tabu", "Tabu search")];
    lab.stage(figure.name, share, legend.len() * ITERATION_LIMITS.len());
    for (series, _) in legend {
        for iterations in ITERATION_LIMITS {
            let decoder = match series {
                "tabu" => papers_tabu(iterations),
                _ => format!("{series}:iterations={iterations}"),
            };
            let (errors, frames) = limits(series, iterations);
            let row =
                lab.simulate(code, &decoder, Point::ebn0(snr)?, lab.limits(errors, frames))?;
            figure.records.push(Record::simulated(series, iterations.into(), &row));
        }
    }
    add_plot(&mut figure, iterations_axis(), code, &format!("Eb/N0 = {snr} dB"), legend)?;
    figure.text = "The tenure is 0.3 times the limit on iterations.".into();
    Ok(figure)
}
