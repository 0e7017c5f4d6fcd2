//! Sort-and-match decoding: the paper's three tables, and error rate against work.

mod audit;
mod claims;
mod printed;
mod tables;
mod work;

use anyhow::Result;

use crate::codes::NamedCode;
use crate::figures::{Effort, Lab, Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "sort-and-match",
    title: "Sort-and-match decoding",
    citation: "S. Nieda, G. Hosoya, H. Yagi and S. Hirasawa, \"An Improved Soft-Decision Decoding \
               Algorithm based on Sort-and-Match Technique\", Waseda University (in Japanese).",
    codes: &[BCH_31, BCH_63],
    cost: 165.0,
    reproduce,
};

const BCH_31: NamedCode = NamedCode { file: "bch-31-21", name: "bch:n=31:k=21" };
const BCH_63: NamedCode = NamedCode { file: "bch-63-45", name: "bch:n=63:k=45" };

const GRID: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
/// The paper's frames at each point.
const PAPERS_FRAMES: u64 = 1_000_000;
/// The windows in a frame of the paper's code.
const WINDOWS: u64 = 32;

/// A decoder of the tables.
#[derive(Clone, Copy, PartialEq)]
struct Contender {
    series: &'static str,
    label: &'static str,
    decoder: &'static str,
}

const fn contender(series: &'static str, label: &'static str, decoder: &'static str) -> Contender {
    Contender { series, label, decoder }
}

const TRELLIS: Contender = contender("ml", "ML", "ml");
const WHOLE: Contender = contender("phi-n", "Φ(N)", "pattern-list");
const FIXED: Contender = contender("phi-m", "Φ(M)", "sort-and-match");
const EXACT: Contender = contender("psi", "Ψ", "sort-and-match-exact:start=fixed");
const ADAPTIVE: [Contender; 3] = [
    contender("upsilon-v1", "Υ(V), v = 1", "sort-and-match-adaptive:factor=1"),
    contender("upsilon-v10", "Υ(V), v = 10", "sort-and-match-adaptive:factor=10"),
    contender("upsilon-v100", "Υ(V), v = 100", "sort-and-match-adaptive:factor=100"),
];
const SKIPPING: Contender =
    contender("upsilon-v1-skip", "Υ(V), v = 1, skip", "sort-and-match-adaptive:factor=1:skip=true");
const CONTENDERS: [Contender; 8] =
    [TRELLIS, WHOLE, FIXED, EXACT, ADAPTIVE[0], ADAPTIVE[1], ADAPTIVE[2], SKIPPING];

impl Contender {
    /// The same words in less time. A list of whole patterns always ends at its first codeword.
    fn with_early_exit(&self) -> String {
        format!("{}{}", self.decoder, if *self == WHOLE { "" } else { ":early-exit=true" })
    }
}

/// The frames at a point for this effort, given those of a default and of a full run.
fn frames(lab: &Lab, default: u64, full: u64) -> u64 {
    match lab.effort {
        Effort::Quick => default / 20,
        Effort::Default => default,
        Effort::Full => full,
    }
}

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let code = BCH_31.build()?;
    let table1 = tables::error_rates(lab, &code)?;
    let [table2, table3] = tables::list_sizes(lab, &code)?;
    let audit = audit::Audit::run(lab, &code)?;
    let contests = work::contests(lab)?;

    let mut claims = claims::on_error_rates(&table1)?;
    claims.extend(claims::on_patterns(&table2, &code)?);
    claims.extend(claims::on_capping(&table3)?);
    claims.extend(audit.theorems());
    let mut questions = work::questions(&contests)?;
    questions.insert(1, audit.early_exit());

    let mut figures = vec![table1, table2, table3];
    figures.extend(contests.into_iter().map(|contest| contest.figure));
    Ok(Report { figures, claims, questions })
}
