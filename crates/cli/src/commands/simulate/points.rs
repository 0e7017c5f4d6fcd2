use clap::{ArgGroup, Args};
use tanner::sim::{Axis, Fading, Modulation, Point, parse_sweep};

use crate::Result;

/// Two sweeps that cross can ask for far more than either may alone.
const MOST_POINTS: usize = 10_000;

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

    /// bpsk, qpsk, 16-qam, 64-qam or 256-qam, Gray-mapped [default: bpsk]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["p", "erasure"])]
    modulation: Option<Modulation>,

    /// none, or rayleigh: an independent gain on each symbol, known to the receiver [default: none]
    #[arg(long, value_name = "KIND", conflicts_with_all = ["p", "erasure"])]
    fading: Option<Fading>,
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

    pub(crate) fn points(&self) -> Result<Vec<Point>> {
        let mut sweeps = Vec::new();
        for (axis, flag, text) in self.sweeps() {
            sweeps.push((axis, parse_sweep(text).map_err(|error| format!("{flag}: {error}"))?));
        }
        let modulated = |point: Point| {
            point.modulated(self.modulation.unwrap_or_default(), self.fading.unwrap_or_default())
        };
        let points: std::result::Result<_, _> = match &sweeps[..] {
            [(Axis::Ebn0, all)] => all.iter().map(|&db| modulated(Point::ebn0(db)?)).collect(),
            [(Axis::Esn0, all)] => all.iter().map(|&db| modulated(Point::esn0(db)?)).collect(),
            [(Axis::P, all)] => all.iter().map(|&p| Point::bsc(p)).collect(),
            [(_, all)] => all.iter().map(|&erasure| Point::bec(erasure)).collect(),
            [(_, flips), (_, erasures)] if flips.len() * erasures.len() <= MOST_POINTS => erasures
                .iter()
                .flat_map(|&erasure| flips.iter().map(move |&p| Point::bsec(p, erasure)))
                .collect(),
            _ => {
                return Err(
                    format!("--p and --erasure may make {MOST_POINTS} pairs at most").into()
                );
            }
        };
        Ok(points?)
    }
}
