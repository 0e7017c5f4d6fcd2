mod run;

use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use tanner::channels::files::{FrameFormat, FrameWriter};
use tanner::sim::{FailedRun, parse_count, read_failed_runs};
use tanner::{DecoderName, Form, Link};

use super::pipe::line;
use crate::code_args::{CodeArgs, with_encoder};
use crate::decoder_args::expand_decoders;
use crate::error::Result;
use crate::logicals::LogicalArgs;
use crate::streams::{self, Output};
use run::{Run, source_of};

const EXAMPLES: &str = "\
Examples:
  tanner simulate --code my.alist --decoder min-sum --ebn0 3 --save-failures failed.csv
  tanner failures failed.csv
  tanner failures failed.csv --decoder sum-product:iterations=50/500
  tanner failures failed.csv --frame 81234 --dot set.dot --llrs frame.txt";

/// Sorts saved failures into trapping sets, and makes their frames again
///
/// An (a, b) set has a wrong bits and b unsatisfied checks. The most frequent come first, and wrong
/// codewords, which have b = 0, are listed apart. Of a link's frame, the set is that of its first
/// wrong code block.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Failures {
    /// A file from --save-failures of `tanner simulate` or `tanner floor`; give several to pool shards
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Only this run, as the listing numbers them; a run is one decoder at one point
    #[arg(long, value_name = "N")]
    run: Option<usize>,

    /// Only the frames with these numbers
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = parse_count)]
    frame: Vec<u64>,

    /// The most kinds of trapping set to list for each run
    #[arg(long, value_name = "N", default_value = "20")]
    top: usize,

    /// Prints a JSON array of runs, with every kind and all of its frames
    #[arg(long)]
    json: bool,

    /// Gives exactly the same frames to this decoder, and counts those that it gets right
    #[arg(long)]
    decoder: Vec<String>,

    /// Writes the frames' channel LLRs for `tanner decode`: .npy, .f32 or text; - is standard output
    #[arg(long, value_name = "FILE")]
    llrs: Option<PathBuf>,

    /// Writes the words that were sent in those frames
    #[arg(long, value_name = "FILE")]
    sent: Option<PathBuf>,

    /// Draws the subgraph of the first set listed, for Graphviz
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,

    /// The code, if it is no longer where the failures file says
    #[arg(long)]
    code: Option<PathBuf>,

    #[command(flatten)]
    logical_args: LogicalArgs,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl Failures {
    pub(crate) fn run(self) -> Result {
        let outputs = || [&self.llrs, &self.sent, &self.dot].into_iter().flatten();
        let (decoders, saved) = (expand_decoders(&self.decoder)?, read_failed_runs(&self.files)?);
        let runs = self.runs(&saved)?;
        let remakes_frames = !decoders.is_empty() || self.llrs.is_some() || self.sent.is_some();
        let mut seeds = HashSet::new();
        for run in &runs {
            let Some(warning) = run.setup.seed_warning() else { continue };
            if remakes_frames && run.fails_alike() == Some(false) {
                return Err(format!(
                    "{}: with this seed the frames are not those that failed: {warning}",
                    run.setup
                )
                .into());
            } else if seeds.insert(run.setup.seed) {
                streams::say(format_args!("warning: {warning}"));
            }
        }
        if outputs().next().is_some() {
            let [run] = &runs[..] else {
                let count = runs.len();
                return Err(format!("writing needs one run, but {count} match; see --run").into());
            };
            let inputs = || self.files.iter().chain(&self.code).map(PathBuf::as_path);
            streams::check_distinct(outputs())?;
            for path in outputs() {
                streams::check_overwrite(path, inputs().chain([run.source]))?;
            }
            self.write(run)?;
        }
        if outputs().any(|path| streams::is_standard(path)) {
            return Ok(());
        }
        let (mut texts, mut objects) = (Vec::new(), Vec::new());
        for run in &runs {
            let logicals = self.logical_args.load(run.link.code())?;
            let replay = |name: &DecoderName| {
                Ok((name.label(&decoders), run.replay(name, logicals.as_ref())?))
            };
            let replays = decoders.iter().map(replay).collect::<Result<Vec<_>>>()?;
            match self.json {
                true => objects.push(run.json(&replays).to_string()),
                false => texts.push(run.text(self.top, &replays)),
            }
        }
        match (self.json, runs.is_empty()) {
            (true, _) => streams::print(format_args!("[{}]\n", objects.join(","))),
            (false, true) => streams::print("no failures are recorded\n"),
            (false, false) => streams::print(texts.join("\n")),
        }
    }

    fn runs<'a>(&self, saved: &'a [FailedRun]) -> Result<Vec<Run<'a>>> {
        if let Some(run) = self.run.filter(|run| !(1..=saved.len()).contains(run)) {
            return Err(format!("there is no run {run} among the {} saved", saved.len()).into());
        }
        let wanted: HashSet<_> = self.frame.iter().copied().collect();
        let (mut runs, mut codes, mut absent) =
            (Vec::new(), HashMap::<_, Link>::new(), wanted.clone());
        for (saved, number) in saved.iter().zip(1..) {
            let is_wanted = |(frame, _): &(u64, _)| wanted.is_empty() || wanted.contains(frame);
            let frames: Vec<_> = saved.frames().filter(is_wanted).collect();
            if frames.is_empty() || self.run.is_some_and(|run| run != number) {
                continue;
            }
            for (frame, _) in &frames {
                absent.remove(frame);
            }
            let id = saved.setup().link_id();
            if !codes.contains_key(id) {
                codes.insert(id, self.code_of(saved)?);
            }
            runs.push(Run::new(number, codes[id].clone(), saved, frames)?);
        }
        match absent.iter().min() {
            Some(frame) => Err(format!("frame {frame} is not among the saved failures").into()),
            None => Ok(runs),
        }
    }

    fn code_of(&self, saved: &FailedRun) -> Result<Link> {
        let flags = match self.code_args == CodeArgs::default() {
            true => CodeArgs::from_spelling(saved.code_origin()).unwrap_or_default(),
            false => self.code_args.clone(),
        };
        let source = self.code.as_deref().unwrap_or(source_of(saved));
        let loaded =
            flags.load_link(source, saved.setup().point.modulation()).and_then(with_encoder);
        let loaded = loaded.map_err(|error| format!("{error} (--code says where the code is)"))?;
        if loaded.link.id() != saved.setup().link_id() {
            let name = loaded.name;
            return Err(
                format!("{name} is not the code that was run; give that with --code").into()
            );
        }
        Ok(loaded.link)
    }

    fn write(&self, run: &Run<'_>) -> Result {
        let sent = run.link.sent_positions();
        if let Some(path) = &self.llrs {
            let format = FrameFormat::from_path(path).unwrap_or(FrameFormat::Text);
            let conditions = run.conditions()?;
            let mut writer = FrameWriter::new(Output::create(path)?, sent.len(), format);
            for frame in run.remade() {
                writer.write(&frame?.received.llrs())?;
            }
            writer.finish()?;
            let flags = match conditions.form() {
                Form::Samples(sigma) => format!("--sigma {sigma}"),
                Form::Symbols { flip, erasure, .. } => format!("--p {flip} --erasure {erasure}"),
                _ => String::new(),
            };
            if !flags.is_empty() {
                streams::note(format_args!("for `tanner decode`, the channel is {flags}"));
            }
        }
        if let Some(path) = &self.sent {
            let mut out = Output::create(path)?;
            for frame in run.remade() {
                let word = frame?.sent;
                out.write_all(&line(&sent, |j| b'0' + u8::from(word.get(j))))?;
            }
            out.flush()?;
        }
        if let Some(path) = &self.dot {
            streams::save(path, &run.commonest().to_graphviz())?;
        }
        Ok(())
    }
}
