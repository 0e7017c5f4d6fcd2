//! The table of results, and the progress line under it.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};
use tanner::DecoderName;
use tanner::sim::{Axis, ErrorsOn, Event, Progress, Rate, Row};

use crate::streams::{self, Output};

const HEADINGS: [(&str, usize); 7] = [
    ("frames", 12),
    ("errors", 7),
    ("FER", 9),
    ("95% interval", 20),
    ("BER", 9),
    ("iterations", 10),
    ("frames/s", 9),
];
const POINT_WIDTH: usize = 8;

pub(super) struct Report {
    /// Standard output, unless the results go elsewhere as CSV; then a terminal, if there is one.
    table: Box<dyn Write>,
    /// Whether the table is the only record of the run.
    table_is_result: bool,
    failed: Option<io::Error>,
    progress: ProgressBar,
    axes: Vec<Axis>,
    errors_on: ErrorsOn,
    /// The line about the code, until it is printed.
    title: Option<String>,
    /// The decoder under whose heading the last row stands.
    decoder: String,
}

impl Report {
    pub(super) fn new(
        output: Option<&Path>,
        quiet: bool,
        axes: Vec<Axis>,
        title: String,
        errors_on: ErrorsOn,
    ) -> Self {
        let watched = !quiet && io::stderr().is_terminal();
        let progress = if watched { ProgressBar::no_length() } else { ProgressBar::hidden() };
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        Self {
            table: match output {
                None => Box::new(Output::standard()),
                Some(path) if watched && !streams::is_standard(path) => Box::new(io::stderr()),
                Some(_) => Box::new(io::sink()),
            },
            table_is_result: output.is_none(),
            failed: None,
            progress: progress.with_style(style),
            axes,
            errors_on,
            title: Some(title),
            decoder: String::new(),
        }
    }

    pub(super) fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Progress(progress) => {
                self.heading(progress.row);
                if !self.progress.is_hidden() {
                    self.progress.set_message(self.status(&progress));
                }
            }
            Event::Finished(row) => {
                self.heading(row);
                self.write(&(self.line(row) + &harq(row) + &ml_errors(row)));
            }
            Event::Skipped { setup, because, .. } => {
                let reason = match self.rates(because) {
                    (0, ..) => "had no errors",
                    _ => "is below --min-fer",
                };
                let (decoder, worse) = (short(&setup.decoder), &because.setup.point);
                self.note(&format!("{decoder} skips {}, as {worse} {reason}", setup.point));
            }
            Event::Notice(text) => self.note(text),
            Event::Warning { decoder, text, .. } => {
                streams::say(format_args!("warning: {}: {text}", short(decoder)));
            }
            _ => {}
        }
    }

    /// Whether results can no longer be delivered, so that there is no reason to go on.
    pub(super) fn is_lost(&self) -> bool {
        self.failed.is_some()
    }

    pub(super) fn finish(self) -> io::Result<()> {
        self.progress.finish_and_clear();
        self.failed.map_or(Ok(()), Err)
    }

    fn note(&self, text: &str) {
        self.progress.suspend(|| streams::note(text));
    }

    fn write(&mut self, text: &str) {
        let table = &mut self.table;
        let written =
            self.progress.suspend(|| table.write_all(text.as_bytes()).and_then(|()| table.flush()));
        if self.table_is_result && self.failed.is_none() {
            self.failed = written.err();
        }
    }

    fn heading(&mut self, row: &Row) {
        if self.decoder == row.setup.decoder {
            return;
        }
        self.decoder.clone_from(&row.setup.decoder);
        let title = self.title.take().map(|title| title + "\n").unwrap_or_default();
        let axes = self.axes.iter().map(|axis| match axis {
            Axis::Ebn0 => "Eb/N0".into(),
            Axis::Esn0 => "Es/N0".into(),
            other => other.to_string(),
        });
        let headings = HEADINGS.map(|(heading, _)| match (heading, self.errors_on) {
            ("FER" | "BER", ErrorsOn::Info) => format!("info {heading}"),
            _ => heading.into(),
        });
        self.write(&format!("{title}\n{}\n{}", self.decoder, align(axes, headings)));
    }

    /// The frame errors, the frame error rate and the bit error rate, over the bits that count.
    fn rates(&self, row: &Row) -> (u64, Rate, Rate) {
        match self.errors_on {
            ErrorsOn::Info => (row.counts.info_frame_errors, row.info_fer(), row.info_ber()),
            _ => (row.counts.frame_errors, row.fer(), row.ber()),
        }
    }

    fn line(&self, row: &Row) -> String {
        let (errors, fer, ber) = self.rates(row);
        let place = |axis: &Axis| match axis.of(&row.setup.point).unwrap_or(f64::NAN) {
            tiny if tiny > 0.0 && tiny < 1e-4 => format!("{tiny:e}"),
            value => value.to_string(),
        };
        let speed = row.counts.frames as f64 / row.seconds;
        let cells = [
            row.counts.frames.to_string(),
            errors.to_string(),
            estimate(fer),
            format!("{:.2e} to {:.2e}", fer.low, fer.high).replace("0.00e0", "0"),
            estimate(ber),
            format!("{:.2}", row.mean_iterations()),
            if speed.is_finite() { format!("{speed:.0}") } else { "-".into() },
        ];
        align(self.axes.iter().map(place), cells)
    }

    fn status(&self, progress: &Progress<'_>) -> String {
        let Progress { row, rows_done, rows, seconds_left, .. } = *progress;
        let (errors, fer, _) = self.rates(row);
        let left = seconds_left.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        format!(
            "[{}/{rows}] {}: {} frames, {errors} errors, FER {}{}",
            rows_done + 1,
            row.setup.point,
            HumanCount(row.counts.frames),
            estimate(fer),
            left.map(|left| format!(", {:#} left", HumanDuration(left))).unwrap_or_default(),
        )
    }
}

