use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use tanner::codes::{TrappingSetCount, TrappingSetSearch};
use tanner::facts::columns;

use crate::code_args::{CODE_HELP, CodeArgs};
use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  tanner trapping-sets tanner:n=155 --max-a 8 --max-b 3
  tanner trapping-sets my.alist --max-a 6 --max-b 4 --json";

/// Counts a code's small trapping sets, exhaustively
///
/// An (a, b) set is a bits on which exactly b checks have odd degree. It is connected if its bits are
/// linked through shared checks, and also absorbing if each has more even checks than odd ones. A search
/// that would take days is refused at once.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct TrappingSets {
    #[arg(help = CODE_HELP)]
    code: PathBuf,

    /// The most bits of a set
    #[arg(long, value_name = "A")]
    max_a: usize,

    /// The most checks of odd degree
    #[arg(long, value_name = "B")]
    max_b: usize,

    /// The threads to search with; 0 is one for each core
    #[arg(long, value_name = "N", default_value = "0")]
    threads: usize,

    /// Prints a JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl TrappingSets {
    pub(crate) fn run(self) -> Result {
        let (code, max_a, max_b) = (self.code_args.load(&self.code)?.code, self.max_a, self.max_b);
        let search = TrappingSetSearch::new(&code, max_a, max_b)?.threads(self.threads);
        let counts = search.run();
        if self.json {
            let sets = counts.iter().map(|TrappingSetCount { a, b, connected, absorbing, example, .. }| {
                json!({"a": a, "b": b, "connected": connected, "absorbing": absorbing, "example": example})
            });
            let all = json!({"max_a": max_a, "max_b": max_b, "symmetry": search.symmetry(), "sets": Value::from_iter(sets)});
            return streams::print(format_args!("{all}\n"));
        }
        if counts.is_empty() {
            return streams::print(format_args!(
                "no connected set has a <= {max_a} and b <= {max_b}\n"
            ));
        }
        let mut lines = vec![["(a, b)", "connected", "absorbing"].map(String::from).to_vec()];
        lines.extend(counts.iter().map(|count| {
            vec![
                format!("({}, {})", count.a, count.b),
                count.connected.to_string(),
                count.absorbing.to_string(),
            ]
        }));
        streams::print(columns(&lines, 1))
    }
}
