//! The best of the new decoders, between the paper's and min-sum.

use anyhow::{Context, Result};
use tanner::sim::{Point, Row};
use tanner::{Code, DecoderName};

use super::claims::Contest;
use super::setup::{add_plot, ebn0_axis, papers_tabu};
use crate::figures::{Claim, Figure, Lab, Record, Verdict, shown};
use crate::markdown::{digits, list, table};

const ITERATIONS: u32 = 300;
/// Two, since the candidate that is best at one alone can diverge just below it.
const TUNING_SNRS: [f64; 2] = [2.5, 3.0];
/// A name with alternatives stands for each of their combinations.
const CANDIDATES: [&str; 4] = [
    "tabu:forbid=bits:weight=0.75:tenure=7/15:noise=0/0.5",
    "tabu:forbid=bits:weight=0.75:flips=multi:tenure=1/2:noise=0.5/0.65:threshold=-0.3/-0.15",
    "ngdbf:flips=multi:noise=0.8/0.9/1:threshold=-0.4/-0.3/-0.2",
    "gdbf:flips=multi",
];
const SNRS: [f64; 6] = [2.0, 2.5, 3.0, 3.5, 4.0, 4.5];
/// Min-sum's curve is steeper, and its frames take less time.
const MIN_SUM_SNRS: [f64; 4] = [2.0, 2.25, 2.5, 2.75];
/// The bit error rate at which the gaps between the curves are read.
const TARGET: f64 = 1e-4;

/// Tries every candidate on noise that no figure meets, and gives the best.
pub(super) fn tune(lab: &mut Lab, code: &Code) -> Result<(Figure, String)> {
    let mut figure = Figure::new("tuning", "How the best decoder was chosen", "ebn0_db");
    let mut candidates = Vec::new();
    for names in CANDIDATES {
        candidates.extend(DecoderName::expand(&format!("{names}:iterations={ITERATIONS}"))?);
    }
    lab.stage("tuning", 0.02, candidates.len() * TUNING_SNRS.len());
    let (reported, tuning) = (lab.seed, lab.seed ^ 1 << 32);
    lab.seed = tuning;
    let trials: Result<Vec<_>> = candidates.iter().map(|name| trial(lab, code, name)).collect();
    lab.seed = reported;

    let mut trials = trials?;
    let score = |rows: &[Row]| rows.iter().map(|row| row.ber().value).product::<f64>();
    trials.sort_by(|a, b| score(a).total_cmp(&score(b)));
    for (rank, rows) in (1..).zip(&trials) {
        let record = |(row, snr)| Record::simulated(format!("rank-{rank}"), snr, row);
        figure.records.extend(rows.iter().zip(TUNING_SNRS).map(record));
    }
    let leaders = trials.iter().take(5).map(|[low, high]| {
        vec![format!("`{}`", low.setup.decoder), shown(low.ber()), shown(high.ber())]
    });
    let [low, high] = TUNING_SNRS.map(|snr| format!("{snr} dB"));
    figure.text = format!(
        "{} candidates ran for at most {ITERATIONS} iterations on seed {tuning}; every other figure \
         uses seed {reported}. They are all the combinations of {}. The one with the least product of \
         its bit error rates at {low} and {high} was taken. A rate rests on few errors, so another \
         seed may order the first few differently.\n\n{}",
        trials.len(),
        list(CANDIDATES.map(|names| format!("`{names}`"))),
        table(&["The first five", &low, &high], leaders)
    );
    let winner = trials.first().context("there are no candidates")?[0].setup.decoder.to_string();
    Ok((figure, winner))
}

fn trial(lab: &mut Lab, code: &Code, name: &DecoderName) -> Result<[Row; 2]> {
    let limits = lab.limits(80, 5000);
    let [low, high] =
        TUNING_SNRS.map(|snr| lab.simulate(code, &name.to_string(), Point::ebn0(snr)?, limits));
    Ok([low?, high?])
}

