//! The commands that read result files: `merge`, `pivot` and `plot`.

use std::convert::identity;
use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use tanner::results::{merger, read_estimates, shorten_names};
use tanner::sim::{self, Axis, Curves, Estimate, Merged};
use tanner::{DecoderName, floors};
use tanner_plot::{Metric, Reference, error_rates};

use crate::Result;
use crate::code_args::one_of;
use crate::streams::{self, Output};

const MERGE: &str = "\
Examples:
  tanner merge shards/*.csv --output floor.csv";

const PIVOT: &str = "\
Examples:
  tanner pivot run.csv --metric ber > ber.csv
  tanner pivot monday.csv tuesday.csv --metric mean_iterations";

const PLOT: &str = "\
Examples:
  tanner plot run.csv --output fer.svg
  tanner plot run.csv --output ber.svg --metric ber --uncoded --shannon --title 'Rate 1/2'";

/// Adds up result files, such as the shards of a run
///
/// A repeated row counts once, and rows that share only some of their frames are refused. Different
/// codes, decoders and seeds stay apart. Missing frames are named on standard error.
#[derive(Args)]
#[command(after_help = MERGE)]
pub(crate) struct Merge {
    /// Result files, or files of estimates
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The file to write, whose own rows are kept; or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

/// Writes results as CSV with a column for each curve, for gnuplot, pgfplots and spreadsheets
///
/// A rate at which no error was seen is left empty; fer_high and ber_high have its upper bound.
#[derive(Args)]
#[command(after_help = PIVOT)]
pub(crate) struct Pivot {
    #[command(flatten)]
    curves: CurveArgs,

    /// A numeric column of the results, such as fer, ber, fer_high, frames or mean_iterations
    #[arg(long, value_name = "COLUMN", default_value = "fer")]
    metric: String,

    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

/// Draws results as SVG, with 95% intervals, and upper bounds where no error was seen
#[derive(Args)]
#[command(after_help = PLOT)]
pub(crate) struct Plot {
    #[command(flatten)]
    curves: CurveArgs,

    /// The .svg file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// What to draw
    #[arg(long, default_value = "fer", value_parser = one_of(Metric::ALL, Metric::name))]
    metric: Metric,

    /// Adds the curve of sending with no code
    #[arg(long)]
    uncoded: bool,

    /// Adds the Shannon limit for the rate
    #[arg(long)]
    shannon: bool,

    /// A title, in place of the one made from the rows
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

#[derive(Args)]
struct CurveArgs {
    /// Result files and files of estimates, which are merged first
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// What varies along a curve [default: what was swept]
    #[arg(long, value_name = "COLUMN")]
    #[arg(value_parser = one_of(&[Axis::Ebn0, Axis::Esn0, Axis::P, Axis::Erasure], identity))]
    axis: Option<Axis>,
}

/// The files of estimates, and the others.
fn split(files: &[PathBuf]) -> (Vec<&PathBuf>, Vec<&PathBuf>) {
    files.iter().partition(|file| sim::holds_estimates(file))
}

impl CurveArgs {
    /// The curves, under the shortest names that tell their decoders apart.
    fn curves(&self) -> Result<Curves> {
        let (estimated, counted) = split(&self.files);
        let Merged { mut rows, notices, .. } = merger().read(&counted)?;
        notices.iter().for_each(streams::note);
        let mut estimates = read_estimates(&estimated)?;
        for Estimate { setup, doubt, .. } in &estimates {
            doubt
                .iter()
                .for_each(|doubt| streams::note(format_args!("{setup} is not trusted: {doubt}")));
        }
        let setups = rows.iter_mut().map(|row| &mut row.setup);
        shorten_names(setups.chain(estimates.iter_mut().map(|estimate| &mut estimate.setup)));
        Ok(Curves::with_estimates(rows, estimates, self.axis)?)
    }

    fn write(&self, path: &std::path::Path, text: &str) -> Result {
        streams::check_overwrite(path, &self.files)?;
        streams::save(path, text)
    }
}

impl Merge {
    pub(crate) fn run(self) -> Result {
        match split(&self.files) {
            (estimated, _) if estimated.is_empty() => self.merge_counts(),
            (_, counted) if counted.is_empty() => self.merge_estimates(),
            (estimated, counted) => Err(format!(
                "{} holds estimates and {} does not. Estimates are never added to counts; `tanner plot` draws both",
                estimated[0].display(),
                counted[0].display()
            )
            .into()),
        }
    }

    fn merge_estimates(&self) -> Result {
        let estimates = read_estimates(&self.files)?;
        if streams::is_standard(&self.output) {
            let mut out = Output::standard();
            sim::write_estimates(&mut out, &estimates)?;
            return Ok(out.flush()?);
        }
        let with_stored = |stored: Vec<_>| {
            floors::merge(stored.into_iter().chain(estimates), DecoderName::normalise).map(Some)
        };
        Ok(sim::update_estimates(&self.output, with_stored)?)
    }

    fn merge_counts(&self) -> Result {
        let merged = if streams::is_standard(&self.output) {
            let (merged, mut out) = (merger().read(&self.files)?, Output::standard());
            sim::write_rows(&mut out, &merged.rows)?;
            out.flush()?;
            merged
        } else {
            merger().merge_into(&self.files, &self.output)?
        };
        merged.notices.iter().for_each(streams::note);
        Ok(())
    }
}

impl Pivot {
    pub(crate) fn run(self) -> Result {
        let table = self.curves.curves()?.pivot(&self.metric)?;
        self.curves.write(&self.output, &table)
    }
}

impl Plot {
    pub(crate) fn run(self) -> Result {
        if self.output.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            let name = self.output.display();
            return Err(
                format!("{name}: a plot is SVG; rsvg-convert makes PDF or PNG of it").into()
            );
        }
        let asked = [(self.uncoded, Reference::Uncoded), (self.shannon, Reference::ShannonLimit)];
        let references: Vec<_> =
            asked.into_iter().filter_map(|(wanted, line)| wanted.then_some(line)).collect();
        let mut plot = error_rates(&self.curves.curves()?, self.metric, &references)?;
        if let Some(title) = self.title {
            plot = plot.title(title);
        }
        self.curves.write(&self.output, &plot.to_svg())
    }
}
