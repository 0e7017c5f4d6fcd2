//! Tables 1 to 3. At each point every decoder meets the same noise.

use anyhow::{Context, Result};
use tanner::Code;
use tanner::sim::{Counts, Limits, Point, Rate};
use tanner_plot::{Axis, Plot, Series};

use super::printed::printed;
use super::{
    ADAPTIVE, BCH_31, CONTENDERS, Contender, EXACT, FIXED, GRID, PAPERS_FRAMES, SKIPPING, TRELLIS,
    WHOLE, WINDOWS, frames,
};
use crate::figures::{Figure, Lab, Record, shown};
use crate::markdown::{count, digits, table};

/// The frames at each point of a default run.
const ERROR_FRAMES: [u64; 6] = [30_000, 50_000, 100_000, 300_000, 1_000_000, 1_000_000];
const PATTERN_FRAMES: [u64; 6] = [50_000, 50_000, 100_000, 150_000, 200_000, 200_000];
/// Fixed lists have the same length in every frame.
const FIXED_PATTERN_FRAMES: u64 = 8000;

pub(super) fn error_rates(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let mut figure = Figure::new("table1", "Table 1: word error rate", "ebn0_db");
    lab.stage("table1", 0.38, CONTENDERS.len() * GRID.len());
    for contender in CONTENDERS {
        for (ebn0, default) in GRID.into_iter().zip(ERROR_FRAMES) {
            let limits = Limits::exactly(frames(lab, default, PAPERS_FRAMES));
            let row =
                lab.simulate(code, &contender.with_early_exit(), Point::ebn0(ebn0)?, limits)?;
            add(&mut figure, contender, Record::simulated(contender.series, ebn0, &row));
        }
    }
    let plot = plot("Word error rate", "Sort-and-match against maximum likelihood")
        .footnote("The curves of ML, Φ(M) and Υ(V) lie on one another.");
    let curves = [TRELLIS, WHOLE, FIXED, ADAPTIVE[0]];
    figure.plots.push(("", with_curves(plot, &figure, "fer", &curves, &[TRELLIS, FIXED])?));
    figure.text = format!(
        "`{}` with N = 1024 and M = 32, and the printed number in brackets. The paper has {} frames \
         at each point. The decoders run with their early exit, which changes no word.\n\n{}",
        BCH_31.name,
        count(PAPERS_FRAMES),
        beside_printed(&figure, &CONTENDERS[..7], |record| record.rate("fer").map(shown))?
    );
    Ok(figure)
}

/// Tables 2 and 3, which come from the same runs.
pub(super) fn list_sizes(lab: &mut Lab, code: &Code) -> Result<[Figure; 2]> {
    let mut patterns = Figure::new("table2", "Table 2: patterns listed for each frame", "ebn0_db");
    let mut capped = Figure::new("table3", "Table 3: searches with a list cut short", "ebn0_db");
    let contenders = &CONTENDERS[1..];
    lab.stage("table2 and table3", 0.3, contenders.len() * GRID.len());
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
                    capped_fraction(&row.counts).context("no count of capped searches")?;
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

    let cuts = plot("Fraction of second-stage searches", "How often Υ(V) cuts a list short");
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
    let mut rate = Rate::binomial(0, 1);
    (rate.value, rate.low, rate.high) = (mean, (mean - 1.96 * error).max(0.0), mean + 1.96 * error);
    Ok(rate)
}

/// The interval takes a burst, not a search, as the independent event. For its upper end, the size of
/// a burst is estimated as if one more frame had had all its searches capped: few bursts say little.
fn capped_fraction(counts: &Counts) -> Option<Rate> {
    let (frames, windows) = (counts.frames as f64, WINDOWS as f64);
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
    axes.title(title).subtitle("BCH (31, 21), N = 1024, M = 32")
}

fn with_curves(
    mut plot: Plot,
    figure: &Figure,
    column: &str,
    ours: &[Contender],
    theirs: &[Contender],
) -> Result<Plot> {
    for contender in ours {
        plot = plot.series(Series::new(contender.label, figure.points(contender.series, column)?));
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
