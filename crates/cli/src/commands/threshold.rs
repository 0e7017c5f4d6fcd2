use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use tanner::codes::Ensemble;
use tanner::names::parse_degrees;
use tanner::threshold::{self, Family};
use tanner::{DecoderName, facts};

use crate::code_args::CodeArgs;
use crate::error::Result;
use crate::{base, streams};

const EXAMPLES: &str = "\
Examples:
  tanner threshold --dv 3 --dc 6 --decoder sum-product --channel awgn
  tanner threshold --lambda 2:0.4,3:0.6 --rho 5:1 --decoder peeling --channel bec --json
  tanner threshold --protograph 5g:bg=1:z=384 --decoder sum-product --channel awgn
  tanner threshold --protograph base.txt --couple 30 --decoder min-sum:scale=0.8 --channel awgn
  tanner threshold --code my.alist --decoder gallager-e --channel bsec --erasure 0.1";

/// Finds by density evolution the worst channel on which ever longer codes still decode
///
/// The threshold is an erasure probability on the BEC, a flip probability on the BSC and the BSEC,
/// and a sigma in Gaussian noise.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(group(ArgGroup::new("bits").required(true)), group(ArgGroup::new("checks").conflicts_with_all(["code", "protograph"])))]
pub(crate) struct Threshold {
    /// The degree of every bit
    #[arg(long, value_name = "N", group = "bits", requires = "checks")]
    dv: Option<usize>,

    /// The degree of every check
    #[arg(long, value_name = "N", group = "checks")]
    dc: Option<usize>,

    /// The fraction of edges on bits of each degree: 2:0.4,3:0.6, or the polynomial 0.4x+0.6x^2
    #[arg(long, value_name = "DEGREES", group = "bits", requires = "checks")]
    lambda: Option<String>,

    /// The fraction of edges on checks of each degree, written as for --lambda
    #[arg(long, value_name = "DEGREES", group = "checks")]
    rho: Option<String>,

    /// Takes the degrees from this matrix file or named code, or its protograph if some bits are
    /// punctured, shortened or of degree 1
    #[arg(long, group = "bits")]
    code: Option<PathBuf>,

    /// A file of edge multiplicities, or a quasi-cyclic code; --puncture then counts its columns
    #[arg(long, value_name = "BASE", group = "bits")]
    protograph: Option<PathBuf>,

    #[arg(long, value_name = "L", help = base::COUPLE_HELP)]
    #[arg(conflicts_with_all = ["dv", "lambda", "code"])]
    couple: Option<usize>,

    /// peeling, gallager-a, gallager-b, gallager-e, algorithm-e, sum-product or min-sum
    #[arg(long)]
    decoder: String,

    /// The kind of channel
    #[arg(long)]
    channel: Channel,

    /// The erasure probability of a BSEC, which stays fixed
    #[arg(long, required_if_eq("channel", "bsec"), allow_negative_numbers = true)]
    erasure: Option<f64>,

    /// Prints one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    code_args: CodeArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Channel {
    Awgn,
    Bsc,
    Bec,
    Bsec,
}

impl Threshold {
    pub(crate) fn run(self) -> Result {
        let decoder: DecoderName = self.decoder.parse()?;
        if self.erasure.is_some() && !matches!(self.channel, Channel::Bsec) {
            return Err("--erasure goes only with --channel bsec".into());
        }
        let channel = self.channel.to_possible_value().expect("no channel is hidden");
        let family = Family::named(channel.get_name(), self.erasure)?;
        let (base, found) = if let Some(path) = &self.protograph {
            let (punctured, reading) = self.code_args.for_base()?;
            let base = base::load(reading.source(path), &punctured, self.couple)?;
            let found = threshold::find_on_protograph(&decoder, &base, family)?;
            (Some(base), found)
        } else if let Some(path) = &self.code {
            (None, threshold::find_on_code(&decoder, &self.code_args.load(path)?.code, family)?)
        } else {
            (None, threshold::find(&decoder, &self.ensemble()?, family)?)
        };
        let facts = facts::of_threshold(&decoder, base.as_ref(), &found);
        streams::print(facts.render(self.json))
    }

    fn ensemble(&self) -> Result<Ensemble> {
        if self.code_args != CodeArgs::default() {
            return Err(format!(
                "{} applies only to a --code or --protograph",
                self.code_args.spell()
            )
            .into());
        }
        let side = |degree: Option<usize>, list: &Option<String>| match degree {
            Some(degree) => Ok(vec![(degree, 1.0)]),
            None => parse_degrees(list.as_deref().unwrap_or_default()),
        };
        Ok(Ensemble::new(side(self.dv, &self.lambda)?, side(self.dc, &self.rho)?)?)
    }
}
