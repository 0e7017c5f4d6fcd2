use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use tanner::Code;
use tanner::codes::files::{self, Format};

use crate::code_args::{CODE_HELP, CodeArgs};
use crate::error::Result;
use crate::streams::{self, Output};

const EXAMPLES: &str = "\
Examples:
  tanner convert peg:n=1008:m=504:dv=3 peg.alist
  tanner convert 5g:bg=2:z=52 nr.qc
  tanner convert hamming:n=7 - --to dense --generator";

/// Writes a code's parity-check matrix, or its generator matrix, to a file
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Convert {
    #[arg(help = CODE_HELP)]
    code: PathBuf,

    /// The file to write: .alist, .mtx, .txt, .csv, .qc, .edges or .dot; or - for standard output
    file: PathBuf,

    /// The format to write, whatever the extension: alist, mtx, dense, csv, qc, edge-list or dot
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    /// Writes the systematic generator matrix G in place of H
    #[arg(long)]
    generator: bool,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl Convert {
    pub(crate) fn run(self) -> Result {
        let to_stdout = streams::is_standard(&self.file);
        let format = match self.to {
            Some(format) => format,
            None if to_stdout => Format::Alist,
            None => Format::for_writing(&self.file)?,
        };
        streams::check_overwrite(&self.file, [&self.code])?;
        let code = match self.generator {
            true => Code::new(self.code_args.load_with_encoder(&self.code)?.code.generator()?),
            false => self.code_args.load(&self.code)?.code,
        };
        let notes = if to_stdout {
            let mut out = Output::standard();
            let notes = files::write_to(&mut out, &code, format)?;
            out.flush()?;
            notes
        } else {
            files::write(&self.file, &code, Some(format))?
        };
        notes.iter().for_each(|note| streams::say(format_args!("warning: {note}")));
        Ok(())
    }
}
