//! One module for each command: its arguments, its help and its output.

mod bound;
mod convert;
mod decode;
mod encode;
mod failures;
mod floor;
mod info;
mod launch;
mod lift;
mod list;
mod optimise;
mod pipe;
mod points;
mod results;
mod signals;
mod simulate;
mod threshold;
mod trapping_sets;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  tanner simulate --code my.alist --decoder sum-product --ebn0 1:0.5:3 --output run.csv
  tanner plot run.csv --output run.svg
  tanner info 5g:bg=1:z=384
  tanner list

`tanner COMMAND --help` has more.";

/// Decodes LDPC and other binary linear codes, and measures how often decoders fail
#[derive(Parser)]
#[command(name = "tanner", version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Tanner {
    #[command(subcommand)]
    pub(crate) command: Command,
}

const COMPLETIONS: &str = "\
Examples:
  tanner completions bash > ~/.local/share/bash-completion/completions/tanner
  tanner completions fish > ~/.config/fish/completions/tanner.fish";

#[derive(Subcommand)]
pub(crate) enum Command {
    Simulate(Box<simulate::Simulate>),
    Info(info::Info),
    Convert(convert::Convert),
    Encode(encode::Encode),
    Decode(decode::Decode),
    Merge(results::Merge),
    Pivot(results::Pivot),
    Plot(Box<results::Plot>),
    Threshold(threshold::Threshold),
    Optimise(optimise::Optimise),
    Lift(lift::Lift),
    Bound(bound::Bound),
    Floor(Box<floor::Floor>),
    Failures(failures::Failures),
    TrappingSets(trapping_sets::TrappingSets),
    List(list::List),
    /// Writes a script that completes commands and flags in a shell
    #[command(after_help = COMPLETIONS)]
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Command {
    pub(crate) fn run(self) -> Result<ExitCode> {
        match self {
            Self::Simulate(command) => return command.run(),
            Self::Floor(command) => return command.run(),
            Self::TrappingSets(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Encode(command) => command.run(),
            Self::Decode(command) => command.run(),
            Self::Merge(command) => command.run(),
            Self::Pivot(command) => command.run(),
            Self::Plot(command) => command.run(),
            Self::Threshold(command) => command.run(),
            Self::Optimise(command) => command.run(),
            Self::Lift(command) => command.run(),
            Self::Bound(command) => command.run(),
            Self::Failures(command) => command.run(),
            Self::List(command) => command.run(),
            Self::Completions { shell } => {
                // The generator panics if it cannot write, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Tanner::command(), "tanner", &mut script);
                streams::print(String::from_utf8_lossy(&script))
            }
        }?;
        Ok(ExitCode::SUCCESS)
    }
}
