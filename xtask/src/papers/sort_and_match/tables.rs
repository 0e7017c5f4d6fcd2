//! Tables 1 to 3. At each point every decoder meets the same noise.

use anyhow::{Context, Result};
use tanner::Code;
use tanner::sim::{Counts, Limits, Point, Rate};
use tanner_plot::{Axis, Plot, Series};

use super::printed::printed;
use super::setup::{
    ADAPTIVE, BCH_31, CONTENDERS, Contender, EXACT, FIXED, GRID, PAPERS_FRAMES, SKIPPING, TRELLIS,
    WHOLE, WINDOWS, frames,
};
use crate::figures::{Figure, Lab, Record, interval, shown};
use crate::markdown::{count, digits, table};

const SUBTITLE: &str = "BCH (31, 21), N = 1024, M = 32";
/// The frames at each point of a default run.
const ERROR_FRAMES: [u64; 6] = [30_000, 50_000, 100_000, 300_000, 1_000_000, 1_000_000];
const PATTERN_FRAMES: [u64; 6] = [50_000, 50_000, 100_000, 150_000, 200_000, 200_000];
/// Fixed lists have the same length in every frame.
const FIXED_PATTERN_FRAMES: u64 = 8000;

pub(super) fn error_rates(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let mut figure = Figure::new("table1", "Table 1: word error rate", "ebn0_db");
    lab.stage("table1", 0.35, CONTENDERS.len() * GRID.len());
    for contender in CONTENDERS {
        for (ebn0, default) in GRID.into_iter().zip(ERROR_FRAMES) {
            let limits = Limits::exactly(frames(lab, default, PAPERS_FRAMES));
            let row =
                lab.simulate(code, &contender.with_early_exit(), Point::ebn0(ebn0)?, limits)?;
            let of_ml = figure
                .at(TRELLIS.series, ebn0)
                .map_or(Ok(row.fer().value), |ml| ml.value("fer"))?;
            // A quick run may meet no error at all.
            let ratio = if row.fer().value == of_ml { 1.0 } else { row.fer().value / of_ml };
            let record = Record::simulated(contender.series, ebn0, &row);
            add(&mut figure, contender, record.with_value("fer_over_ml", ratio));
        }
    }
    figure.plots.push(("", ratios(&figure)?));
    let plot = plot("Word error rate", "Maximum likelihood, here and in the paper");
    figure.plots.push(("-ml", with_curves(plot, &figure, "fer", &[TRELLIS], &[TRELLIS])?));
    figure.text = format!(
        "`{}` with N = 1024 and M = 32, and the printed number in brackets. The paper has {} frames \
         at each point. The decoders run with their early exit, which changes no word.\n\n{}",
        BCH_31.name,
        count(PAPERS_FRAMES),
        beside_printed(&figure, &CONTENDERS[..7], |record| record.rate("fer").map(shown))?
    );
    Ok(figure)
}

/// The error rates lie on one another, so each is drawn over that of ML.
fn ratios(table1: &Figure) -> Result<Plot> {
    let others = [EXACT, ADAPTIVE[1], ADAPTIVE[2]].map(|contender| contender.series);
    let mut furthest = 0.0_f64;
    for record in others.iter().flat_map(|series| table1.series(series)) {
        furthest = furthest.max((record.value("fer_over_ml")? - 1.0).abs());
    }
    let how_near = match furthest {
        0.0 => "which make just as many errors as ML".into(),
        _ => format!("whose errors differ from ML's by at most {}%", digits(100.0 * furthest, 2)),
    };
    let fewest = table1.at(TRELLIS.series, GRID[5])?.text("frame_errors");
    let plot = Plot::new(
        Axis::linear("Eb/N0 (dB)"),
        Axis::linear("Word errors over those of ML, on the same frames"),
    )
    .title("Sort-and-match against maximum likelihood")
    .subtitle(SUBTITLE)
    .footnote(format!("Left out: Ψ, and Υ(V) with v = 10 or 100, {how_near}."))
    .footnote(format!(
        "At {} dB a ratio rests on {fewest} errors of ML. Luck can put one below 1.",
        GRID[5]
    ));
    with_curves(plot, table1, "fer_over_ml", &[WHOLE, FIXED, ADAPTIVE[0]], &[])
}

