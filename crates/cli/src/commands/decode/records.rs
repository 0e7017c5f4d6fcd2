//! The CSV files that `decode` can write beside its output.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use tanner::message_passing::{FixedMinSum, TraceEntry};
use tanner::{AnyDecoder, Decoded, Decoder, Delivered, Link, Received};

use crate::commands::pipe::Pipe;
use crate::error::Result;
use crate::streams::{self, Output};

#[derive(Args)]
#[command(next_help_heading = "Further output")]
pub(super) struct RecordArgs {
    /// Writes a CSV row for each frame: its iterations, whether it ended on a codeword, and the
    /// decoder's counters
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,

    /// Writes every message and total of fixed-min-sum as CSV, in integers, for a test bench
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

impl RecordArgs {
    pub(super) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.report.iter().chain(&self.trace)
    }
}

pub(super) struct Records {
    report: Option<Output>,
    /// Whether the report says if a frame passed a CRC or an outer code.
    is_checked: bool,
    trace: Option<(Output, FixedMinSum)>,
}

impl Records {
    pub(super) fn create(
        args: &RecordArgs,
        pipe: &Pipe,
        link: &Link,
        decoder: &AnyDecoder,
    ) -> Result<Self> {
        streams::check_distinct(args.paths().chain([&pipe.output]))?;
        let create = |path: &Path, columns: &[&str]| -> Result<Output> {
            streams::check_overwrite(path, [&pipe.input, &pipe.code])?;
            let mut out = Output::replacing(path)?;
            writeln!(out, "{}", columns.join(","))?;
            Ok(out)
        };
        let trace = args.trace.as_deref().map(|path| -> Result<_> {
            if link.blocks() > 1 {
                return Err("--trace needs a frame of one code block".into());
            }
            let model = decoder.downcast_ref::<FixedMinSum>();
            let model = model.ok_or("--trace needs the decoder fixed-min-sum")?.clone();
            Ok((create(path, &["frame", "iteration", "signal", "check", "bit", "value"])?, model))
        });
        let trace = trace.transpose()?;
        let is_checked = link.is_checked();
        let passed: &[_] = if is_checked { &["passed"] } else { &[] };
        let columns =
            [&["frame", "iterations", "is_codeword"], passed, decoder.counters()].concat();
        let report = args.report.as_deref().map(|path| create(path, &columns)).transpose()?;
        Ok(Self { report, is_checked, trace })
    }

    /// Records the frame of this number, which counts from 1. `received` is its first code block.
    pub(super) fn record(
        &mut self,
        frame: u64,
        received: &Received,
        delivered: &Delivered,
    ) -> Result {
        self.report(frame, delivered.frame(), delivered.passed())?;
        let Some((out, model)) = &mut self.trace else { return Ok(()) };
        let mut written = Ok(());
        model.trace(received, |TraceEntry { iteration, signal, check, bit, value, .. }| {
            if written.is_ok() {
                let check = check.map(|check| check.to_string()).unwrap_or_default();
                written = writeln!(out, "{frame},{iteration},{signal},{check},{bit},{value}");
            }
        })?;
        Ok(written?)
    }

    /// Writes the frame's row of the report.
    pub(super) fn report(&mut self, frame: u64, decoded: &Decoded, passed: bool) -> Result {
        let Some(out) = &mut self.report else { return Ok(()) };
        write!(out, "{frame},{},{}", decoded.iterations(), decoded.is_codeword())?;
        if self.is_checked {
            write!(out, ",{passed}")?;
        }
        decoded.counters().iter().try_for_each(|count| write!(out, ",{count}"))?;
        Ok(writeln!(out)?)
    }

    pub(super) fn finish(self) -> Result {
        self.report.into_iter().chain(self.trace.map(|(out, _)| out)).try_for_each(Output::finish)
    }
}
