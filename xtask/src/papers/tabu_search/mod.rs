//! Gradient-descent bit flipping with tabu search, beside GDBF and noisy GDBF.

mod best;
mod claims;
mod future;

use anyhow::Result;
use tanner::Code;
use tanner::sim::Point;
use tanner_plot::{Axis, Plot, Series};

use crate::codes::NamedCode;
use crate::figures::{Figure, Lab, Paper, Record, Report};

pub(super) const PAPER: Paper = Paper {
    name: "tabu-search",
    title: "Bit flipping with tabu search",
    citation: "R. Takahashi and Y. Takano, \"Gradient-Descent Bit-Flipping Decoding Based on Tabu \
               Search for LDPC Codes\", 2018 (in Japanese).",
    codes: &[PEG],
    cost: 200.0,
    reproduce,
};

const PEG: NamedCode = NamedCode { file: "peg-1008-504", name: "peg:n=1008:m=504:dv=3:seed=1" };
const SNRS: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
const TENURES: [u32; 4] = [3, 10, 30, 100];
const ITERATION_LIMITS: [u32; 6] = [50, 100, 200, 300, 500, 1000];

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let (code, matrix) = match &lab.tabu_matrix {
        Some(code) => (code.clone(), "The matrix given with `--tabu-matrix`".into()),
        None => (PEG.build()?, format!("`{}` stands in for MacKay's PEGReg504x1008", PEG.name)),
    };
    let fig1 = fig1(lab, &code, &matrix)?;
    let [fig2, fig3] = [fig2(lab, &code)?, fig3(lab, &code)?];
    let future = future::figure(lab, &code, &fig2)?;
    let (tuning, winner) = best::tune(lab, &code)?;
    let best = best::figure(lab, &code, &winner)?;

    let claims = claims::of_the_paper(&fig1, [&fig2, &fig3])?;
    let mut questions = future::questions(&future)?;
    questions.push(best::question(&best)?);
    Ok(Report { figures: vec![fig1, fig2, fig3, future, best, tuning], claims, questions })
}

/// Tabu search as the paper has it, with a tenure of 0.3 times the iterations.
fn papers_tabu(iterations: u32) -> String {
    format!("tabu:iterations={iterations}:tenure={}:stop=never", iterations * 3 / 10)
}

fn fig1(lab: &mut Lab, code: &Code, matrix: &str) -> Result<Figure> {
    let mut figure = Figure::new("fig1", "Figure 1: bit error rate against Eb/N0", "ebn0_db");
    let rivals = ["gdbf", "ngdbf"].map(|name| [name.into(), name.to_uppercase(), name.into()]);
    let tabu = TENURES.map(|tenure| {
        let decoder = format!("tabu:tenure={tenure}:stop=never");
        [format!("tabu-{tenure}"), format!("Tabu, tenure {tenure}"), decoder]
    });
    let curves: Vec<[String; 3]> = rivals.into_iter().chain(tabu).collect();

    lab.stage("fig1", 0.36, curves.len() * SNRS.len());
    for [series, _, decoder] in &curves {
        for snr in SNRS {
            let limits =
                if snr <= 4.0 { lab.limits(4000, 30_000) } else { lab.limits(120, 400_000) };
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

fn fig2(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let figure = Figure::new("fig2", "Figure 2: more iterations at 3 dB", "iterations");
    against_iterations(lab, code, figure, (3.0, 0.06), |_, _| (2000, 10_000))
}

fn fig3(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let figure = Figure::new("fig3", "Figure 3: more iterations at 4 dB", "iterations");
    against_iterations(lab, code, figure, (4.0, 0.32), |series, iterations| match series {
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

fn ebn0_axis() -> Axis {
    Axis::linear("Eb/N0 (dB)")
}

fn iterations_axis() -> Axis {
    Axis::linear("Limit on iterations")
}

/// Plots the bit error rate of each series in `legend`, under its label.
fn add_plot<'a>(
    figure: &mut Figure,
    x: Axis,
    code: &Code,
    fixed: &str,
    legend: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<()> {
    let subtitle = format!("({}, {}) code, Gaussian noise, {fixed}", code.n(), code.k());
    let mut plot = Plot::new(x, Axis::log("Bit error rate")).title(figure.title).subtitle(subtitle);
    for (series, label) in legend {
        plot = plot.series(Series::new(label, figure.points(series, "ber")?));
    }
    figure.plots.push(("", plot));
    Ok(())
}
