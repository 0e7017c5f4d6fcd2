//! What the paper says of its figures.

use anyhow::Result;
use tanner::sim::Rate;

use super::setup::{ITERATION_LIMITS, SNRS, TENURES};
use crate::figures::{Claim, Figure, Verdict, is_below, shown};
use crate::markdown::{digits, list};

pub(super) fn ber(figure: &Figure, series: &str, x: f64) -> Result<Rate> {
    figure.at(series, x)?.rate("ber")
}

/// Two series' bit error rates, side by side at each of some x.
pub(super) struct Contest(Vec<(f64, Rate, Rate)>);

impl Contest {
    pub(super) fn new(figure: &Figure, first: &str, second: &str, xs: &[f64]) -> Result<Self> {
        let at = |&x: &f64| Ok((x, ber(figure, first, x)?, ber(figure, second, x)?));
        xs.iter().map(at).collect::<Result<_>>().map(Self)
    }

    /// At every x that both series have.
    pub(super) fn shared(figure: &Figure, first: &str, second: &str) -> Result<Self> {
        let xs = figure.series(first).map(|record| record.x);
        let xs: Vec<_> = xs.filter(|&x| figure.at(second, x).is_ok()).collect();
        Self::new(figure, first, second, &xs)
    }

    /// At each x, whether the first has the lower rate.
    pub(super) fn wins(&self) -> impl Iterator<Item = Option<bool>> {
        self.0.iter().map(|&(_, first, second)| is_below(first, second))
    }

    /// "better at 3 and 4 dB; too close to call at 1 dB".
    pub(super) fn summary(&self, unit: &str) -> String {
        let outcomes =
            [(Some(true), "better"), (Some(false), "worse"), (None, "too close to call")];
        let parts = outcomes.into_iter().filter_map(|(outcome, words)| {
            let found = self.0.iter().zip(self.wins()).filter(|(_, wins)| *wins == outcome);
            let xs: Vec<_> = found.map(|((x, ..), _)| x).collect();
            (!xs.is_empty()).then(|| format!("{words} at {} {unit}", list(xs)))
        });
        parts.collect::<Vec<_>>().join(", ")
    }

    /// "0.018 against 0.029 at 100 and ...".
    pub(super) fn numbers(&self) -> String {
        let pair =
            |&(x, first, second)| format!("{} against {} at {x}", shown(first), shown(second));
        list(self.0.iter().map(pair))
    }
}

/// `by_snr` is figure 1, carried on by estimates.
pub(super) fn of_the_paper(by_snr: &Figure, by_iterations: [&Figure; 2]) -> Result<Vec<Claim>> {
    let against_gdbf = Contest::shared(by_snr, "tabu-30", "gdbf")?;
    let noise_hurts = Contest::shared(by_snr, "ngdbf", "gdbf")?;
    let low_snr: Vec<_> = noise_hurts.wins().take(SNRS.len() / 2).collect();
    let against_ngdbf = [
        Contest::shared(by_snr, "tabu-30", "ngdbf")?,
        Contest::shared(by_snr, "tabu-100", "ngdbf")?,
    ];
    let few_iterations = Contest::new(by_iterations[0], "gdbf", "ngdbf", &[50.0, 100.0])?;
    Ok(vec![
        Claim::new(
            "Tabu search beats GDBF at every SNR",
            Verdict::of(against_gdbf.wins()),
            format!("tenure 30 is {}", against_gdbf.summary("dB")),
        ),
        margin_grows(&against_gdbf),
        Claim::new(
            "NGDBF can be worse than GDBF at low SNR",
            low_snr.iter().flatten().map(|wins| !wins).reduce(|any, loses| any || loses),
            format!("it is {}", noise_hurts.summary("dB")),
        ),
        longer_tenure_is_better(by_snr)?,
        Claim::new(
            "Tenures 30 and 100 beat NGDBF at every SNR",
            Verdict::of(against_ngdbf.iter().flat_map(Contest::wins)),
            format!(
                "30 is {}; 100 is {}. \
                 [A long count](../docs/papers.md#ngdbf-against-tabu-search-at-6-db) settles 6 dB on our matrix",
                against_ngdbf[0].summary("dB"),
                against_ngdbf[1].summary("dB")
            ),
        ),
        gdbf_stalls(by_iterations)?,
        others_go_on(by_iterations)?,
        at_both_snrs(
            "Tabu search beats NGDBF when iterations are few",
            by_iterations,
            ["tabu", "ngdbf"],
            &[50.0, 100.0],
        )?,
        at_both_snrs(
            "With enough iterations NGDBF beats tabu search",
            by_iterations,
            ["ngdbf", "tabu"],
            &[1000.0],
        )?,
        Claim::new(
            "At 3 dB and up to 100 iterations, GDBF beats NGDBF",
            Verdict::of(few_iterations.wins()),
            format!("{} iterations", few_iterations.numbers()),
        ),
    ])
}

