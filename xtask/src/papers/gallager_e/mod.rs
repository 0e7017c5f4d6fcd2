//! Gallager E and its two variants with stable messages, on the binary symmetric erasure channel.

mod cost;
mod curves;
mod lanes;
mod long_codes;
mod setup;
mod thresholds;

use anyhow::Result;

use self::setup::{ERASURE, IRREGULAR, PROPOSALS, REGULAR};
use crate::figures::{Lab, Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "gallager-e",
    title: "Gallager E with stable messages",
    citation: "S. Ishibashi, K. Osada, G. Hosoya and M. Goto, \"Improved Bit-flipping Decoding Algorithms \
               over the Binary Symmetric Erasure Channel\", Waseda University (in Japanese).",
    codes: &[REGULAR, IRREGULAR],
    cost: 70.0,
    reproduce,
};

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let (regular, irregular) = (REGULAR.build()?, IRREGULAR.build()?);
    let thresholds = thresholds::figure(&irregular)?;
    let threshold = |series| thresholds.at(series, ERASURE)?.value("threshold");
    let (of_regular, of_irregular) =
        (threshold("gallager-e-4-8")?, threshold("gallager-e-irregular")?);
    let fig1 = curves::fig1(lab, &regular, of_regular)?;
    let no_erasures = curves::no_erasures(lab, &regular)?;
    let on_irregular = curves::irregular(lab, &irregular, of_irregular)?;
    let cost = cost::figure(lab, &regular)?;
    let long_codes = long_codes::figure(lab, of_regular)?;

    let (mut claims, mut questions) = (Vec::new(), Vec::new());
    for proposal in PROPOSALS {
        claims.push(curves::beats_gallager_e(&fig1, proposal, "")?);
        questions.push(curves::beats_gallager_e(
            &on_irregular,
            proposal,
            " on an irregular code too",
        )?);
    }
    claims.push(curves::erasures_are_the_cause(&no_erasures)?);
    claims.push(thresholds::b_beats_a(&thresholds)?);
    questions.push(thresholds::irregular_is_higher(of_regular, of_irregular));
    questions.push(curves::proposals_pass_the_threshold(&fig1, of_regular)?);
    questions.extend(long_codes::questions(&long_codes, of_regular)?);
    questions.extend(cost::claims(&cost, of_regular)?);
    questions.extend(curves::least_margin(&fig1)?);
    Ok(Report {
        figures: vec![fig1, no_erasures, on_irregular, cost, thresholds, long_codes],
        claims,
        questions,
    })
}
