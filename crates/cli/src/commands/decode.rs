use std::io::Write;

use clap::{Args, ValueEnum};
use tanner::channels::files::{FrameFormat, FrameReader, FrameWriter};
use tanner::sim::parse_count;
use tanner::{
    AnyDecoder, Code, Conditions, Decoded, Decoder, DecoderName, Key, Probability, Received, Sigma,
    SimdLevel, batch,
};

use super::decoder_help;
use super::pipe::{Batches, Pipe, line, until_error};
use crate::code_args::{CodeArgs, one_of};
use crate::{Result, streams};

/// A batch costs as much as a full vector of frames, so fewer than this go one at a time.
const SMALLEST_BATCH: usize = 4;

const EXAMPLES: &str = "\
Examples:
  echo -2 1.5 0.3 -3 -1 2 2 | tanner decode --code hamming:n=7 --decoder ml
  tanner decode --code my.alist --decoder min-sum --write message llrs.npy messages.txt
  tanner decode --code my.alist --decoder tabu --sigma 0.6 --samples --input-format f32 < y.bin";

/// Turns each frame of LLRs into a line of bits, with ? for a bit left undecided
///
/// An LLR is ln P(0)/P(1), and a frame has one for each bit sent. The frames that do not end on a
/// codeword are listed on standard error, counting from 1; they do not change the exit status.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Decode {
    #[command(flatten)]
    pipe: Pipe,

    #[arg(long, help = decoder_help("The decoder, as name:key=value:..."))]
    decoder: String,

    /// What to write for each frame
    #[arg(long, value_name = "WHAT", default_value = "word")]
    write: Written,

    /// How the frames are stored; f32 is little-endian [default: by extension or content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FrameFormat::ALL, FrameFormat::name))]
    input_format: Option<FrameFormat>,

    /// How to store posteriors [default: by extension, or text]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FrameFormat::ALL, FrameFormat::name))]
    output_format: Option<FrameFormat>,

    /// The seed of a decoder that draws random numbers
    #[arg(long, value_name = "N", default_value = "1", value_parser = parse_count)]
    seed: u64,

    /// The vector instructions to use: auto, scalar, baseline, avx2 or avx512
    #[arg(long, value_name = "LEVEL", default_value = "auto")]
    simd: SimdLevel,

    /// Does not list the frames that failed
    #[arg(short, long)]
    quiet: bool,

    #[command(flatten)]
    channel: ChannelArgs,

    #[command(flatten)]
    code_args: CodeArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Written {
    /// The bits at the positions that were read
    Word,
    /// All n bits, punctured and shortened ones included
    Codeword,
    /// The k message bits
    Message,
    /// The posterior LLRs at the positions that were read
    Posteriors,
}

#[derive(Args)]
#[command(next_help_heading = "Channel, for the decoders that need to know it")]
struct ChannelArgs {
    /// The frames come from BPSK in Gaussian noise of this deviation
    #[arg(long, conflicts_with_all = ["p", "erasure"], allow_negative_numbers = true)]
    sigma: Option<f64>,

    /// The values are the samples themselves, +1 for a 0 plus noise, and not LLRs
    #[arg(long, requires = "sigma")]
    samples: bool,

    /// Bits were inverted with this probability; only a value's sign counts, and 0 is an erasure
    #[arg(long, allow_negative_numbers = true)]
    p: Option<f64>,

    /// Bits were erased with this probability; only a value's sign counts, as for --p
    #[arg(long, allow_negative_numbers = true)]
    erasure: Option<f64>,
}

impl ChannelArgs {
    fn conditions(&self) -> Result<Conditions> {
        let chance = |p: Option<f64>| Probability::new(p.unwrap_or(0.0));
        Ok(match (self.sigma, self.p.or(self.erasure)) {
            (Some(sigma), _) => Conditions::samples(Sigma::new(sigma)?),
            (None, Some(_)) => Conditions::symbols(chance(self.p)?, chance(self.erasure)?)?,
            (None, None) => Conditions::llrs(),
        })
    }
}

