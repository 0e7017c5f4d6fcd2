use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use tanner::codes::files::{self, Format};
use tanner::design::LiftOptions;
use tanner::{CodeSource, facts};

use crate::base;
use crate::error::Result;
use crate::streams::{self, Output};

const EXAMPLES: &str = "\
Examples:
  tanner lift base.txt my.qc --lifting 256 --girth 8 --puncture 4
  tanner lift base.txt chain.qc --lifting 120 --couple 20
  tanner lift 5g:bg=2:z=52 longer.qc --lifting 1000 --seed 2";

/// Lifts a protograph to a quasi-cyclic code, avoiding the short cycles that hurt most
///
/// A base with parallel edges is lifted in two steps, first by a small factor of Z, so that each
/// block has one shift. A .qc file keeps the circulants, which the decoders then use.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Lift {
    /// A file of edge multiplicities, or a quasi-cyclic code with its puncturing
    base: PathBuf,

    /// The file to write, in any format that `convert` writes; or - for standard output
    file: PathBuf,

    /// The number of copies of each row and column of the base
    #[arg(long, value_name = "Z")]
    lifting: usize,

    /// The least girth [default: the largest up to 12 that a short search finds]
    #[arg(long, value_name = "G")]
    girth: Option<usize>,

    /// Columns of the base that are not sent, from 0, such as 0,1; adds to a code's own
    #[arg(long, value_name = "COLUMNS")]
    puncture: Vec<String>,

    #[arg(long, value_name = "L", help = base::COUPLE_HELP)]
    couple: Option<usize>,

    /// Picks one of the many liftings
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,

    /// The format to write, whatever the extension; on standard output it is qc by default
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    /// Prints what was made as one JSON object
    #[arg(long)]
    json: bool,
}

impl Lift {
    pub(crate) fn run(self) -> Result {
        let to_stdout = streams::is_standard(&self.file);
        let format = match self.to {
            _ if to_stdout && self.json => return Err("--json needs a file for the code".into()),
            Some(format) => format,
            None if to_stdout => Format::Qc,
            None => Format::for_writing(&self.file)?,
        };
        streams::check_overwrite(&self.file, [&self.base])?;
        let punctured = self.puncture.join(",");
        let base = base::load(CodeSource::new(&self.base), &punctured, self.couple)?;
        let options = LiftOptions::default().seed(self.seed);
        let code =
            base.lift(self.lifting, self.girth.map_or(options, |girth| options.girth(girth)))?;

        facts::lifting_warning(&code).into_iter().for_each(streams::warn);
        let warn = |note| streams::say(format_args!("warning: {note}"));
        if to_stdout {
            let mut out = Output::standard();
            files::write_to(&mut out, &code, format)?.into_iter().for_each(warn);
            return Ok(out.flush()?);
        }
        files::write(&self.file, &code, Some(format))?.into_iter().for_each(warn);
        streams::print(facts::of_lifting(&base, &code).render(self.json))
    }
}
