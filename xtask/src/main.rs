//! The project's own tasks, run as `cargo xtask`.

mod bench;
mod codes;
mod figures;
mod markdown;
mod output;
mod papers;
mod reproduce;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

use crate::workspace::root;

/// Tasks of the Tanner workspace
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Simulate every figure and table of the papers
    ReproduceFigures(reproduce::Arguments),
    /// Measure speed, beside the plain twins and any peers
    Bench(bench::Arguments),
    /// Write the matrices that the figures use to codes/
    Codes,
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::ReproduceFigures(arguments) => reproduce::run(&arguments),
        Task::Bench(arguments) => bench::run(arguments),
        Task::Codes => codes::files().and_then(|files| files.write(&root().join("codes"))),
    };
    if let Err(error) = &result {
        eprintln!("error: {error:#}");
    }
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
