use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use tanner::codes::Ensemble;
use tanner::names::parse_degrees;
use tanner::threshold::{self, Family};
use tanner::{DecoderName, Probability};

use crate::code_args::CodeArgs;
use crate::table::Facts;
use crate::{Result, base, streams};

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
        let (channel, family) = match (self.channel, self.erasure) {
            (Channel::Awgn, None) => ("awgn", Family::Awgn),
            (Channel::Bsc, None) => ("bsc", Family::Bsc),
            (Channel::Bec, None) => ("bec", Family::Bec),
            (Channel::Bsec, Some(erasure)) => ("bsec", Family::Bsec(Probability::new(erasure)?)),
            _ => return Err("--erasure goes only with --channel bsec".into()),
        };
        let mut facts = Facts::default();
        let found = if let Some(path) = &self.protograph {
            let (punctured, reading) = self.code_args.for_base()?;
            let base = base::load(path, &reading, &punctured, self.couple)?;
            base::describe(&mut facts, &base);
            threshold::find_on_protograph(&decoder, &base, family)?
        } else if let Some(path) = &self.code {
            threshold::find_on_code(&decoder, &self.code_args.load(path)?.code, family)?
        } else {
            threshold::find(&decoder, &self.ensemble()?, family)?
        };
        facts.add("decoder", "decoder", decoder.label(&[]));
        facts.add("channel", "channel", channel);
        facts.add("erasure", "erasure", self.erasure);
        describe(&mut facts, &found);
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

/// The threshold, how it was found, and how far it is from the Shannon limit.
pub(super) fn describe(facts: &mut Facts, found: &threshold::Threshold) {
    let unit = found.parameter();
    facts.add("rate", "design rate", found.rate());
    facts.member("parameter", format_args!("\"{unit}\""));
    facts.add("threshold", &format!("threshold ({unit})"), found.threshold());
    facts.add("method", "method", found.method());
    found.warnings().iter().for_each(|warning| facts.line("warning", warning));
    facts.member("warnings", serde_json::json!(found.warnings()));
    facts.add("limit", &format!("Shannon limit ({unit})"), found.limit());
    facts.add("gap", &format!("gap ({unit})"), found.gap());
    facts.add("capacity", "capacity at the threshold", found.capacity());
    facts.add("ebn0_db", "threshold (Eb/N0, dB)", found.ebn0_db());
    facts.add("gap_db", "gap (dB)", found.gap_db());
}
