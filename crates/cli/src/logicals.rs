//! The flags that give a quantum code's logical operators.

use std::path::PathBuf;

use clap::Args;
use tanner::codes::files::{self, ReadOptions};
use tanner::{Code, Logicals};

use crate::error::Result;
use crate::streams;

#[derive(Args)]
#[command(next_help_heading = "Quantum codes")]
pub(crate) struct LogicalArgs {
    /// A matrix file with a logical operator in each row. A frame is then in error only if the
    /// error plus the guess has a syndrome, or flips one of them
    #[arg(long, value_name = "FILE")]
    logicals: Option<PathBuf>,

    /// Which matrix of that file, if it has several
    #[arg(long, value_name = "NAME", requires = "logicals")]
    logicals_variable: Option<String>,
}

impl LogicalArgs {
    pub(crate) fn load(&self, code: &Code) -> Result<Option<Logicals>> {
        let Some(path) = &self.logicals else { return Ok(None) };
        let options =
            self.logicals_variable.iter().fold(ReadOptions::default(), |o, name| o.variable(name));
        // The reader's advice names the flag that applies to the code.
        let reading = files::read(path, &options)
            .map_err(|error| error.to_string().replace("--variable", "--logicals-variable"))?;
        for note in &reading.notes {
            let kind = if note.is_warning() { "warning" } else { "note" };
            streams::say(format_args!("{kind}: {}: {note}", path.display()));
        }
        let logicals = Logicals::new(code, reading.code.matrix().clone());
        Ok(Some(logicals.map_err(|error| format!("{}: {error}", path.display()))?))
    }
}
