//! The thresholds of the proposals, which have no density evolution, from ever longer codes.

use anyhow::{Result, bail};
use tanner::Key;
use tanner::codes::construct;
use tanner::sim::Rate;
use tanner_plot::{Axis, Plot, Series};

use super::lanes::{DC, DV, Frames, Graph, LANES, Margins};
use super::setup::{ERASURE, PLAIN, PROPOSALS, VARIANTS, Variant};
use crate::figures::{Claim, Effort, Figure, Lab, Record, Verdict, interval, is_below};
use crate::markdown::{count, digits, list, table};

const ITERATIONS: u32 = 100;
/// A frame is decoded if fewer than this share of its bits are wrong or erased. A long code has a few
/// small trapping sets, which have no bearing on a threshold.
const LEFT: f64 = 1e-3;

/// Each length, the passes of a default run, and how far p is swept to each side of the estimate from
/// the length before.
const LENGTHS: [(usize, usize, f64); 4] =
    [(1000, 96, 0.03), (10_000, 16, 0.012), (100_000, 3, 0.004), (1_000_000, 1, 0.002)];
/// What each source of margins adds to a series and to a label.
const SCHEDULES: [(Margins, &str, &str); 2] =
    [(Margins::Published, "", ""), (Margins::Measured, "-own-margins", ", own margins")];

/// One rule with one source of margins, and where its threshold is expected.
struct Search {
    variant: &'static Variant,
    margins: Margins,
    series: String,
    label: String,
    centre: f64,
}

impl Search {
    /// Decodes one frame at each p of a fine grid. The share that is decoded places the threshold
    /// within the grid: this is Spearman and Kärber's estimate of the mean p at which a frame fails.
    fn run(
        &self,
        graph: &Graph,
        (n, passes, reach): (usize, usize, f64),
        key: Key,
    ) -> Result<Rate> {
        let (mut lowest, trials) = ((self.centre - reach).max(0.0), passes * LANES);
        let step = 2.0 * reach / trials as f64;
        for attempt in 0..8 {
            let (mut noise, mut decoded) = (key.with(attempt).stream(), vec![false; trials]);
            for pass in 0..passes {
                let trials: [usize; LANES] = std::array::from_fn(|lane| lane * passes + pass);
                let flips = trials.map(|trial| lowest + (trial as f64 + 0.5) * step);
                let frames = Frames::draw(n, flips, ERASURE, &mut noise);
                let left = graph.decode(&frames, self.variant.rule, self.margins, ITERATIONS)?;
                for (trial, left) in trials.into_iter().zip(left) {
                    decoded[trial] = f64::from(left) < LEFT * n as f64;
                }
            }
            let successes = |trials: &[bool]| trials.iter().filter(|&&it| it).count();
            let end = trials / 8;
            if successes(&decoded[trials - end..]) * 8 > end {
                lowest += reach;
            } else if (end - successes(&decoded[..end])) * 8 > end && lowest > 0.0 {
                lowest = (lowest - reach).max(0.0);
            } else {
                // Neighbours have nearly the same chance, so their differences give the variance.
                let changes = decoded.array_windows().filter(|[a, b]| a != b).count();
                let margin = 1.96 * step * (changes as f64 / 2.0).sqrt();
                let value = lowest + step * successes(&decoded) as f64;
                return Ok(interval(value, value - margin, value + margin));
            }
        }
        bail!("no sweep holds the threshold of {} at n = {n}", self.label)
    }
}

