//! The `tanner` command: arguments in, text out.
//!
//! It is a library only so that the Python package can hold the command too, and has no stable API.

mod base;
mod code_args;
mod commands;
mod decoder_args;
mod error;
mod logicals;
mod progress;
mod streams;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::commands::Tanner;
use crate::error::Result;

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
