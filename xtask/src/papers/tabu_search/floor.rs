//! Figure 1 carried below what counting reaches, and the trapping sets that stop each decoder.

use anyhow::{Context, Result};
use tanner::floors::{self, Floor, TrappingSetShare};
use tanner::sim::{Point, Rate, read_failed_runs};
use tanner::{Code, Decoder, DecoderName, Link};
use tanner_plot::{Axis, Plot, Series};

use super::setup::{ebn0_axis, fig1_curves};
use crate::figures::{Claim, Figure, Lab, Record, Verdict, interval, is_below, shown};
use crate::markdown::{count, digits, list, table};

const SNRS: [f64; 4] = [5.0, 6.0, 7.0, 8.0];
/// Their rates are too near for two estimates to rank, so each decodes the other's failures.
const RIVALS: [&str; 2] = ["tabu-30", "tabu-100"];

/// What is spent on a point: by how much its runs are smaller than usual, and how many there are.
fn effort(lab: &Lab, series: &str, snr: f64) -> Option<(u32, u64)> {
    // A default run spends most on the close calls at 5 and 6 dB, and skips what no claim needs.
    let default = match (series, snr as u32) {
        ("gdbf", ..=7) => Some((16, 4)),
        ("ngdbf", 6) => Some((16, 4)),
        ("ngdbf", _) => Some((32, 4)),
        ("gdbf", _) | ("tabu-3" | "tabu-10", 6) | ("tabu-30", 7..) | ("tabu-100", 5) => {
            Some((8, 4))
        }
        ("tabu-30", 5) => Some((8, 8)),
        ("tabu-30" | "tabu-100", 6) => Some((4, 6)),
        _ => None,
    };
    lab.pick((snr == 6.0).then_some((32, 2)), default, Some((1, 16)))
}

pub(super) struct Study {
    pub(super) figure: Figure,
}

impl Study {
    pub(super) fn run(lab: &mut Lab, code: &Code, fig1: &Figure) -> Result<Self> {
        let (mut figure, curves) = (Figure::new("floor", "Error floors", "ebn0_db"), fig1_curves());
        // The parity test halves the work, and a search that has met the word sent keeps it.
        let curves = Vec::from_iter(
            curves
                .iter()
                .map(|[series, _, decoder]| (&**series, decoder.replace(":stop=never", ""))),
        );
        let points = curves.iter().flat_map(|curve| SNRS.map(|snr| (curve, snr)));
        let points: Vec<_> = points
            .filter_map(|(curve, snr)| Some((curve, snr, effort(lab, curve.0, snr)?)))
            .collect();
        lab.stage("floor", 0.65, points.len());
        for ((series, decoder), snr, effort) in points {
            let are_rivals = |other: &str| {
                other != *series && [series, &other].iter().all(|it| RIVALS.contains(it))
            };
            let rival = curves.iter().find(|other| are_rivals(other.0)).map(|other| &*other.1);
            figure.records.push(estimate(lab, code, (series, snr), decoder, effort, rival)?);
        }
        figure.plots.push(("", plot(&figure, fig1, code)?));
        figure.text = text(&figure)?;
        Ok(Self { figure })
    }

    /// Figure 1 and the trusted estimates. Where a point has both, it keeps the narrower interval.
    pub(super) fn with_counts(&self, fig1: &Figure) -> Figure {
        let width = |it: &Record| it.rate("ber").map_or(f64::INFINITY, |ber| ber.high / ber.low);
        let mut all = Figure::new("fig1", "", "ebn0_db");
        all.records.clone_from(&fig1.records);
        for estimate in self.figure.records.iter().filter(|it| is_trusted(it)) {
            let is_here = |it: &&mut Record| (&it.series, it.x) == (&estimate.series, estimate.x);
            match all.records.iter_mut().find(is_here) {
                Some(counted) if width(counted) <= width(estimate) => {}
                Some(counted) => counted.clone_from(estimate),
                None => all.records.push(estimate.clone()),
            }
        }
        all.records.sort_by(|a, b| a.x.total_cmp(&b.x));
        all
    }

