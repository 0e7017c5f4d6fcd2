//! The `tanner` command: arguments in, text out.
//!
//! It is a library only so that the Python package can hold the command too, and has no stable API.

mod base;
mod code_args;
mod commands;
mod logicals;
mod progress;
mod streams;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

/// Every error ends as a message, so its type does not matter here.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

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
struct Tanner {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs a command line, which starts with the name of the program. One that cannot be parsed, or
/// that asks for help, ends the process.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    match progress::shown(|| Tanner::parse_from(arguments).command.run()) {
        Ok(code) => code,
        // The reader has all that it wants, as `head` has.
        Err(_) if streams::reader_has_left() => ExitCode::SUCCESS,
        Err(error) => {
            streams::say(format_args!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

/// Runs a command line for another program, and gives the notes and warnings in place of showing them.
pub fn call(arguments: impl IntoIterator<Item = OsString>) -> Result<Vec<String>> {
    let command = Tanner::try_parse_from(arguments)?.command;
    let (outcome, said) = streams::overhear(|| command.run());
    outcome.map(|_| said)
}

/// Every command and flag.
pub fn declaration() -> clap::Command {
    Tanner::command()
}
