//! What is written for each decoded frame.

use clap::ValueEnum;
use tanner::channels::files::{FrameFormat, FrameWriter, WordWriter};
use tanner::{Decoded, Link};

use crate::commands::pipe::Pipe;
use crate::error::Result;
use crate::streams::{self, Output};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Written {
    /// The bits at the positions that were read
    Word,
    /// All n bits of each code block, punctured and shortened ones included
    Codeword,
    /// The k message bits, or a link's payload
    Message,
    /// The posterior LLRs at the positions that were read
    Posteriors,
    /// Those at all n positions
    #[value(skip)]
    AllPosteriors,
}

enum Values {
    Bits(WordWriter<Output>),
    /// With the sign that a posterior of a 0 is written with.
    Posteriors(FrameWriter<Output>, f32),
}

pub(super) struct Writer {
    values: Values,
    positions: Vec<usize>,
    /// Whether an undecided bit would be lost, and the user has not yet been told of one.
    hides_undecided: bool,
}

impl Writer {
    pub(super) fn create(pipe: &Pipe, link: &Link, written: Written, sign: f32) -> Result<Self> {
        let positions = match written {
            Written::Codeword | Written::AllPosteriors => (0..link.n()).collect(),
            Written::Message => link.payload_positions(),
            Written::Word | Written::Posteriors => pipe.positions(link),
        };
        let is_soft = matches!(written, Written::Posteriors | Written::AllPosteriors);
        let format = pipe.output_format(is_soft)?;
        let (out, len) = (pipe.create_output()?, positions.len());
        let values = match is_soft {
            true => Values::Posteriors(FrameWriter::new(out, len, format), sign),
            false => Values::Bits(WordWriter::new(out, len, format)?),
        };
        Ok(Self { values, positions, hides_undecided: format == FrameFormat::Packed })
    }

    /// Writes the frames, and passes them on to whoever is waiting at the end of a pipe.
    pub(super) fn write<'a>(&mut self, frames: impl IntoIterator<Item = &'a Decoded>) -> Result {
        let positions = || self.positions.iter().copied();
        match &mut self.values {
            Values::Bits(writer) => {
                for decoded in frames {
                    let bit = |j| (!decoded.undecided().get(j)).then(|| decoded.word().get(j));
                    writer.write_bits(positions().map(bit))?;
                    if self.hides_undecided && positions().any(|j| bit(j).is_none()) {
                        streams::warn("packed bits cannot show an undecided bit, so it is 0");
                        self.hides_undecided = false;
                    }
                }
                Ok(writer.flush()?)
            }
            Values::Posteriors(writer, sign) => {
                for llrs in frames.into_iter().filter_map(Decoded::posteriors) {
                    writer
                        .write(&positions().map(|j| *sign * llrs[j] as f32).collect::<Vec<_>>())?;
                }
                Ok(writer.flush()?)
            }
        }
    }

    /// Completes what was written. The caller [finishes](Output::finish) the output if all went well.
    pub(super) fn complete(self) -> Result<Output> {
        Ok(match self.values {
            Values::Bits(writer) => writer.finish(),
            Values::Posteriors(writer, _) => writer.finish(),
        }?)
    }
}
