use clap::{Args, ValueEnum};
use tanner::facts;
use tanner::threshold::{self, Family};

use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  tanner optimise --rate 0.5 --max-dv 8 --channel awgn
  tanner optimise --rate 2/3 --max-dv 20 --channel bec --json";

/// Finds the degree distributions with the best threshold for a rate and a largest bit degree
///
/// They are for sum-product, which on the BEC is peeling. `threshold` takes lambda and rho as they
/// are printed, and the code peg:n=N:m=M:lambda=LAMBDA has these bit degrees.
#[derive(Args)]
#[command(after_help = EXAMPLES, alias = "optimize")]
pub(crate) struct Optimise {
    /// The design rate, from 0.05 to 0.95, as in 0.5 or 2/3
    #[arg(long, value_parser = parse_rate, allow_negative_numbers = true)]
    rate: f64,

    /// The largest bit degree, from 3 to 100
    #[arg(long, value_name = "D")]
    max_dv: usize,

    /// The kind of channel
    #[arg(long)]
    channel: Channel,

    /// Prints one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Channel {
    Awgn,
    Bec,
}

fn parse_rate(text: &str) -> Result<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Ok(above.parse::<f64>()? / below.parse::<f64>()?)
}

impl Optimise {
    pub(crate) fn run(self) -> Result {
        let family = match self.channel {
            Channel::Awgn => Family::Awgn,
            Channel::Bec => Family::Bec,
        };
        let (ensemble, found) = threshold::optimise(self.rate, self.max_dv, family)?;
        streams::print(facts::of_degrees(&ensemble, &found).render(self.json))
    }
}
