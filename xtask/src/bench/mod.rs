//! `cargo xtask bench`: speed, always as a ratio between programs that take turns in one run.

mod comparisons;
mod floors;
mod links;
mod one_frame;
mod programs;
mod race;
mod rules;
mod workloads;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use tanner::SimdLevel;

use programs::Programs;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The tables to measure [default: all]
    #[arg(value_name = "TABLE")]
    tables: Vec<Table>,
    /// The binary of an older Tanner, to run beside ours
    #[arg(long, value_name = "PATH")]
    older: Option<PathBuf>,
    /// AFF3CT's binary, to run beside ours
    #[arg(long, value_name = "PATH")]
    aff3ct: Option<PathBuf>,
    /// ldpc-toolbox's binary, to run beside ours
    #[arg(long, value_name = "PATH")]
    ldpc_toolbox: Option<PathBuf>,
    /// Measure only the rows whose name holds this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    only: String,
    /// The turns that each program gets
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// The length of a turn
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: u32,
    /// The SIMD level that Tanner is held to
    #[arg(long, value_name = "LEVEL", default_value = "auto")]
    simd: SimdLevel,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    /// The standard workloads, beside the peers
    Workloads,
    /// Each tuned kernel beside its plain twin
    Twins,
    /// Random codewords beside the zero word
    Sources,
    /// Two threads beside one, and beside two processes
    Threads,
    /// Edge updates a second on codes of other shapes
    Shapes,
    /// One frame at a time, as a receiver decodes
    OneFrame,
    /// Rules and the bit-true model, beside min-sum
    Rules,
    /// The time to estimate two error floors
    Floors,
    /// Transport blocks beside their code blocks alone
    Links,
}

/// What every table needs.
struct Bench {
    arguments: Arguments,
    programs: Programs,
}

impl Bench {
    fn wants(&self, row: &str) -> bool {
        row.contains(&self.arguments.only)
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    ensure!(
        !cfg!(debug_assertions),
        "a debug build says nothing of speed: run `cargo xtask bench`"
    );
    let bench = Bench { programs: Programs::find(&arguments)?, arguments };
    let Arguments { tables, rounds, seconds, simd, .. } = &bench.arguments;
    println!("{}, SIMD level {simd}. {}.", processor(), bench.programs.versions()?.join("; "));
    println!(
        "Medians of {rounds} turns of {seconds} s; ± is half the range, relative to the median."
    );
    for table in if tables.is_empty() { Table::value_variants() } else { tables } {
        match table {
            Table::Workloads => workloads::measure(&bench),
            Table::Twins => comparisons::twins(&bench),
            Table::Sources => comparisons::sources(&bench),
            Table::Threads => comparisons::threads(&bench),
            Table::Shapes => comparisons::shapes(&bench),
            Table::Floors => floors::measure(&bench),
            Table::OneFrame => one_frame::measure(&bench),
            Table::Rules => rules::measure(&bench),
            Table::Links => links::measure(&bench),
        }?;
    }
    Ok(())
}

fn processor() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name = about.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    name.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).into()
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n{}", crate::markdown::table_head(columns).trim_end());
}

fn row(cells: &[String]) {
    print!("{}", crate::markdown::table_row(cells));
}
