use std::num::NonZeroUsize;

use clap::{ArgGroup, Args};
use tanner::Sweeps;
use tanner::sim::{Axis, Demapper, Fading, Modem, Modulation, Point, parse_count, parse_sweep};

use crate::error::Result;

#[derive(Args)]
#[command(next_help_heading = "Channel (each SWEEP is start:step:stop, or a list such as 1,2,3.5)")]
#[command(group(ArgGroup::new("channel").required(true).multiple(true)))]
pub(crate) struct Points {
    /// Gaussian noise at these Eb/N0, in dB; the rate is k over the bits sent
    #[arg(long, value_name = "SWEEP", group = "channel", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["esn0", "p", "erasure"])]
    ebn0: Option<String>,

    /// Gaussian noise at these Es/N0, in dB
    #[arg(long, value_name = "SWEEP", group = "channel", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["p", "erasure"])]
    esn0: Option<String>,

    /// A binary symmetric channel that inverts bits with these probabilities
    #[arg(long, value_name = "SWEEP", group = "channel", allow_hyphen_values = true)]
    p: Option<String>,

    /// A channel that erases bits with these probabilities; with --p, every pair is run
    #[arg(long, value_name = "SWEEP", group = "channel", allow_hyphen_values = true)]
    erasure: Option<String>,

    /// bpsk, qpsk, 8psk, 16-apsk, 32-apsk, 16-qam, 64-qam, 256-qam or 1024-qam [default: the link's, or bpsk]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["p", "erasure"])]
    pub(crate) modulation: Option<Modulation>,

    /// For APSK, each outer ring's radius over the innermost's [default: DVB-S2's for the code's rate, or for 3/4]
    #[arg(long, value_name = "RATIOS", value_delimiter = ',', conflicts_with_all = ["p", "erasure"])]
    rings: Vec<f64>,

    /// How symbols become LLRs: exact or max-log [default: exact]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["p", "erasure"])]
    demapper: Option<Demapper>,

    /// none, or rayleigh: an independent gain on each symbol, known to the receiver [default: none]
    #[arg(long, value_name = "KIND", conflicts_with_all = ["p", "erasure"])]
    fading: Option<Fading>,

    /// A gain lasts for this many symbols, or to the end of a transmission [default: 1]
    #[arg(long, value_name = "N", requires = "fading", value_parser = parse_count)]
    fading_block: Option<u64>,
}

impl Points {
    fn sweeps(&self) -> impl Iterator<Item = (Axis, &'static str, &str)> {
        let all = [
            (Axis::Ebn0, "--ebn0", &self.ebn0),
            (Axis::Esn0, "--esn0", &self.esn0),
            (Axis::P, "--p", &self.p),
            (Axis::Erasure, "--erasure", &self.erasure),
        ];
        all.into_iter().filter_map(|(axis, flag, sweep)| Some((axis, flag, sweep.as_deref()?)))
    }

    /// The axes that were given.
    pub(crate) fn axes(&self) -> Vec<Axis> {
        self.sweeps().map(|(axis, ..)| axis).collect()
    }

    /// The points, where `modem` is that of the link or of `--modulation`.
    pub(crate) fn points(&self, modem: Option<Modem>) -> Result<Vec<Point>> {
        let block = NonZeroUsize::new(self.fading_block.unwrap_or(1).try_into()?);
        let block = block.ok_or("--fading-block must be 1 or more")?;
        let mut sweeps = Sweeps::default()
            .rings(&self.rings)
            .demapper(self.demapper.unwrap_or_default())
            .fading(self.fading.unwrap_or_default(), block);
        for (axis, flag, text) in self.sweeps() {
            sweeps =
                sweeps.along(axis, parse_sweep(text).map_err(|error| format!("{flag}: {error}"))?);
        }
        Ok(sweeps.points(modem)?)
    }
}
