use std::path::PathBuf;

use clap::Args;
use tanner::facts::{self, Searches};

use crate::code_args::{CODE_HELP, CodeArgs, with_encoder};
use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  tanner info my.alist
  tanner info bch:n=31:k=21 --json
  tanner info tanner:n=155 --cycles --distance
  tanner info shifts.txt --lifting 16 --puncture 0..32";

/// Describes a code: its size, rank, degrees and cycles, and for a small one its distance
///
/// Everything but k and the rate is about the whole of H, punctured columns included. For a link, k is
/// the payload, the bits sent are those of one transmission, and H is that of one code block.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Info {
    #[arg(help = CODE_HELP)]
    code: PathBuf,

    /// Prints one JSON object, with every list in full
    #[arg(long)]
    json: bool,

    /// Finds the distance and the weights even where that takes some seconds
    #[arg(long)]
    weights: bool,

    /// Counts the cycles of the three shortest lengths
    #[arg(long)]
    cycles: bool,

    /// Searches for some seconds for the lightest codeword, and says whether its weight is the
    /// minimum distance or only an upper bound
    #[arg(long)]
    distance: bool,

    /// Picks another search for --distance
    #[arg(long, value_name = "N", default_value_t = 1, requires = "distance")]
    seed: u64,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl Info {
    pub(crate) fn run(self) -> Result {
        let loaded = with_encoder(self.code_args.load_link(&self.code, None)?)?;
        let searches = Searches::default()
            .weights(self.weights)
            .cycles(self.cycles)
            .distance(self.distance.then_some(self.seed));
        let facts = facts::of_code(&loaded, searches)?;
        facts.notes().iter().for_each(streams::note);
        streams::print(facts.render(self.json))
    }
}
