//! The project's own tasks, run as `cargo xtask`.

mod bench;
mod codes;
mod figures;
mod markdown;
mod output;
mod papers;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

/// Tasks of the Tanner workspace
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Simulate every figure and table of the papers
    ReproduceFigures(figures::Arguments),
    /// Measure speed, beside the plain twins and any peers
    Bench(bench::Arguments),
    /// Write the matrices that the figures use to codes/
    Codes,
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::ReproduceFigures(arguments) => figures::run(&arguments),
        Task::Bench(arguments) => bench::run(arguments),
        Task::Codes => codes::files().and_then(|files| files.write(&root().join("codes"))),
    };
    if let Err(error) = &result {
        eprintln!("error: {error:#}");
    }
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The workspace's folder.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