    pub(super) fn questions(&self, fig1: &Figure) -> Result<Vec<Claim>> {
        Ok(vec![agrees_with_counts(&self.figure, fig1)?, longest_tenure_helps(&self.figure)?])
    }
}

fn is_trusted(record: &Record) -> bool {
    record.text("trusted") == "true"
}

fn estimate(
    lab: &mut Lab,
    code: &Code,
    (series, snr): (&str, f64),
    decoder: &str,
    (smaller, runs): (u32, u64),
    rival: Option<&str>,
) -> Result<Record> {
    let name = decoder.parse::<DecoderName>()?;
    let folder = tempfile::tempdir()?;
    let saved = folder.path().join("failures.csv");
    let floor = Floor::new("code", code).decoder(&name.to_string(), name.build(code)?);
    let floor = floor.points([Point::ebn0(snr)?]).run_size(1.0 / f64::from(smaller)).max_runs(runs);
    let row =
        lab.estimate(if rival.is_some() { floor.save_failures(&saved, 1024) } else { floor })?;
    let record = record(series, snr, &row)?.with_value("run_size", 1.0 / f64::from(smaller));
    let Some(rival) = rival else { return Ok(record) };

    let (mut rival, link) = (rival.parse::<DecoderName>()?.build(code)?, Link::from(code.clone()));
    let (mut failures, mut cured) = (0, 0);
    for run in read_failed_runs(&[saved])? {
        for (number, _) in run.frames() {
            let frame = run.link_frame(&link, number)?;
            failures += 1;
            cured += u64::from(*rival.decode(&frame.received)?.word() == frame.sent);
        }
    }
    Ok(record.with_text("failures_retried", failures).with_text("decoded_by_other_tenure", cured))
}

fn record(series: &str, snr: f64, row: &floors::Row) -> Result<Record> {
    let estimate = row.estimate();
    let (fer, (low, high)) = estimate.fer.zip(estimate.interval).context("no run has finished")?;
    let (bits, margin) = row.mean_wrong_bits().context("the runs found no failures")?;
    // The relative errors of the two factors are added in quadrature.
    let widening = |ratio: f64| libm::exp(libm::hypot(libm::log(ratio), margin / bits));
    let ber = fer * bits / row.setup().n as f64;
    let sets = row.trapping_sets().into_iter().take_while(|kind| kind.share >= 0.05);
    let sets =
        sets.map(|TrappingSetShare { a, b, share, .. }| format!("({a},{b}) {:.0}%", 100.0 * share));
    Ok(Record::exact(series, snr)
        .with_rate("fer", interval(fer, low, high))
        .with_rate("ber", interval(ber, ber / widening(fer / low), ber * widening(high / fer)))
        .with_text("method", &estimate.method)
        .with_text("trusted", estimate.doubt.is_none())
        .with_text("reason", estimate.doubt.unwrap_or_default())
        .with_text("runs", row.runs())
        .with_value("mean_wrong_bits", bits)
        .with_text("trapping_sets", Vec::from_iter(sets).join(", "))
        .with_text("decoder", &row.setup().decoder))
}

fn plot(floor: &Figure, fig1: &Figure, code: &Code) -> Result<Plot> {
    let mut plot = Plot::new(ebn0_axis(), Axis::log("Frame error rate"))
        .title("Error floors of the paper's decoders")
        .subtitle(format!("({}, {}) code, Gaussian noise, at most 100 iterations", code.n(), code.k()))
        .footnote("The legend's markers are the counts of figure 1. Stars are estimates, and crosses are estimates that are not trusted.");
    for (style, [series, label, _]) in fig1_curves().iter().enumerate() {
        let counted = fig1.points_where(series, "fer", |it| it.x >= 4.0 && it.is_resolved())?;
        plot = plot.series(Series::new(label, counted).style(style));
        for trusted in [true, false] {
            let points = floor.points_where(series, "fer", |it| is_trusted(it) == trusted)?;
            plot = plot.series(Series::estimated("", points, trusted).style(style));
        }
    }
    Ok(plot)
}

