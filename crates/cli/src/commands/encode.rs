use std::io::Write;

use clap::Args;
use tanner::channels::files::WordReader;

use super::pipe::{Batches, Pipe, line, until_error};
use crate::code_args::CodeArgs;
use crate::{Result, streams};

const EXAMPLES: &str = "\
Examples:
  echo 1011 | tanner encode --code hamming:n=7
  tanner encode --code 5g:k=1000:n=2000 messages.txt codewords.txt";

/// Turns each line of k message bits into a line of the bits sent
///
/// The encoder is systematic; `tanner info` says which positions carry the message.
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
        let code = code_args.load_with_encoder(&pipe.code)?.code;
        if code.k() == 0 {
            return Err("this code has k = 0, so there is no message to encode".into());
        }
        let input = streams::input_name(&pipe.input);
        let messages = WordReader::new(streams::open(&pipe.input)?, code.k())
            .map_err(|error| format!("{}: {error}", input.display()))?
            .named(input);
        let mut batches = Batches::new(messages, code.k(), WordReader::notes)?.peekable();
        let (positions, mut out) = (pipe.positions(&code), pipe.create_output(&mut batches)?);
        for batch in batches {
            let (messages, outcome) = until_error(batch.into_iter().map(|message| Ok(message?)));
            for message in messages {
                let word = code.encoder().encode(&message)?;
                out.write_all(&line(&positions, |j| b'0' + u8::from(word.get(j))))?;
            }
            out.flush()?;
            outcome?;
        }
        Ok(())
    }
}
