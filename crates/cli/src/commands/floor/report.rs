//! Estimates for people and as JSON, and the progress line under them.

use std::io::{self, IsTerminal};

use indicatif::{HumanCount, ProgressBar};
use serde_json::{Value, json};
use tanner::floors::{Event, Row, TrappingSetShare};

use crate::error::Result;
use crate::{progress, streams};

pub(super) struct Report {
    /// Whether the text goes to standard output, where it is the only record.
    is_result: bool,
    /// Otherwise, whether a terminal is shown it.
    is_watched: bool,
    delivered: Result,
    progress: ProgressBar,
    /// The decoder under whose heading the last row stands.
    decoder: String,
}

impl Report {
    pub(super) fn new(is_result: bool, quiet: bool) -> Self {
        let is_watched = !quiet && io::stderr().is_terminal();
        let progress = if is_watched { progress::new_line() } else { ProgressBar::hidden() };
        Self { is_result, is_watched, delivered: Ok(()), progress, decoder: String::new() }
    }

    /// Gives false once results can no longer be delivered.
    pub(super) fn observe(&mut self, event: Event<'_>) -> bool {
        match event {
            Event::Progress { row, decoded, .. } if self.is_watched => {
                let (point, decoded) = (&row.setup().point, HumanCount(decoded));
                self.progress
                    .set_message(format!("{point}: {decoded} frames decoded; {}", summary(row)));
            }
            Event::Finished(row) => self.progress.clone().suspend(|| self.show(row)),
            Event::Notice(text) => self.progress.suspend(|| streams::note(text)),
            _ => {}
        }
        self.delivered.is_ok()
    }

    pub(super) fn finish(self) -> Result {
        self.progress.finish_and_clear();
        self.delivered
    }

    fn show(&mut self, row: &Row) {
        let (setup, mut text) = (row.setup(), String::new());
        if self.decoder != setup.decoder {
            self.decoder.clone_from(&setup.decoder);
            text = format!(
                "{} on {}: n = {}, k = {}\n\n",
                setup.decoder, setup.code, setup.n, setup.k
            );
        }
        text += &describe(row);
        if self.is_result && self.delivered.is_ok() {
            self.delivered = streams::print(text + "\n");
        } else if self.is_watched {
            streams::say(text);
        } else if let Some(doubt) = row.estimate().doubt {
            streams::say(format_args!("warning: {setup} is not trusted: {doubt}"));
        }
    }
}

fn summary(row: &Row) -> String {
    let estimate = row.estimate();
    let (Some(fer), Some((low, high))) = (estimate.fer, estimate.interval) else {
        return "no estimate".into();
    };
    let runs = if row.runs() == 1 { "1 run".into() } else { format!("{} runs", row.runs()) };
    format!("FER {fer:.2e}, 95% interval {low:.2e} to {high:.2e} ({}, {runs})", estimate.method)
}

fn describe(row: &Row) -> String {
    let mut lines = vec![format!("{}: {}", row.setup().point, summary(row))];
    lines.push(
        row.estimate().doubt.map_or("trusted".into(), |doubt| format!("NOT TRUSTED: {doubt}")),
    );
    match (row.least_failing_weight(), row.failing_patterns().len()) {
        (Some((weight, count)), _) => lines
            .push(format!("the least failing weight is {weight}, at which {count} patterns fail")),
        (None, 0) => {}
        (None, weights) => lines.push(format!("no pattern fails up to weight {}", weights - 1)),
    }
    let sets: Vec<_> =
        row.trapping_sets().into_iter().filter(|kind| kind.share >= 0.01).take(5).collect();
    if !sets.is_empty() {
        let others = 100.0 * (1.0 - sets.iter().map(|kind| kind.share).sum::<f64>());
        let kinds = sets.iter().map(|TrappingSetShare { a, b, share, .. }| {
            format!("({a}, {b}) {:.0}%", 100.0 * share)
        });
        let kinds: Vec<_> =
            kinds.chain((others >= 0.5).then(|| format!("others {others:.0}%"))).collect();
        lines.push(format!("failures end on {}", kinds.join(", ")));
    }
    lines.join("\n  ") + "\n"
}

pub(super) fn json(row: &Row) -> Value {
    let (setup, estimate) = (row.setup(), row.estimate());
    let ((low, high), (weight, patterns)) =
        (estimate.interval.unzip(), row.least_failing_weight().unzip());
    let sets = row
        .trapping_sets()
        .into_iter()
        .map(|TrappingSetShare { a, b, share, .. }| json!({"a": a, "b": b, "share": share}));
    let point = &setup.point;
    json!({
        "code": setup.code, "decoder": setup.decoder, "channel": point.channel(),
        "ebn0_db": point.ebn0_db(), "esn0_db": point.esn0_db(), "p": point.p(), "erasure": point.erasure(),
        "seed": setup.seed, "fer": estimate.fer, "fer_low": low, "fer_high": high,
        "method": estimate.method, "trusted": estimate.doubt.is_none(), "reason": estimate.doubt,
        "runs": row.runs(), "seconds": row.seconds(), "failing_patterns": row.failing_patterns(),
        "least_failing_weight": weight, "least_failing_patterns": patterns,
        "trapping_sets": Value::from_iter(sets),
    })
}
