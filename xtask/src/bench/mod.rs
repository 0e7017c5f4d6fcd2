//! `cargo xtask bench`: speed, always as a ratio between programs that take turns in one run.

mod arguments;
mod comparisons;
mod floors;
mod links;
mod one_frame;
mod programs;
mod race;
mod rivals;
mod rules;
mod syndromes;
mod table;
mod workloads;

use anyhow::{Result, ensure};
use clap::ValueEnum;

pub(crate) use arguments::Arguments;
use arguments::Table;
use programs::Programs;
use table::Bench;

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
            Table::Syndromes => syndromes::measure(&bench),
            Table::Rivals => rivals::measure(&bench),
        }?;
    }
    Ok(())
}

fn processor() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name = about.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    name.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).into()
}
