//! Gallager E and its two variants with stable messages, on the binary symmetric erasure channel.

mod cost;
mod curves;
mod thresholds;

use anyhow::Result;
use tanner::bit_flipping::GallagerRule;

use crate::codes::NamedCode;
use crate::figures::{Lab, Paper, Report, Verdict};
use crate::markdown::list;

pub(super) const PAPER: Paper = Paper {
    name: "gallager-e",
    title: "Gallager E with stable messages",
    citation: "S. Ishibashi, K. Osada, G. Hosoya and M. Goto, \"Improved Bit-flipping Decoding Algorithms \
               over the Binary Symmetric Erasure Channel\", Waseda University (in Japanese).",
    codes: &[REGULAR, IRREGULAR],
    cost: 80.0,
    reproduce,
};

const REGULAR: NamedCode =
    NamedCode { file: "regular-1000-4-8", name: "regular:n=1000:dv=4:dc=8:girth=6:seed=1" };
/// Degrees that Luby, Mitzenmacher, Shokrollahi and Spielman designed for Gallager B at rate 1/2.
const IRREGULAR: NamedCode = NamedCode {
    file: "irregular-1000",
    name: "peg:n=1000:m=500:lambda=0.123397x^2+0.555093x^3+0.32151x^15:seed=1",
};

const ERASURE: f64 = 0.1;
const GRID: [f64; 8] = [0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04];
/// The point whose numbers are quoted.
const QUOTED: f64 = 0.02;
const P_AXIS: &str = "Flip probability p";

struct Variant {
    series: &'static str,
    label: &'static str,
    decoder: &'static str,
    rule: GallagerRule,
}

const VARIANTS: [Variant; 3] = [
    Variant {
        series: "gallager-e",
        label: "Gallager E",
        decoder: "gallager-e",
        rule: GallagerRule::E,
    },
    Variant {
        series: "proposal-1",
        label: "Proposal 1",
        decoder: "gallager-e:stable=bits",
        rule: GallagerRule::StableBits,
    },
    Variant {
        series: "proposal-2",
        label: "Proposal 2",
        decoder: "gallager-e:stable=checks",
        rule: GallagerRule::StableChecks,
    },
];
const PLAIN: &Variant = &VARIANTS[0];
const PROPOSALS: [&Variant; 2] = [&VARIANTS[1], &VARIANTS[2]];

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
    questions.extend(cost::claims(&cost, of_regular)?);
    questions.extend(curves::least_margin(&fig1)?);
    Ok(Report {
        figures: vec![fig1, no_erasures, on_irregular, cost, thresholds],
        claims,
        questions,
    })
}

/// Tests a statement at each p. Gives the verdict, and says where it is true and where false.
fn at_each_p(
    grid: impl IntoIterator<Item = f64>,
    test: impl Fn(f64) -> Result<Option<bool>>,
) -> Result<(Verdict, String)> {
    let cases = grid.into_iter().map(|p| Ok((p, test(p)?))).collect::<Result<Vec<_>>>()?;
    let kinds = [(Some(true), "true"), (Some(false), "false"), (None, "too close to call")];
    let places = kinds.into_iter().filter_map(|(kind, word)| {
        let points: Vec<_> =
            cases.iter().filter(|case| case.1 == kind).map(|case| case.0).collect();
        (!points.is_empty()).then(|| format!("{word} at p = {}", list(points)))
    });
    Ok((Verdict::of(cases.iter().map(|case| case.1)), places.collect::<Vec<_>>().join("; ")))
}