fn text(floor: &Figure) -> Result<String> {
    let row = |record: &Record| {
        let (fer, reason) = (record.rate("fer")?, record.text("reason"));
        Ok(vec![
            format!("`{}`", record.series),
            format!("{} dB", record.x),
            format!("{} ({} to {})", digits(fer.value, 2), digits(fer.low, 2), digits(fer.high, 2)),
            digits(record.value("ber")?, 2),
            record.text("trapping_sets"),
            if is_trusted(record) { "yes".into() } else { format!("**no**: {reason}") },
        ])
    };
    let head =
        ["Decoder", "Eb/N0", "Frame error rate", "Bit error rate", "Failures end on", "Trusted"];
    Ok(format!(
        "The decoders of figure 1, with a parity test in tabu search, under \
         [annealing and importance sampling](../docs/error-floors.md). A default run has few and small runs, \
         which the CSV file gives, and skips some points; `--full` has 16 of the usual size at every point. The bit error rate is the \
         frame error rate times the mean share of a failure's bits that are wrong. The claims above take a \
         trusted estimate where it is narrower than the count, and use no other. For NGDBF none is trusted, \
         so [a long count](../docs/papers.md#ngdbf-against-tabu-search-at-6-db) takes up what is left open at \
         6 dB. An (a,b) set has *a* wrong bits and *b* unsatisfied checks, and those with 5% of the failures or more are named. With three \
         checks to a bit, the bits of a cycle form an (a,a) set: (5,5) is a cycle of length 10.\n\n{}",
        table(&head, floor.records.iter().map(row).collect::<Result<Vec<_>>>()?)
    ))
}

fn agrees_with_counts(floor: &Figure, fig1: &Figure) -> Result<Claim> {
    let (mut overlaps, mut apart) = (Vec::new(), Vec::new());
    for estimate in floor.records.iter().filter(|it| is_trusted(it)) {
        let Ok(counted) = fig1.at(&estimate.series, estimate.x) else { continue };
        let (ours, theirs) = (estimate.rate("fer")?, counted.rate("fer")?);
        overlaps.push(is_below(ours, theirs).is_none());
        apart.extend(is_below(ours, theirs).map(|_| {
            format!(
                "; `{}` at {} dB has {} against {}",
                estimate.series,
                estimate.x,
                shown(ours),
                shown(theirs)
            )
        }));
    }
    let agreeing = overlaps.iter().filter(|&&overlap| overlap).count();
    let evidence = format!(
        "the intervals overlap at {agreeing} of {} points{}",
        overlaps.len(),
        apart.concat()
    );
    let statement = "The trusted estimates of the floor agree with the counts of figure 1";
    Ok(Claim::new(statement, Verdict::of(overlaps), evidence))
}

/// With c the share of one's failures that the other decodes, the rates are in the ratio of their 1 - c.
fn longest_tenure_helps(floor: &Figure) -> Result<Claim> {
    let (mut helps, mut evidence) = (Vec::new(), Vec::new());
    let cured = |record: &Record| {
        let counts = [record.value("decoded_by_other_tenure")?, record.value("failures_retried")?];
        anyhow::Ok(counts.map(|count| count as u64))
    };
    for longer in floor.series(RIVALS[1]) {
        let [by_100, by_30] = [cured(floor.at(RIVALS[0], longer.x)?)?, cured(longer)?];
        helps.push(is_below(
            Rate::binomial(by_30[0], by_30[1]),
            Rate::binomial(by_100[0], by_100[1]),
        ));
        let [by_100, by_30] =
            [by_100, by_30].map(|[cured, of]| format!("{} of {}", count(cured), count(of)));
        evidence.push(format!("{by_100} against {by_30} at {} dB", longer.x));
    }
    Ok(Claim::new(
        "Tenure 100 fails less often than tenure 30: it decodes more of the other's failures",
        Verdict::of(helps),
        format!(
            "{}. Annealed failures share ancestors, so these count for less than independent ones",
            list(evidence)
        ),
    ))
}
