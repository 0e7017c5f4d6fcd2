mod report;

use std::collections::HashMap;
use std::convert::identity;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use tanner::mpi::{Cluster, World};
use tanner::sim::{
    ErrorsOn, Event, Limits, Row, Shard, Simulation, Source, parse_count, write_rows,
};
use tanner::{DecoderName, Link, Loaded};

use super::launch::{Machine, check_failures_file, interrupted};
use super::points::Points;
use super::signals::Signals;
use crate::code_args::{CODE_HELP, CodeArgs, one_of, with_encoder};
use crate::decoder_args::{decoder_help, expand_decoders};
use crate::error::Result;
use crate::logicals::LogicalArgs;
use crate::streams::{self, Output};
use report::Report;

const EXAMPLES: &str = "\
Examples:
  tanner simulate --code my.alist --decoder sum-product --ebn0 1:0.5:3
  tanner simulate --code 5g:k=1000:n=2000 --decoder min-sum:scale=0.7/0.8 --ebn0 1:0.25:2 -o run.csv
  tanner simulate --code peg:n=1008:m=504:dv=3 --decoder gallager-a --p 0.01,0.02 --min-errors 1000
  tanner simulate --code hz.mtx --logicals lz.mtx --decoder min-sum+osd:sweep=7 --p 0.02,0.04
  tanner simulate --code my.alist --decoder min-sum --ebn0 4 --max-frames 1e9 --shard 2/8 -o 2.csv";

/// Measures the error rates of decoders on codes
///
/// Every decoder meets the same noise. A seed fixes the counts, whatever the threads, the SIMD
/// level or the interruptions. A point ends at whichever limit comes first.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Simulate {
    #[arg(long, required = true, help = format!("{CODE_HELP}; repeat the flag for several"))]
    code: Vec<PathBuf>,

    #[arg(long, required = true, help = decoder_help(
        "A decoder, as name:key=value:...; repeat the flag, or write scale=0.7,0.8 or scale=0.6:0.05:1, for several"
    ))]
    decoder: Vec<String>,

    /// Writes CSV to this file, or with - to standard output, in place of the table
    ///
    /// The file is also the checkpoint: it is saved every few seconds and on Ctrl-C, and the same
    /// command goes on from it.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Records the number and wrong positions of failed frames, for `tanner failures`
    #[arg(long, value_name = "FILE")]
    save_failures: Option<PathBuf>,

    /// The most failures to record for each decoder at each point
    #[arg(long, value_name = "N", default_value = "1000", value_parser = parse_count)]
    #[arg(requires = "save_failures")]
    max_failures: u64,

    /// The seed of the messages and the noise
    #[arg(long, value_name = "N", default_value = "1", value_parser = parse_count)]
    seed: u64,

    /// The codewords sent
    #[arg(long, default_value = "random", value_name = "WORDS")]
    #[arg(value_parser = one_of(&[Source::Random, Source::Zero], identity))]
    source: Source,

    /// Also counts the errors that maximum likelihood would have made too: the wrong codewords that
    /// are likelier than the one sent
    #[arg(long, conflicts_with = "logicals")]
    ml_errors: bool,

    /// Also saves histograms of the iterations and of the wrong bits in a frame, for `tanner plot`
    #[arg(long, requires = "output")]
    histograms: bool,

    /// Shows no progress, even on a terminal
    #[arg(short, long)]
    quiet: bool,

    #[command(flatten)]
    points: Points,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    machine: Machine,

    /// Runs share I of N of the --max-frames frames, whatever the errors, for `tanner merge`
    #[arg(long, value_name = "I/N", help_heading = "Machines")]
    shard: Option<Shard>,

    #[command(flatten)]
    logical_args: LogicalArgs,

    #[command(flatten)]
    code_args: CodeArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct LimitArgs {
    /// Ends a point at this many frame errors; 0 switches this rule off [default: 100]
    ///
    /// While it is on, a decoder skips the points better than one that had no errors.
    #[arg(long, value_name = "N", value_parser = parse_count)]
    min_errors: Option<u64>,

    /// Ends a point at exactly this many frames
    #[arg(long, value_name = "N", default_value = "1e7", value_parser = parse_count)]
    max_frames: u64,

    /// Ends a point after about this much time; its counts then depend on the machine
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    max_seconds: Option<f64>,

    /// Errors do not end a point before this many frames
    #[arg(long, value_name = "N", default_value = "0", value_parser = parse_count)]
    min_frames: u64,

    /// Skips the points better than one whose frame error rate is below this
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    min_fer: Option<f64>,

    /// Whether the limits and the table count errors in the whole codeword or in the message bits
    /// [default: codeword, or info for a link with a CRC or an outer code]
    #[arg(long, value_name = "BITS")]
    #[arg(value_parser = one_of(&[ErrorsOn::Codeword, ErrorsOn::Info], identity))]
    errors_on: Option<ErrorsOn>,
}

impl LimitArgs {
    fn errors_on(&self, link: &Link) -> ErrorsOn {
        self.errors_on.unwrap_or(if link.is_checked() {
            ErrorsOn::Info
        } else {
            ErrorsOn::Codeword
        })
    }

    fn limits(&self, link: &Link) -> Limits {
        let limits = Limits::default().max_frames(self.max_frames).min_frames(self.min_frames);
        let limits = self.min_errors.map_or(limits, |errors| limits.min_errors(errors));
        let limits = self.max_seconds.map_or(limits, |seconds| limits.max_seconds(seconds));
        self.min_fer.map_or(limits, |fer| limits.min_fer(fer)).errors_on(self.errors_on(link))
    }
}

/// The simulation of one code.
struct Run<'a> {
    simulation: Simulation<'a>,
    /// A line about the code.
    title: String,
    errors_on: ErrorsOn,
}

