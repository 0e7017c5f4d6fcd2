mod report;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use tanner::DecoderName;
use tanner::floors::{self, Event, Row};
use tanner::mpi::World;
use tanner::sim::{Shard, parse_count, write_estimates};

use super::launch::{Machine, interrupted};
use super::points::Points;
use super::signals::Signals;
use crate::code_args::{CODE_HELP, CodeArgs, with_encoder};
use crate::decoder_args::{decoder_help, expand_decoders};
use crate::error::Result;
use crate::streams::{self, Output};
use report::Report;

const EXAMPLES: &str = "\
Examples:
  tanner floor --code tanner:n=155 --decoder min-sum:iterations=20 --ebn0 5:1:8 -o floor.csv
  tanner floor --code tanner:n=155 --decoder gallager-a --p 1e-3,1e-5
  tanner floor --code my.alist --decoder min-sum:precision=i8 --ebn0 6 --save-failures failed.csv
  tanner floor --code my.alist --decoder min-sum --ebn0 7 --max-runs 64 --shard 2/8 -o 2.csv";

/// Estimates frame error rates far below what counting reaches, and says whether to trust them
///
/// In Gaussian noise with BPSK it uses population annealing and importance sampling, which audit each
/// other. On the BSC and BEC it goes by the weight of the pattern. Other channels are refused, and so is
/// a decoder that does not treat 0 and 1 alike. A seed fixes the result, whatever the threads.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Floor {
    #[arg(long, help = CODE_HELP)]
    code: PathBuf,

    #[arg(long, required = true, help = decoder_help("A decoder, or several, as for `tanner simulate`"))]
    decoder: Vec<String>,

    /// Writes CSV to this file, or with - to standard output, in place of the table
    ///
    /// The file is saved as each run ends, and the same command goes on from it.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Prints a JSON array of the estimates in place of the table
    #[arg(long)]
    json: bool,

    /// Records frames typical of the failures, with their channel values, for `tanner failures`
    #[arg(long, value_name = "FILE")]
    save_failures: Option<PathBuf>,

    /// The most such frames for each decoder at each point; a run gives up to 256
    #[arg(long, value_name = "N", default_value = "1000", value_parser = parse_count, requires = "save_failures")]
    max_failures: u64,

    /// The seed of the runs
    #[arg(long, value_name = "N", default_value = "1", value_parser = parse_count)]
    seed: u64,

    /// Shows no progress, even on a terminal
    #[arg(short, long)]
    quiet: bool,

    #[command(flatten)]
    points: Points,

    /// Ends a point once it is trusted and its 95% interval is within this share of it, as 0.05 or 5%
    #[arg(long, value_name = "SHARE", default_value = "0.1", value_parser = parse_share, help_heading = "Limits")]
    precision: f64,

    /// Ends a point after this many independent runs; each busies one thread
    #[arg(long, value_name = "N", default_value = "16", value_parser = parse_count, help_heading = "Limits")]
    max_runs: u64,

    /// Ends a point after about this time, with the runs that have finished
    #[arg(long, value_name = "S", allow_negative_numbers = true, help_heading = "Limits")]
    max_seconds: Option<f64>,

    #[command(flatten)]
    machine: Machine,

    /// Does share I of N of the --max-runs runs, whatever the precision, for `tanner merge`
    #[arg(long, value_name = "I/N", help_heading = "Machines")]
    shard: Option<Shard>,

    #[command(flatten)]
    code_args: CodeArgs,
}

fn parse_share(text: &str) -> std::result::Result<f64, std::num::ParseFloatError> {
    text.strip_suffix('%')
        .map_or_else(|| text.parse(), |percent| Ok(percent.parse::<f64>()? / 100.0))
}

impl Floor {
    pub(crate) fn run(self) -> Result<ExitCode> {
        self.machine.launch(self.quiet, |world| self.run_in(world))
    }

    fn run_in(&self, mut world: Option<&mut World>) -> Result<ExitCode> {
        let signals = Signals::default();
        let floor = signals
            .listen_once_ready(self.describe(), world.as_deref_mut())?
            .interrupt(signals.flag());
        let mut report = Report::new(self.output.is_none() && !self.json, self.quiet);
        let observe = |event: Event<'_>| {
            if !report.observe(event) {
                signals.stop();
            }
        };
        let rows = match world {
            Some(world) => floor.run_on(world, observe),
            None => floor.run_with(observe),
        };
        let (delivered, rows) = (report.finish(), rows?);
        delivered?;
        // Only rank 0 has rows.
        if self.json && !rows.is_empty() {
            streams::print(format_args!(
                "{}\n",
                serde_json::Value::from_iter(rows.iter().map(report::json))
            ))?;
        } else if self.writes_csv_to_standard() && !rows.is_empty() {
            let mut out = Output::standard();
            write_estimates(&mut out, &rows.iter().map(Row::estimate).collect::<Vec<_>>())?;
            out.flush()?;
        }
        Ok(interrupted(&signals, self.file()))
    }

    fn writes_csv_to_standard(&self) -> bool {
        self.output.as_deref().is_some_and(streams::is_standard)
    }

    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|_| !self.writes_csv_to_standard())
    }

    fn describe<'a>(&self) -> Result<floors::Floor<'a>> {
        if self.json && self.writes_csv_to_standard() {
            return Err("--json and --output - would both write to standard output".into());
        }
        let (decoders, flags) = (expand_decoders(&self.decoder)?, self.code_args.spell());
        let loaded = with_encoder(self.code_args.load_link(&self.code, self.points.modulation)?)?;
        if !loaded.link.is_plain() {
            return Err(format!(
                "{} is a link, and a floor is estimated for a plain code",
                loaded.name
            )
            .into());
        }
        let points = self.points.points(loaded.modem.clone())?;
        let mut floor = floors::Floor::new(&format!("{} {flags}", loaded.name), &loaded.code)
            .points(points)
            .precision(self.precision)
            .max_runs(self.max_runs)
            .max_seconds(self.max_seconds.unwrap_or(f64::INFINITY))
            .seed(self.seed)
            .threads(self.machine.threads)
            .simd(self.machine.simd)
            .normalise_names(DecoderName::normalise);
        for name in decoders {
            floor = floor.decoder(&name.to_string(), name.build(&loaded.code)?);
        }
        if let Some(shard) = self.shard {
            floor = floor.shard(shard);
        }
        if let Some(path) = self.file() {
            floor = floor.output(path);
        }
        if let Some(path) = &self.save_failures {
            super::launch::check_failures_file(path, self.file())?;
            floor = floor.code_origin(&flags).save_failures(path, self.max_failures.try_into()?);
        }
        Ok(floor)
    }
}
