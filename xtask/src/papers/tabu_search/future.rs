//! The paper's three suggestions: another tabu rule, multiple flips, and a blend with NGDBF.

use anyhow::Result;
use tanner::Code;
use tanner::sim::Point;

use super::claims::Contest;
use super::setup::{add_plot, iterations_axis, papers_tabu};
use crate::figures::{Claim, Figure, Lab, Record, Verdict};

const LIMITS: [f64; 3] = [100.0, 300.0, 1000.0];

/// Series and label. These come from figure 2.
const KNOWN: [(&str, &str); 3] = [("gdbf", "GDBF"), ("ngdbf", "NGDBF"), ("tabu", "Tabu search")];
/// Series, label, and the decoder for a limit on iterations.
type Curve = (&'static str, &'static str, fn(u32) -> String);
const NEW: [Curve; 5] = [
    ("bits-15", "Bits forbidden", |limit| {
        format!("tabu:iterations={limit}:forbid=bits:weight=0.75:tenure=15")
    }),
    ("bits-7-noise", "Bits forbidden, with noise", |limit| {
        format!("tabu:iterations={limit}:forbid=bits:weight=0.75:tenure=7:noise=0.5")
    }),
    ("gdbf-multi", "GDBF, multiple flips", |limit| format!("gdbf:iterations={limit}:flips=multi")),
    ("ngdbf-multi", "NGDBF, multiple flips", |limit| {
        format!("ngdbf:iterations={limit}:flips=multi")
    }),
    ("tabu-multi", "Tabu search, multiple flips", |limit| papers_tabu(limit) + ":flips=multi"),
];

pub(super) fn figure(lab: &mut Lab, code: &Code, fig2: &Figure) -> Result<Figure> {
    let mut figure = Figure::new("future", "Other rules, noise and multiple flips", "iterations");
    for (series, _) in KNOWN {
        figure.records.extend(fig2.series(series).filter(|at| LIMITS.contains(&at.x)).cloned());
    }
    lab.stage("future", 0.02, NEW.len() * LIMITS.len());
    for (series, _, decoder) in NEW {
        for limit in LIMITS {
            let decoder = decoder(limit as u32);
            let row = lab.simulate(code, &decoder, Point::ebn0(3.0)?, lab.limits(1000, 20_000))?;
            figure.records.push(Record::simulated(series, limit, &row));
        }
    }
    let legend = KNOWN.into_iter().chain(NEW.map(|(series, label, _)| (series, label)));
    add_plot(&mut figure, iterations_axis(), code, "Eb/N0 = 3 dB", legend)?;
    figure.text = "`bits-15` forbids the bits flipped in the last 15 iterations, unless the flip gives \
                   the best word yet. `bits-7-noise` does so for 7, and adds noise of half the channel's \
                   deviation. Both weigh a check 0.75 and stop at a codeword. Multiple flips take every \
                   bit whose metric is below -0.6. The first three curves are from figure 2."
        .into();
    Ok(figure)
}

pub(super) fn questions(future: &Figure) -> Result<Vec<Claim>> {
    let beats = |statement: &str, series, rival| {
        let contest = Contest::new(future, series, rival, &LIMITS)?;
        let evidence = format!("{} iterations", contest.numbers());
        Ok(Claim::new(statement, Verdict::of(contest.wins()), evidence))
    };
    [
        beats("Another rule, forbidding bits, beats the paper's", "bits-15", "tabu"),
        beats("A blend with NGDBF's noise beats the paper's tabu search", "bits-7-noise", "tabu"),
        beats("The blend beats NGDBF", "bits-7-noise", "ngdbf"),
        beats("The blend beats forbidding bits without noise", "bits-7-noise", "bits-15"),
        beats("Tabu search improves GDBF with multiple flips too", "tabu-multi", "gdbf-multi"),
        beats("Multiple flips improve tabu search", "tabu-multi", "tabu"),
        beats("Multiple flips improve NGDBF", "ngdbf-multi", "ngdbf"),
    ]
    .into_iter()
    .collect()
}
