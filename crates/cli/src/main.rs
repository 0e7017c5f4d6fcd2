//! The `tanner` command: arguments in, text out.

mod base;
mod code_args;
mod commands;
mod logicals;
mod progress;
#[cfg(test)]
mod reference;
mod streams;
mod table;

use std::process::ExitCode;

use clap::Parser;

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

fn main() -> ExitCode {
    match progress::shown(|| Tanner::parse().command.run()) {
        Ok(code) => code,
        // The reader has all that it wants, as `head` has.
        Err(_) if streams::reader_has_left() => ExitCode::SUCCESS,
        Err(error) => {
            streams::say(format_args!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}