pub(super) fn figure(lab: &mut Lab, known: f64) -> Result<Figure> {
    let mut figure = Figure::new("long-codes", "Thresholds from long codes", "n");
    let mut searches = Vec::new();
    for (margins, series, label) in SCHEDULES {
        searches.extend(VARIANTS.iter().map(|variant| Search {
            variant,
            margins,
            series: format!("{}{series}", variant.series),
            label: format!("{}{label}", variant.label),
            centre: 0.0,
        }));
    }
    let lengths = &LENGTHS[..LENGTHS.len() - usize::from(lab.effort == Effort::Quick)];
    lab.stage("long-codes", 0.57, lengths.len());
    for &(n, passes, reach) in lengths {
        let passes = lab.pick(passes.div_ceil(4), passes, 16 * passes);
        let graph = Graph::new(construct::regular(n, DV, DC, 6, 1)?.matrix())?;
        let key = Key::new(lab.seed).with_text("long codes").with(n as u64);
        let search = |search: &Search| search.run(&graph, (n, passes, reach), key);
        let found = lab.in_parallel(&format!("n = {n}"), &searches, search)?;
        for (search, threshold) in searches.iter_mut().zip(found) {
            search.centre = threshold.value;
            let record = Record::exact(&search.series, n as f64).with_rate("threshold", threshold);
            figure.records.push(record.with_text("frames", passes * LANES));
        }
    }

    let mut plot = Plot::new(Axis::log("Length of the code, in bits"), Axis::linear("Flip probability at which decoding fails"))
        .title("Thresholds of the three rules on (4, 8) codes")
        .subtitle(format!("Erasure probability {ERASURE}, at most {ITERATIONS} iterations"))
        .footnote("The published margins are those of Gallager E's density evolution. A rule's own come from the messages that it really sends.");
    let mut rows = Vec::new();
    for Search { series, label, .. } in &searches {
        plot = plot.series(Series::new(label, figure.points(series, "threshold")?));
        let cells = figure.series(series).map(|record| record.rate("threshold").map(with_margin));
        rows.push([Ok(label.clone())].into_iter().chain(cells).collect::<Result<_>>()?);
    }
    let ends = [lengths[0], lengths[lengths.len() - 1]].map(|length| (length.0 as f64, known));
    figure.plots.push(("", plot.series(Series::reference("Gallager E, density evolution", ends))));
    let head = lengths.iter().map(|length| format!("n = {}", count(length.0 as u64)));
    figure.text = format!(
        "A proposal's message depends on all earlier iterations, so it has no density evolution. Instead, \
         `regular:dv=4:dc=8:girth=6:seed=1` at each length decodes the zero word once at each p of a fine \
         grid, and the share that is decoded places the threshold within the grid. A frame is decoded if \
         under {}% of its bits are wrong or erased after {ITERATIONS} iterations; the limit on iterations \
         lowers every threshold a little. The longest codes have few frames, which the CSV file gives.\n\n\
         The paper gives all three rules the margins of Gallager E. A rule's *own margins* apply the same \
         likelihood-ratio test to the share of the checks' messages that are right and wrong in each \
         iteration. That takes knowledge of the word sent, but on a long code the shares are the same in \
         every frame, so they stand for a fixed schedule. It need not be the best one.\n\n{}",
        100.0 * LEFT,
        table(&Vec::from_iter(["Rule".into()].into_iter().chain(head)), rows)
    );
    Ok(figure)
}

fn with_margin(threshold: Rate) -> String {
    format!("{:.4} ± {:.4}", threshold.value, threshold.high - threshold.value)
}

pub(super) fn questions(figure: &Figure, known: f64) -> Result<Vec<Claim>> {
    let longest = figure.records.iter().map(|record| record.x).fold(0.0, f64::max);
    let both = |variant: &Variant| {
        let [published, own] = SCHEDULES.map(|(_, suffix, _)| {
            figure.at(&format!("{}{suffix}", variant.series), longest)?.rate("threshold")
        });
        anyhow::Ok([published?, own?])
    };
    let (control, length) = (both(PLAIN)?, count(longest as u64));
    let proposals = [both(PROPOSALS[0])?, both(PROPOSALS[1])?];
    let (exact, known_text) = (interval(known, known, known), digits(known, 4));
    let of_each = |schedule: usize| list(proposals.map(|both| with_margin(both[schedule])));
    let gains = proposals.map(|[_, own]| format!("{:+.0}%", 100.0 * (own.value / known - 1.0)));
    Ok(vec![
        Claim::new(
            "Long codes find the known threshold of Gallager E, with either margins (we ask for 2%)",
            Verdict::of(control.map(|found| (found.value / known - 1.0).abs() <= 0.02)),
            format!("{} at n = {length}, against {known_text}", list(control.map(with_margin))),
        ),
        Claim::new(
            "With the published margins, the proposals have a higher threshold than Gallager E (we ask for 2%)",
            Verdict::of(proposals.map(|[published, _]| {
                (!published.contains(1.02 * known)).then_some(published.value > 1.02 * known)
            })),
            format!("{} for proposals 1 and 2 at n = {length}, against {known_text}", of_each(0)),
        ),
        Claim::new(
            "The schedule limits the proposals: their own margins raise their thresholds",
            Verdict::of(proposals.map(|[published, own]| is_below(published, own))),
            format!("from {} to {}", of_each(0), of_each(1)),
        ),
        Claim::new(
            "The rules themselves are better: with their own margins, the proposals pass Gallager E's threshold",
            Verdict::of(proposals.map(|[_, own]| is_below(exact, own))),
            format!("they differ from it by {}", list(gains)),
        ),
    ])
}