impl Simulate {
    pub(crate) fn run(self) -> Result<ExitCode> {
        self.machine.launch(self.quiet, |world| self.run_in(world))
    }

    fn run_in(&self, mut world: Option<&mut World>) -> Result<ExitCode> {
        let signals = Signals::default();
        let runs = signals.listen_once_ready(self.describe_all(), world.as_deref_mut())?;
        let (mut rows, mut failure) = (Vec::new(), None);
        // The other ranks wait at each code. So after a failure the rest are still begun, and end at once.
        for run in runs {
            match self.run_one(run, &signals, world.as_deref_mut()) {
                Ok(more) => rows.extend(more),
                Err(error) => {
                    signals.stop();
                    failure.get_or_insert(error);
                }
            }
        }
        failure.map_or(Ok(()), Err)?;
        if world.is_some_and(|world| world.rank() > 0) {
            return Ok(ExitCode::SUCCESS);
        }
        if self.output.is_some() && self.result_file().is_none() {
            let mut out = Output::standard();
            write_rows(&mut out, &rows)?;
            out.flush()?;
        }
        Ok(interrupted(&signals, self.result_file()))
    }

    fn run_one<'a>(
        &self,
        Run { simulation, title, errors_on }: Run<'a>,
        signals: &'a Signals,
        world: Option<&mut World>,
    ) -> Result<Vec<Row>> {
        let simulation = simulation.interrupt(signals.flag());
        let mut report =
            Report::new(self.output.as_deref(), self.quiet, self.points.axes(), title, errors_on);
        let observe = |event: Event<'_>| {
            report.observe(event);
            if report.is_lost() {
                signals.stop();
            }
        };
        let rows = match world.filter(|world| !world.is_hung()) {
            Some(world) => simulation.run_on(world, observe),
            None => simulation.run_with(observe),
        };
        let (delivered, rows) = (report.finish(), rows?);
        delivered?;
        Ok(rows)
    }

    fn result_file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !streams::is_standard(path))
    }

    /// A run for each code, all of which are checked before any is begun.
    fn describe_all<'a>(&self) -> Result<Vec<Run<'a>>> {
        let names = expand_decoders(&self.decoder)?;
        let (mut runs, mut seen) = (Vec::<Run<'a>>::new(), HashMap::new());
        for code in &self.code {
            let loaded = self.code_args.load_link(code, self.points.modulation)?;
            let name = loaded.name.clone();
            if let Some(first) = seen.insert(
                (loaded.link.id(), loaded.modem.as_ref().map(ToString::to_string)),
                name.clone(),
            ) {
                streams::note(format_args!(
                    "{name} is the same code as {first}, so it is run once"
                ));
                continue;
            }
            let checked = self.describe(loaded, &names).and_then(|run| match self.code.len() {
                1 => Ok(run),
                _ => Ok(run.simulation.check().map(|()| run)?),
            });
            let mut run = checked.map_err(|error| match self.code.len() {
                1 => error,
                _ => format!("{name}: {error}").into(),
            })?;
            run.title.insert_str(0, if runs.is_empty() { "" } else { "\n" });
            runs.push(run);
        }
        self.note_idle_flags();
        Ok(runs)
    }

    fn note_idle_flags(&self) {
        let LimitArgs { min_fer, min_errors, .. } = self.limits;
        if min_fer.is_some() && (min_errors == Some(0) || self.shard.is_some()) {
            streams::note(
                "with the error rule off no point is skipped, so --min-fer has no effect",
            );
        }
        if self.shard.is_some() && min_errors.is_some_and(|errors| errors > 0) {
            streams::note("a shard runs all of its frames, so --min-errors has no effect");
        }
    }

    fn describe<'a>(&self, loaded: Loaded, names: &[DecoderName]) -> Result<Run<'a>> {
        let points = self.points.points(loaded.modem.clone())?;
        let Loaded { code, link, name, .. } = with_encoder(loaded)?;
        let flags = self.code_args.spell();
        let name = format!("{name} {flags}");
        let mut simulation = Simulation::of_link(&name, &link)
            .code_origin(&flags)
            .normalise_names(DecoderName::normalise)
            .points(points)
            .limits(self.limits.limits(&link))
            .seed(self.seed)
            .source(self.source)
            .threads(self.machine.threads)
            .simd(self.machine.simd);
        for name in names {
            simulation = simulation.decoder(&name.to_string(), name.build(&code)?);
        }
        let mut title = format!("{}: {}", name.trim(), sizes(&link));
        if let Some(logicals) = self.logical_args.load(&code)? {
            simulation = simulation.logicals(logicals);
            title += "; logical errors";
        }
        if self.ml_errors {
            simulation = simulation.count_ml_errors();
        }
        if self.histograms {
            simulation = simulation.keep_histograms();
        }
        if let Some(shard) = self.shard {
            simulation = simulation.shard(shard);
        }
        if let Some(path) = self.result_file() {
            simulation = simulation.output(path);
        }
        if let Some(path) = &self.save_failures {
            check_failures_file(path, self.result_file())?;
            simulation = simulation.save_failures(path, self.max_failures.try_into()?);
        }
        Ok(Run { simulation, title, errors_on: self.limits.errors_on(&link) })
    }
}

fn sizes(link: &Link) -> String {
    let (n, sent) = (link.code().n(), link.sent_len());
    let blocks =
        if link.blocks() > 1 { format!("{} blocks of ", link.blocks()) } else { String::new() };
    let sent = if sent == link.n() { String::new() } else { format!(" ({sent} sent)") };
    format!("{blocks}n = {n}{sent}, k = {}, rate = {:.4}", link.k(), link.rate())
}
