//! What the proposals cost, in iterations and in messages that change.

use anyhow::{Context, Result};
use tanner::Code;
use tanner::bit_flipping::{Gallager, GallagerOptions};
use tanner::sim::{Limits, Point, Simulation};
use tanner_plot::{Axis, Plot, Series};

use super::setup::{ERASURE, GRID, P_AXIS, PLAIN, PROPOSALS, QUOTED, VARIANTS, at_each_p};
use crate::figures::{Claim, Effort, Figure, Lab, Record};
use crate::markdown::{count, digits};

const LIMIT: u32 = 50;
const COUNTER: &str = "message_updates";
/// Each measure's file, column, axis and name in a sentence.
const MEASURES: [[&str; 4]; 2] = [
    ["", "iterations", "Iterations a frame", "iterations"],
    ["-updates", COUNTER, "Message updates a frame", "message updates"],
];

pub(super) fn figure(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let mut figure = Figure::new("cost", "The cost of the proposals", "p");
    let frames = match lab.effort {
        Effort::Quick => 512,
        Effort::Default => 8192,
        Effort::Full => 131_072,
    };
    lab.stage("cost", 0.02, 1);
    for variant in &VARIANTS {
        let options =
            GallagerOptions::default().rule(variant.rule).iterations(LIMIT).count_updates(true);
        let points =
            GRID.into_iter().map(|p| Point::bsec(p, ERASURE)).collect::<Result<Vec<_>, _>>()?;
        let simulation =
            Simulation::new("", code).decoder(variant.decoder, Gallager::new(code, options)?);
        let simulation = simulation.points(points).limits(Limits::exactly(frames)).seed(lab.seed);
        for row in simulation.threads(1).run()? {
            let iterations = row.mean_iterations();
            // No spread of iterations is kept, so we take the largest that their range allows.
            let variance = (f64::from(LIMIT) - iterations) * (iterations - 1.0);
            let updates = row.counts.mean(COUNTER).zip(row.counts.standard_error(COUNTER));
            let means = [
                (iterations, (variance / frames as f64).sqrt()),
                updates.context("no updates were counted")?,
            ];
            let p = row.setup.point.p().context("the point has no p")?;
            let mut record = Record::exact(variant.series, p).with_text("frames", frames);
            for ([_, column, ..], (mean, error)) in MEASURES.into_iter().zip(means) {
                record = record
                    .with_value(column, mean)
                    .with_value(&format!("{column}_low"), mean - 1.96 * error)
                    .with_value(&format!("{column}_high"), mean + 1.96 * error);
            }
            figure.records.push(record);
        }
    }
    for [file, column, axis, name] in MEASURES {
        let mut plot = Plot::new(Axis::linear(P_AXIS), Axis::log(axis))
            .title(format!("Mean {name} on the (1000, 4, 8) code"))
            .subtitle(format!("Erasure probability {ERASURE}, at most {LIMIT} iterations"));
        for variant in &VARIANTS {
            let point = |record: &Record| {
                let (low, high) = interval(record, column)?;
                Ok(tanner_plot::Point::measured(record.x, record.value(column)?, low, high))
            };
            let points = figure.series(variant.series).map(point).collect::<Result<Vec<_>>>()?;
            plot = plot.series(Series::new(variant.label, points));
        }
        if column == COUNTER {
            plot =
                plot.footnote("Past the threshold the margin stays high, so few messages change.");
        }
        figure.plots.push((file, plot));
    }
    figure.text = format!(
        "Means over {} frames a point, failures included. Every iteration works out all {} messages, and a \
         proposal also stores one earlier message on each edge and compares with it. An update is a bit's \
         message taking a new value, which is the work of a decoder that acts only on changes.",
        count(frames),
        count(2 * code.matrix().ones() as u64)
    );
    Ok(figure)
}

fn interval(record: &Record, column: &str) -> Result<(f64, f64)> {
    Ok((record.value(&format!("{column}_low"))?, record.value(&format!("{column}_high"))?))
}

/// Above the threshold every frame runs to the limit, so only the points below it are judged.
pub(super) fn claims(cost: &Figure, threshold: f64) -> Result<Vec<Claim>> {
    let mut claims = Vec::new();
    for [_, column, _, name] in MEASURES {
        for proposal in PROPOSALS {
            let pair = |p| anyhow::Ok([cost.at(proposal.series, p)?, cost.at(PLAIN.series, p)?]);
            let (verdict, places) = at_each_p(GRID.into_iter().filter(|&p| p < threshold), |p| {
                let [ours, plain] = pair(p)?;
                let (ours, plain) = (interval(ours, column)?, interval(plain, column)?);
                Ok((ours.1 < plain.0 || plain.1 < ours.0).then_some(ours.1 < plain.0))
            })?;
            let [ours, plain] =
                pair(QUOTED)?.map(|record| record.value(column).map(|mean| digits(mean, 3)));
            claims.push(Claim::new(
                format!("{} needs fewer {name} than Gallager E", proposal.label),
                verdict,
                format!("{} against {} at p = {QUOTED}; {places}", ours?, plain?),
            ));
        }
    }
    Ok(claims)
}
