//! `tanner merge`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use tanner::results::{merger, read_estimates};
use tanner::{DecoderName, floors, sim};

use super::inputs::split;
use crate::error::Result;
use crate::streams::{self, Output};

const EXAMPLES: &str = "\
Examples:
  tanner merge shards/*.csv --output floor.csv";

/// Adds up result files, such as the shards of a run
///
/// A repeated row counts once, and rows that share only some of their frames are refused. Different
/// codes, decoders and seeds stay apart. Missing frames are named on standard error.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Merge {
    /// Result files, or files of estimates
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The file to write, whose own rows are kept; or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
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
