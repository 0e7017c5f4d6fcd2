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
mod results;
mod simulate;
mod threshold;
mod trapping_sets;

use std::process::ExitCode;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::{Result, Tanner, streams};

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

/// The help of a `--decoder` flag, with every name in the catalogue.
fn decoder_help(about: &str) -> String {
    let names: Vec<_> = tanner::DecoderName::catalogue().map(|entry| entry.name()).collect();
    format!(
        "{about}. The names are {} (see `tanner list decoders`). In A+B, B takes the frames that A leaves on no codeword",
        names.join(", ")
    )
}

/// The decoders that the `--decoder` flags stand for, each once.
fn expand_decoders(texts: &[String]) -> Result<Vec<tanner::DecoderName>> {
    let mut names = Vec::new();
    for text in texts {
        for name in tanner::DecoderName::expand(text)? {
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    Ok(names)
}
