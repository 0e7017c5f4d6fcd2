//! The flags of `cargo xtask bench`.

use std::path::PathBuf;

use clap::ValueEnum;
use tanner::SimdLevel;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The tables to measure [default: all]
    #[arg(value_name = "TABLE")]
    pub(super) tables: Vec<Table>,
    /// The binary of an older Tanner, to run beside ours
    #[arg(long, value_name = "PATH")]
    pub(super) older: Option<PathBuf>,
    /// AFF3CT's binary, to run beside ours
    #[arg(long, value_name = "PATH")]
    pub(super) aff3ct: Option<PathBuf>,
    /// ldpc-toolbox's binary, to run beside ours
    #[arg(long, value_name = "PATH")]
    pub(super) ldpc_toolbox: Option<PathBuf>,
    /// A Python interpreter that has the package ldpc, to run beside ours
    #[arg(long, value_name = "PATH")]
    pub(super) ldpc_python: Option<PathBuf>,
    /// Measure only the rows whose name holds this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    pub(super) only: String,
    /// The turns that each program gets
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    pub(super) rounds: u32,
    /// The length of a turn
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    pub(super) seconds: u32,
    /// The SIMD level that Tanner is held to
    #[arg(long, value_name = "LEVEL", default_value = "auto")]
    pub(super) simd: SimdLevel,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Table {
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
    /// Syndromes of a quantum code, beside the Python package ldpc
    Syndromes,
    /// ORBGRAND, PGDBF, LP and a cascade
    Rivals,
}
