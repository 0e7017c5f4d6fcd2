//! `tanner decode`: the loop from the input through the decoder to the output.

mod args;
mod decoding;
mod input;
mod output;
mod records;
mod report;
mod sign;
mod syndromes;

use tanner::channels::files::FrameReader;
use tanner::{DecoderName, Delivered, Key};

pub(super) use self::args::Decode;
use self::decoding::Decoding;
use self::input::Receiver;
use self::output::{Writer, Written};
use self::records::Records;
use self::report::Report;
use self::sign::SignCheck;
use super::pipe::{Batches, until_error};
use crate::code_args::with_encoder;
use crate::error::Result;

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
