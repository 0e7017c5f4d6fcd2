//! The arguments of `tanner decode`.

use std::path::PathBuf;

use clap::Args;
use tanner::SimdLevel;
use tanner::sim::parse_count;

use super::input::InputArgs;
use super::output::Written;
use super::records::RecordArgs;
use crate::code_args::CodeArgs;
use crate::commands::pipe::Pipe;
use crate::decoder_args::decoder_help;

const EXAMPLES: &str = "\
Examples:
  echo -2 1.5 0.3 -3 -1 2 2 | tanner decode --code hamming:n=7 --decoder ml
  echo 1101111 | tanner decode --code hamming:n=7 --decoder ml --p 0.05
  echo 011 | tanner decode --code hamming:n=7 --decoder min-sum+osd --syndromes --p 0.05
  tanner decode --code my.alist --decoder min-sum --write message llrs.npy messages.txt
  tanner decode --code my.alist --decoder min-sum --llr-step 0.125 llrs.i16 words.packed
  tanner decode --code my.alist --decoder tabu --sigma 0.6 --samples --input-format f32 < y.bin";

/// Turns each frame of LLRs or hard bits into a line of bits, with ? for a bit left undecided
///
/// An LLR is ln P(0)/P(1), and a frame has one for each bit sent. Hard bits need --p or --erasure.
/// The frames that do not end on a codeword, or fail a link's CRC or outer code, are listed on
/// standard error, counting from 1; they do not change the exit status.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Decode {
    #[command(flatten)]
    pub(super) pipe: Pipe,

    #[arg(long, help = decoder_help("The decoder, as name:key=value:..."))]
    pub(super) decoder: String,

    /// What to write for each frame
    #[arg(long, value_name = "WHAT", default_value = "word")]
    pub(super) write: Written,

    /// The seed of a decoder that draws random numbers
    #[arg(long, value_name = "N", default_value = "1", value_parser = parse_count)]
    pub(super) seed: u64,

    /// The vector instructions to use: auto, scalar, baseline, avx2 or avx512
    #[arg(long, value_name = "LEVEL", default_value = "auto")]
    pub(super) simd: SimdLevel,

    /// Does not list the frames that failed
    #[arg(short, long)]
    pub(super) quiet: bool,

    #[command(flatten)]
    pub(super) record_args: RecordArgs,

    #[command(flatten)]
    pub(super) input_args: InputArgs,

    #[command(flatten)]
    pub(super) syndrome_args: SyndromeArgs,

    #[command(flatten)]
    pub(super) code_args: CodeArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Syndromes")]
pub(super) struct SyndromeArgs {
    /// Each frame is a syndrome, with a bit for each row of H, and the likeliest error that is
    /// found is written, in all n positions. It needs --p or --priors
    #[arg(long)]
    #[arg(conflicts_with_all = ["sigma", "samples", "erasure", "llr_step", "positive_is_one", "trace"])]
    pub(super) syndromes: bool,

    /// A text or .npy file with each bit's chance of being in error, in place of --p
    #[arg(long, value_name = "FILE", requires = "syndromes", conflicts_with = "p")]
    pub(super) priors: Option<PathBuf>,
}