/// Tables 2 and 3, which come from the same runs.
pub(super) fn list_sizes(lab: &mut Lab, code: &Code) -> Result<[Figure; 2]> {
    let mut patterns = Figure::new("table2", "Table 2: patterns listed for each frame", "ebn0_db");
    let mut capped = Figure::new("table3", "Table 3: searches with a list cut short", "ebn0_db");
    let contenders = &CONTENDERS[1..];
    lab.stage("table2 and table3", 0.19, contenders.len() * GRID.len());
    for &contender in contenders {
        for (ebn0, default) in GRID.into_iter().zip(PATTERN_FRAMES) {
            let default = if contender == FIXED { FIXED_PATTERN_FRAMES } else { default };
            let limits = Limits::exactly(frames(lab, default, PAPERS_FRAMES));
            let row = lab.simulate(code, contender.decoder, Point::ebn0(ebn0)?, limits)?;
            let record = Record::simulated(contender.series, ebn0, &row);
            let mean = mean(&row.counts, "patterns")?;
            add(&mut patterns, contender, record.clone().with_rate("patterns", mean));
            if ADAPTIVE.contains(&contender) {
                let fraction =
                    capped_fraction(&row.counts, WINDOWS).context("no count of capped searches")?;
                add(&mut capped, contender, record.with_rate("capped_fraction", fraction));
            }
        }
    }

    let curves = [WHOLE, FIXED, EXACT, ADAPTIVE[0], ADAPTIVE[1], SKIPPING];
    let lists = plot("Mean patterns in a frame", "The work of the list decoders");
    patterns.plots.push(("", with_curves(lists, &patterns, "patterns", &curves, &ADAPTIVE[..1])?));
    patterns.text = format!(
        "The entries of all of a frame's lists, with no early exit, and the printed number in \
         brackets. A left list counts twice, once for each value of the pivot; that is the rule \
         that gives the paper's number for Φ(M). Φ(N) counts up to its first codeword. Ψ starts from \
         the codeword that keeps the hard decision on the last 21 positions.\n\n{}",
        beside_printed(&patterns, contenders, |record| Ok(digits(record.value("patterns")?, 4)))?
    );

    let cuts = plot("Fraction of second-stage searches", "How often Υ(V) cuts a list short")
        .footnote(
            "A point at which no list was cut has only an upper bound, which is in the table.",
        );
    capped.plots.push(("", with_curves(cuts, &capped, "capped_fraction", &ADAPTIVE, &ADAPTIVE)?));
    capped.text = format!(
        "The searches of the second stage in which a list had more than vM patterns, over \
         {WINDOWS} for each frame, with the printed number in brackets. They come in bursts, and \
         the intervals allow for that.\n\n{}",
        beside_printed(&capped, &ADAPTIVE, |record| record.rate("capped_fraction").map(shown))?
    );
    Ok([patterns, capped])
}

/// A counter's mean, with its 95% interval.
pub(super) fn mean(counts: &Counts, counter: &str) -> Result<Rate> {
    let known = counts.mean(counter).zip(counts.standard_error(counter));
    let (mean, error) = known.with_context(|| format!("the decoder does not count {counter}"))?;
    Ok(interval(mean, (mean - 1.96 * error).max(0.0), mean + 1.96 * error))
}

/// The interval takes a burst, not a search, as the independent event. For its upper end, the size of
/// a burst is estimated as if one more frame had had all its searches capped: few bursts say little.
pub(super) fn capped_fraction(counts: &Counts, windows: u64) -> Option<Rate> {
    let (frames, windows) = (counts.frames as f64, windows as f64);
    let sum = counts.counter("capped")?.sum as f64;
    let error = counts.standard_error("capped")?;
    let squares = frames * (frames - 1.0) * error * error + sum * sum / frames;
    let in_bursts_of = |size: f64, round: fn(f64) -> f64| {
        Rate::binomial(round(sum / size) as u64, (frames * windows / size).round() as u64)
    };
    let mut rate = in_bursts_of((squares + windows * windows) / (sum + windows), f64::ceil);
    rate.low = in_bursts_of((squares / sum.max(1.0)).max(1.0), f64::round).low;
    rate.value = sum / (frames * windows);
    Some(rate)
}

fn add(figure: &mut Figure, contender: Contender, record: Record) {
    figure.records.push(match printed(figure.name, contender, record.x) {
        Some(value) => record.with_value("printed", value),
        None => record,
    });
}

fn plot(quantity: &str, title: &str) -> Plot {
    let axes = Plot::new(Axis::linear("Eb/N0 (dB)"), Axis::log(quantity));
    axes.title(title).subtitle(SUBTITLE)
}

fn with_curves(
    mut plot: Plot,
    figure: &Figure,
    column: &str,
    ours: &[Contender],
    theirs: &[Contender],
) -> Result<Plot> {
    for contender in ours {
        let is_seen = |record: &Record| record.value(column).is_ok_and(|value| value > 0.0);
        let points = figure.points_where(contender.series, column, is_seen)?;
        if !points.is_empty() {
            plot = plot.series(Series::new(contender.label, points));
        }
    }
    for &contender in theirs {
        let cell = |ebn0| Some((ebn0, printed(figure.name, contender, ebn0).filter(|&y| y > 0.0)?));
        let label = format!("{}, printed", contender.label);
        plot = plot.series(Series::scatter(label, GRID.into_iter().filter_map(cell)));
    }
    Ok(plot)
}

fn beside_printed(
    figure: &Figure,
    contenders: &[Contender],
    ours: impl Fn(&Record) -> Result<String>,
) -> Result<String> {
    let row = |ebn0: f64| {
        let mut cells = vec![ebn0.to_string()];
        for &contender in contenders {
            let theirs =
                printed(figure.name, contender, ebn0).map(|x| format!(" ({})", digits(x, 6)));
            cells.push(ours(figure.at(contender.series, ebn0)?)? + &theirs.unwrap_or_default());
        }
        Ok(cells)
    };
    let labels = contenders.iter().map(|contender| contender.label);
    let head: Vec<_> = ["Eb/N0 (dB)"].into_iter().chain(labels).collect();
    Ok(table(&head, GRID.into_iter().map(row).collect::<Result<Vec<_>>>()?))
}
