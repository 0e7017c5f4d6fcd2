//! Gradient-descent bit flipping with tabu search, beside GDBF and noisy GDBF.

mod best;
mod claims;
mod curves;
mod floor;
mod future;
mod setup;

use anyhow::Result;

use self::setup::PEG;
use crate::figures::{Lab, Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "tabu-search",
    title: "Bit flipping with tabu search",
    citation: "R. Takahashi and Y. Takano, \"Gradient-Descent Bit-Flipping Decoding Based on Tabu \
               Search for LDPC Codes\", 2018 (in Japanese).",
    codes: &[PEG],
    cost: 300.0,
    reproduce,
};

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let (code, matrix) = match &lab.tabu_matrix {
        Some(code) => (code.clone(), "The matrix given with `--tabu-matrix`".into()),
        None => (PEG.build()?, format!("`{}` stands in for MacKay's PEGReg504x1008", PEG.name)),
    };
    let fig1 = curves::fig1(lab, &code, &matrix)?;
    let [fig2, fig3] = [curves::fig2(lab, &code)?, curves::fig3(lab, &code)?];
    let floor = floor::Study::run(lab, &code, &fig1)?;
    let future = future::figure(lab, &code, &fig2)?;
    let (tuning, winner) = best::tune(lab, &code)?;
    let best = best::figure(lab, &code, &winner)?;

    let claims = claims::of_the_paper(&floor.with_counts(&fig1), [&fig2, &fig3])?;
    let mut questions = floor.questions(&fig1)?;
    questions.extend(future::questions(&future)?);
    questions.push(best::question(&best)?);
    Ok(Report {
        figures: vec![fig1, fig2, fig3, floor.figure, future, best, tuning],
        claims,
        questions,
    })
}
