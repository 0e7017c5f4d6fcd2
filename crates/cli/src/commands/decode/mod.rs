//! `tanner decode`: its arguments, and the loop from the input through the decoder to the output.

mod decoding;
mod input;
mod output;
mod records;
mod report;
mod sign;
mod syndromes;

use clap::Args;
use tanner::channels::files::FrameReader;
use tanner::sim::parse_count;
use tanner::{DecoderName, Delivered, Key, SimdLevel};

use self::decoding::Decoding;
use self::input::{InputArgs, Receiver};
use self::output::{Writer, Written};
use self::records::{RecordArgs, Records};
use self::report::Report;
use self::sign::SignCheck;
use self::syndromes::SyndromeArgs;
use super::decoder_help;
use super::pipe::{Batches, Pipe, until_error};
use crate::Result;
use crate::code_args::{CodeArgs, with_encoder};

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
    pipe: Pipe,

    #[arg(long, help = decoder_help("The decoder, as name:key=value:..."))]
    decoder: String,

    /// What to write for each frame
    #[arg(long, value_name = "WHAT", default_value = "word")]
    write: Written,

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
    record_args: RecordArgs,

    #[command(flatten)]
    input_args: InputArgs,

    #[command(flatten)]
    syndrome_args: SyndromeArgs,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl Decode {
    pub(crate) fn run(self) -> Result {
        let (name, pipe) = (self.decoder.parse::<DecoderName>()?, &self.pipe);
        if self.syndrome_args.syndromes {
            return self.run_on_syndromes(&name);
        }
        let conditions = self.input_args.conditions()?.with_simd(self.simd);
        let loaded = self.code_args.load_link(&pipe.code, None)?;
        let link =
            &if self.write == Written::Message { with_encoder(loaded)? } else { loaded }.link;
        let receiver = Receiver::new(link, conditions, &self.input_args, pipe.whole);
        let posteriors = self.write == Written::Posteriors;
        let mut decoding = Decoding::new(&name, link, receiver.conditions(), posteriors)?;
        let len = pipe.positions(link).len();
        let reader = self.input_args.open(pipe, len)?;
        let mut records = Records::create(&self.record_args, pipe, link, decoding.decoder())?;
        let mut writer = Writer::create(pipe, link, self.write, self.input_args.sign())?;

        let mut report = Report::new(self.quiet);
        let mut sign = SignCheck::new(self.input_args.positive_is_one);
        let passes = |decoding: &mut Decoding, values: &[f32]| {
            let blocks = receiver.receive(values, Key::new(self.seed))?;
            Ok(link.deliver(decoding.decode(&blocks)?)?[0].passed())
        };
        let outcome = Batches::new(reader, len, FrameReader::notes)?.try_for_each(|batch| {
            let (lines, outcome) = until_error(batch.into_iter().map(|values| Ok(values?)));
            let mut blocks = Vec::new();
            for (values, number) in lines.iter().zip(report.done()..) {
                blocks.extend(receiver.receive(values, Key::new(self.seed).with(number))?);
            }
            let frames = link.deliver(decoding.decode(&blocks)?)?;
            writer.write(frames.iter().map(Delivered::frame))?;
            for ((frame, values), blocks) in
                frames.iter().zip(&lines).zip(blocks.chunks(link.blocks()))
            {
                report.record(frame.passed(), || report::fault(link, frame))?;
                records.record(report.done(), &blocks[0], frame)?;
                if !frame.passed() {
                    sign.keep(values);
                }
            }
            if sign.is_ready() && report.most_failed() {
                sign.judge(|values| passes(&mut decoding, values))?;
            }
            outcome
        });
        let output = writer.complete()?;
        outcome?;
        output.finish()?;
        records.finish()?;
        report.finish(link);
        if report.most_failed() {
            sign.judge(|values| passes(&mut decoding, values))?;
        }
        Ok(())
    }
}
