//! What the input stands for, and how a line of it becomes a frame for the decoder.

use std::io::BufRead;

use clap::Args;
use tanner::channels::files::FrameReader;
use tanner::{Conditions, Key, Link, Probability, Received, Sigma};

use crate::commands::pipe::Pipe;
use crate::error::Result;
use crate::streams;

#[derive(Args)]
#[command(next_help_heading = "What the input is, and the channel that it came from")]
pub(super) struct InputArgs {
    /// The values are ln P(1)/P(0), as Sionna's are; so are the posteriors written
    #[arg(long)]
    pub(super) positive_is_one: bool,

    /// A value of 1 is an LLR of this size, as from a fixed-point receiver
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["p", "erasure", "samples"])]
    llr_step: Option<f32>,

    /// The frames come from BPSK in Gaussian noise of this deviation
    #[arg(long, conflicts_with_all = ["p", "erasure"], allow_negative_numbers = true)]
    sigma: Option<f64>,

    /// The values are the samples themselves, +1 for a 0 plus noise, and not LLRs
    #[arg(long, requires = "sigma")]
    samples: bool,

    /// Bits were inverted with this probability. The input is bits, with ? for an erasure, or
    /// values of which only the sign counts
    #[arg(long, allow_negative_numbers = true)]
    pub(super) p: Option<f64>,

    /// Bits were erased with this probability; the input is as for --p
    #[arg(long, allow_negative_numbers = true)]
    erasure: Option<f64>,
}

impl InputArgs {
    pub(super) fn conditions(&self) -> Result<Conditions> {
        let chance = |p: Option<f64>| Probability::new(p.unwrap_or(0.0));
        Ok(match (self.sigma, self.p.or(self.erasure)) {
            (Some(sigma), _) => Conditions::samples(Sigma::new(sigma)?),
            (None, Some(_)) => Conditions::symbols(chance(self.p)?, chance(self.erasure)?)?,
            (None, None) => Conditions::llrs(),
        })
    }

    /// 1 if a positive value is a 0, and otherwise -1.
    pub(super) fn sign(&self) -> f32 {
        if self.positive_is_one { -1.0 } else { 1.0 }
    }

    /// The input as frames of `len` values, in which a positive one is a 0.
    pub(super) fn open(
        &self,
        pipe: &Pipe,
        len: usize,
    ) -> Result<FrameReader<Box<dyn BufRead + Send>>> {
        let step = self.llr_step.unwrap_or(1.0);
        if !(step > 0.0 && step.is_normal()) {
            return Err(format!("--llr-step must be finite and above 0, but is {step}").into());
        }
        let (source, name) = (streams::open(&pipe.input)?, streams::input_name(&pipe.input));
        let frames =
            FrameReader::for_channel(source, len, pipe.input_format(), &self.conditions()?)
                .map_err(|error| format!("{}: {error}", name.display()))?;
        Ok(frames.named(name).scaled(self.sign() * step)?)
    }
}

/// Makes the decoder's code blocks from the values that were read.
pub(super) struct Receiver<'a> {
    link: &'a Link,
    conditions: Conditions,
    /// What a value is divided by, since a decoder that is told of BPSK takes samples.
    scale: f32,
    whole: bool,
}

impl<'a> Receiver<'a> {
    pub(super) fn new(
        link: &'a Link,
        conditions: Conditions,
        args: &InputArgs,
        whole: bool,
    ) -> Self {
        let scale = if args.samples { 1.0 } else { conditions.llr_scale() };
        Self { link, conditions, scale, whole }
    }

    /// What the decoder is told of the code blocks.
    pub(super) fn conditions(&self) -> Conditions {
        if self.whole { self.conditions } else { self.link.conditions(self.conditions) }
    }

    /// The code blocks of one frame, each with every position of the code.
    pub(super) fn receive(&self, values: &[f32], key: Key) -> Result<Vec<Received>> {
        let received = |values: &[f32]| -> Result<Received> {
            let values: Vec<_> = values.iter().map(|value| value / self.scale).collect();
            Ok(Received::from_values(values, self.conditions)?.with_key(key))
        };
        if !self.whole {
            return Ok(self.link.split(&received(values)?)?);
        }
        let code = self.link.code();
        values
            .chunks(code.n())
            .map(|block| Ok(received(block)?.with_shortened(code.puncturing())?))
            .collect()
    }
}