fn margin_grows(Contest(points): &Contest) -> Claim {
    let bounds =
        |&(_, tabu, gdbf): &(f64, Rate, Rate)| (gdbf.low / tabu.high, gdbf.high / tabu.low);
    let grows = points.windows(2).map(|pair| {
        let (before, after) = (bounds(&pair[0]), bounds(&pair[1]));
        (before.1 < after.0 || after.1 < before.0).then_some(before.1 < after.0)
    });
    let ratios = points.iter().map(|point @ (_, tabu, gdbf)| match tabu.value {
        0.0 => format!("over {}", digits(bounds(point).0, 2)),
        _ => digits(gdbf.value / tabu.value, 2),
    });
    Claim::new(
        "Its margin over GDBF grows with the SNR",
        Verdict::of(grows),
        format!(
            "at {} dB, GDBF's rate is {} times that of tenure 30",
            list(points.iter().map(|point| point.0)),
            list(ratios)
        ),
    )
}

fn longer_tenure_is_better(by_snr: &Figure) -> Result<Claim> {
    let (mut wins, mut evidence) = (Vec::new(), Vec::new());
    for pair in TENURES.windows(2) {
        let [shorter, longer] = [pair[0], pair[1]].map(|tenure| format!("tabu-{tenure}"));
        let contest = Contest::shared(by_snr, &longer, &shorter)?;
        wins.extend(contest.wins());
        evidence.push(format!("{} against {} is {}", pair[1], pair[0], contest.summary("dB")));
    }
    Ok(Claim::new("A longer tenure is better", Verdict::of(wins), evidence.join("; ")))
}

/// A series' rates at 100 and at 1,000 iterations, in figures 2 and 3.
fn ends([fig2, fig3]: [&Figure; 2], series: &str) -> Result<[(Rate, Rate); 2]> {
    let ends = |figure| anyhow::Ok((ber(figure, series, 100.0)?, ber(figure, series, 1000.0)?));
    Ok([ends(fig2)?, ends(fig3)?])
}

fn changes(ends: [(Rate, Rate); 2]) -> String {
    let [at_3, at_4] = ends.map(|(before, after)| format!("{} to {}", shown(before), shown(after)));
    format!("{at_3} at 3 dB, and {at_4} at 4 dB")
}

fn gdbf_stalls(figures: [&Figure; 2]) -> Result<Claim> {
    let ends = ends(figures, "gdbf")?;
    Ok(Claim::new(
        "GDBF gains almost nothing beyond 100 iterations (we ask for under 10% at 1,000)",
        Verdict::of(ends.map(|(before, after)| after.value > 0.9 * before.value)),
        changes(ends),
    ))
}

fn others_go_on(figures: [&Figure; 2]) -> Result<Claim> {
    let mut gains = Vec::new();
    for (figure, series) in figures.iter().flat_map(|figure| [(figure, "tabu"), (figure, "ngdbf")])
    {
        for pair in ITERATION_LIMITS.windows(2) {
            let [fewer, more] = [pair[0], pair[1]].map(|limit| ber(figure, series, limit.into()));
            gains.push(is_below(more?, fewer?));
        }
    }
    let [tabu, ngdbf] = [ends(figures, "tabu")?, ends(figures, "ngdbf")?].map(changes);
    Ok(Claim::new(
        "Tabu search and NGDBF gain from every rise in iterations",
        Verdict::of(gains),
        format!("from 100 to 1,000, tabu search goes from {tabu}; NGDBF from {ngdbf}"),
    ))
}

fn at_both_snrs(
    statement: &str,
    [fig2, fig3]: [&Figure; 2],
    [first, second]: [&str; 2],
    limits: &[f64],
) -> Result<Claim> {
    let at_3 = Contest::new(fig2, first, second, limits)?;
    let at_4 = Contest::new(fig3, first, second, limits)?;
    let evidence =
        format!("3 dB: {} iterations; 4 dB: {} iterations", at_3.numbers(), at_4.numbers());
    Ok(Claim::new(statement, Verdict::of(at_3.wins().chain(at_4.wins())), evidence))
}
