use clap::Args;
use tanner::channels::files::{WordReader, WordWriter};

use super::pipe::{Batches, Pipe, until_error};
use crate::code_args::{CodeArgs, with_encoder};
use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  echo 1011 | tanner encode --code hamming:n=7
  tanner encode --code 5g:k=1000:n=2000 messages.txt codewords.txt
  tanner encode --code my.alist --output-format packed messages.npy codewords.bin";

/// Turns each line of k message bits into a line of the bits sent
///
/// The encoder is systematic; `tanner info` says which positions carry the message. For a link a line
/// is a payload, and gives the bits of each transmission in turn.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Encode {
    #[command(flatten)]
    pipe: Pipe,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl Encode {
    pub(crate) fn run(self) -> Result {
        let Self { pipe, code_args } = self;
        let link = with_encoder(code_args.load_link(&pipe.code, None)?)?.link;
        if link.k() == 0 {
            return Err("this code has k = 0, so there is no message to encode".into());
        }
        let (format, input) = (pipe.output_format(false)?, streams::input_name(&pipe.input));
        let source = streams::open(&pipe.input)?;
        let messages = WordReader::with_format(source, link.k(), pipe.input_format())
            .map_err(|error| format!("{}: {error}", input.display()))?
            .named(input);
        let positions = pipe.positions(&link);
        let mut writer = WordWriter::new(pipe.create_output()?, positions.len(), format)?;
        let outcome = Batches::new(messages, link.k(), WordReader::notes)?.try_for_each(|batch| {
            let (messages, outcome) = until_error(batch.into_iter().map(|message| Ok(message?)));
            for message in messages {
                let word = link.encode_blocks(&message)?;
                writer.write_bits(positions.iter().map(|&j| Some(word.get(j))))?;
            }
            writer.flush()?;
            outcome
        });
        let output = writer.finish()?;
        outcome.and_then(|()| output.finish())
    }
}