impl Decode {
    pub(crate) fn run(self) -> Result {
        let (name, pipe) = (self.decoder.parse::<DecoderName>()?, &self.pipe);
        if self.output_format.is_some() && self.write != Written::Posteriors {
            return Err("--output-format is for --write posteriors; bits are always text".into());
        }
        let conditions = self.channel.conditions()?.with_simd(self.simd);
        let code = match self.write {
            Written::Message => self.code_args.load_with_encoder(&pipe.code)?.code,
            _ => self.code_args.load(&pipe.code)?.code,
        };
        let mut decoder = self.prepare(&name, &code, conditions)?;

        let read = pipe.positions(&code);
        let format = self.input_format.or_else(|| FrameFormat::from_path(&pipe.input));
        let input = streams::input_name(&pipe.input);
        let frames = FrameReader::new(streams::open(&pipe.input)?, read.len(), format)
            .map_err(|error| format!("{}: {error}", input.display()))?
            .named(input);
        let mut batches = Batches::new(frames, read.len(), FrameReader::notes)?.peekable();
        let mut out = pipe.create_output(&mut batches)?;

        if self.write == Written::Posteriors {
            let format = self.output_format.or_else(|| FrameFormat::from_path(&pipe.output));
            let mut writer = FrameWriter::new(out, read.len(), format.unwrap_or(FrameFormat::Text));
            let outcome = self.pump(batches, &code, conditions, |frames| {
                let all = frames.iter().map(|frame| decoder.decode_with_posteriors(frame));
                let all = all.collect::<std::result::Result<Vec<_>, _>>()?;
                for llrs in all.iter().filter_map(Decoded::posteriors) {
                    writer.write(&read.iter().map(|&j| llrs[j] as f32).collect::<Vec<_>>())?;
                }
                writer.flush()?;
                Ok(all)
            });
            writer.finish()?;
            return outcome;
        }
        let written = match self.write {
            Written::Codeword => (0..code.n()).collect(),
            Written::Message => code.encoder().message_positions().to_vec(),
            _ => read,
        };
        self.pump(batches, &code, conditions, |frames| {
            let all = match frames.len() {
                SMALLEST_BATCH.. => batch::decode_all(&mut decoder, frames),
                _ => frames.iter().map(|frame| decoder.decode(frame)).collect(),
            }?;
            for decoded in &all {
                out.write_all(&line(&written, |j| match decoded.undecided().get(j) {
                    true => b'?',
                    false => b'0' + u8::from(decoded.word().get(j)),
                }))?;
            }
            out.flush()?;
            Ok(all)
        })
    }

    /// The decoder, once it is known to be able to do what is asked.
    fn prepare(
        &self,
        name: &DecoderName,
        code: &Code,
        conditions: Conditions,
    ) -> Result<AnyDecoder> {
        let (mut decoder, short) = (name.build(code)?, name.entry().name());
        let advice = match conditions == Conditions::llrs().with_simd(self.simd) {
            true => " (--sigma, --p or --erasure says what the channel was)",
            false => "",
        };
        decoder.prepare(&conditions).map_err(|error| format!("{short}: {error}{advice}"))?;
        if self.write == Written::Posteriors {
            let trial = Received::from_values(vec![1.0; code.n()], conditions)?;
            decoder.decode_with_posteriors(&trial).map_err(|error| format!("{short}: {error}"))?;
        }
        Ok(decoder)
    }

    /// Passes each batch of frames to `work`, and reports those that it did not decode.
    fn pump(
        &self,
        batches: impl Iterator<
            Item = Vec<std::result::Result<Vec<f32>, tanner::channels::files::Error>>,
        >,
        code: &Code,
        conditions: Conditions,
        mut work: impl FnMut(&[Received]) -> Result<Vec<Decoded>>,
    ) -> Result {
        let scale = if self.channel.samples { 1.0 } else { conditions.llr_scale() };
        let receive = |mut values: Vec<f32>, number: u64| -> Result<Received> {
            values.iter_mut().for_each(|value| *value /= scale);
            let frame = Received::from_values(values, conditions)?;
            let frame =
                if self.pipe.whole { frame } else { frame.depuncture(code.puncturing())? };
            Ok(frame.with_key(Key::new(self.seed).with(number)))
        };
        let (mut done, mut failed) = (0, 0);
        for batch in batches {
            if done == 0 && matches!(batch.first(), Some(Ok(values)) if looks_like_bits(values)) {
                streams::note(
                    "the first frame has only 0s and 1s, which as LLRs mean erased and 0; \
                     write a hard 0 as 1, and a hard 1 as -1",
                );
            }
            let numbered = batch.into_iter().zip(done..);
            let (frames, outcome) = until_error(numbered.map(|(values, at)| receive(values?, at)));
            for decoded in work(&frames)? {
                done += 1;
                failed += u64::from(!decoded.is_codeword());
                if !decoded.is_codeword() && !self.quiet {
                    streams::say(format_args!("frame {done} failed: {}", fault(code, &decoded)?));
                }
            }
            outcome?;
        }
        if failed > 0 && !self.quiet {
            streams::say(format_args!("{failed} of {done} frames failed"));
        }
        Ok(())
    }
}

fn fault(code: &Code, decoded: &Decoded) -> Result<String> {
    Ok(match decoded.undecided().weight() {
        0 => format!("unsatisfied checks: {}", code.matrix().syndrome(decoded.word())?.weight()),
        bits => format!("undecided bits: {bits}"),
    })
}

fn looks_like_bits(values: &[f32]) -> bool {
    values.contains(&0.0) && values.contains(&1.0) && values.iter().all(|&x| x == 0.0 || x == 1.0)
}
