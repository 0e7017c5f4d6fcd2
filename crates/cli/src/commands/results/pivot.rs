//! `tanner pivot`.

use std::path::PathBuf;

use clap::Args;
use tanner::sim::PerFrame;

use super::inputs::{Inputs, Results};
use crate::code_args::one_of;
use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  tanner pivot run.csv --metric ber > ber.csv
  tanner pivot monday.csv tuesday.csv --metric mean_iterations
  tanner pivot scales.csv --axis scale";

/// Writes results as CSV with a column for each curve, for gnuplot, pgfplots and spreadsheets
///
/// A rate at which no error was seen is left empty; fer_high and ber_high have its upper bound.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Pivot {
    /// Result files and files of estimates, which are merged first; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// What varies along a curve: ebn0_db, esn0_db, p, erasure, or a key of the decoders [default: the
    /// value of the channel that was swept]
    #[arg(long, value_name = "KEY")]
    axis: Option<String>,

    /// A numeric column of the results, such as ber, fer_high, frames or mean_iterations [default: fer,
    /// or for a link info_fer]
    #[arg(long, value_name = "COLUMN")]
    metric: Option<String>,

    /// Writes each row's histogram of this count in a frame, as simulate --histograms saves it
    #[arg(long, value_name = "COUNT", value_parser = one_of(PerFrame::ALL, PerFrame::name))]
    #[arg(conflicts_with = "metric")]
    histogram: Option<PerFrame>,

    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

impl Pivot {
    pub(crate) fn run(self) -> Result {
        let results = Inputs::open(&self.files)?.with(Results::read)?;
        let curves = results.noted().curves(self.axis.as_deref())?;
        let table = match self.histogram {
            Some(of) => curves.pivot_histograms(of)?,
            None => curves.pivot(self.metric.as_deref().unwrap_or(curves.usual_metric()))?,
        };
        streams::check_overwrite(&self.output, &self.files)?;
        streams::save(&self.output, &table)
    }
}