/// A line about the transmissions, if they stop once the CRCs pass.
fn harq(row: &Row) -> String {
    let Some(throughput) = row.throughput() else { return String::new() };
    let errors: Vec<_> = row.errors_after_each_transmission().iter().map(u64::to_string).collect();
    format!(
        "{:POINT_WIDTH$} errors after each transmission: {}; throughput: {throughput:.4} bits a symbol\n",
        "",
        errors.join(", ")
    )
}

/// A line about the errors that maximum likelihood would also have made, if they were counted.
fn ml_errors(row: &Row) -> String {
    let sum = |name| row.counts.counter(name).map(|counter| counter.sum);
    let (Some(errors), Some(ties)) = (sum("ml_errors"), sum("ml_ties")) else {
        return String::new();
    };
    let ties = if ties > 0 { format!(", and meets a tie in {ties} more") } else { String::new() };
    format!("{:POINT_WIDTH$} maximum likelihood also makes {errors} of these errors{ties}\n", "")
}

fn short(decoder: &str) -> String {
    decoder.parse::<DecoderName>().map_or_else(|_| decoder.into(), |name| name.label(&[]))
}

/// A rate, or its upper bound where no error was seen.
fn estimate(rate: Rate) -> String {
    if rate.value > 0.0 { format!("{:.2e}", rate.value) } else { format!("<{:.2e}", rate.high) }
}

/// Rows are printed as they end, so the columns have fixed widths.
fn align(point: impl Iterator<Item = String>, cells: [String; HEADINGS.len()]) -> String {
    let point = point.map(|cell| format!("{cell:>POINT_WIDTH$}"));
    let cells = cells.iter().zip(HEADINGS).map(|(cell, (_, width))| format!("{cell:>width$}"));
    point.chain(cells).collect::<Vec<_>>().join(" ") + "\n"
}