pub(super) fn figure(lab: &mut Lab, code: &Code, winner: &str) -> Result<Figure> {
    let mut figure = Figure::new("best", "Between the paper's decoder and min-sum", "ebn0_db");
    let label = label(&winner.parse()?);
    let curves = [
        ("tabu", "The paper's tabu search", papers_tabu(ITERATIONS)),
        ("best", label.as_str(), winner.into()),
        ("min-sum", "Min-sum, 50 iterations", "min-sum:iterations=50".into()),
    ];
    lab.stage("best", 0.06, curves.len() * SNRS.len());
    for (series, _, decoder) in &curves {
        let (snrs, frames, last_fer) = match *series {
            "min-sum" => (&MIN_SUM_SNRS[..], 8_000_000, 0.0),
            _ => (&SNRS[..], 300_000, 2e-4),
        };
        for &snr in snrs {
            let row = lab.simulate(code, decoder, Point::ebn0(snr)?, lab.limits(100, frames))?;
            figure.records.push(Record::simulated(series, snr, &row));
            if row.fer().value < last_fer {
                break;
            }
        }
    }
    let legend = curves.iter().map(|&(series, label, _)| (series, label));
    add_plot(&mut figure, ebn0_axis(), code, &format!("at most {ITERATIONS} iterations"), legend)?;
    figure.text = format!(
        "The best candidate was `{winner}`, chosen on another seed as described below. It and the \
         paper's decoder have at most {ITERATIONS} iterations. Min-sum is layered and scaled by 0.75. \
         Each other curve ends at its first frame error rate below 2e-4."
    );
    Ok(figure)
}

/// "Tabu search: bits forbidden, noise, multiple flips", or as much of that as is true.
fn label(name: &DecoderName) -> String {
    let is_tabu = name.entry().name() == "tabu";
    let features = [
        (name.value("forbid") == Some("bits"), "bits forbidden"),
        (is_tabu && name.value("noise") != Some("0"), "noise"),
        (name.value("flips") == Some("multi"), "multiple flips"),
    ];
    let features: Vec<_> =
        features.iter().filter(|(has, _)| *has).map(|&(_, words)| words).collect();
    let family = if is_tabu { "Tabu".into() } else { name.entry().name().to_uppercase() };
    format!("{family}: {}", features.join(", "))
}

pub(super) fn question(best: &Figure) -> Result<Claim> {
    let (above, below) =
        (Contest::shared(best, "best", "tabu")?, Contest::shared(best, "min-sum", "best")?);
    let [tabu, new, min_sum] = ["tabu", "best", "min-sum"].map(|series| crossing(best, series));
    Ok(Claim::new(
        "The best of the new decoders lies between the paper's and min-sum",
        Verdict::of(above.wins().chain(below.wins())),
        format!(
            "against the paper's it is {}; min-sum against it is {}. A bit error rate of {} takes \
             {} with the paper's, {} with the best and {} with min-sum",
            above.summary("dB"),
            below.summary("dB"),
            digits(TARGET, 1),
            tabu?,
            new?,
            min_sum?
        ),
    ))
}

/// Where a curve falls through the target, along the straight lines of its plot.
fn crossing(figure: &Figure, series: &str) -> Result<String> {
    let point = |record: &Record| Ok((record.x, record.value("ber")?));
    let points = figure.series(series).map(point).collect::<Result<Vec<_>>>()?;
    let found =
        points.array_windows().find(|[(_, high), (_, low)]| *high >= TARGET && *low < TARGET);
    Ok(match found {
        Some(&[(left, _), (right, 0.0)]) => format!("{left} to {right} dB"),
        Some(&[(left, high), (right, low)]) => {
            let part = libm::log(high / TARGET) / libm::log(high / low);
            format!("{:.1} dB", left + part * (right - left))
        }
        None => "an Eb/N0 off the grid".into(),
    })
}
