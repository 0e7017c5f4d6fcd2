use clap::Args;
use clap::builder::PossibleValuesParser;
use tanner::names::Entry;
use tanner::{CodeName, DecoderName};

use crate::error::Result;
use crate::streams;

const WIDTH: usize = 100;
const KEY_WIDTH: usize = 32;

const EXAMPLES: &str = "\
Examples:
  tanner list
  tanner list decoders
  tanner list min-sum";

/// Lists every code and decoder that has a name, with its keys and their defaults
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct List {
    /// Only the codes, only the decoders, or only this name
    #[arg(value_name = "codes|decoders|NAME", value_parser = topics(), hide_possible_values = true)]
    topic: Option<String>,
}

fn topics() -> PossibleValuesParser {
    let names = CodeName::catalogue().chain(DecoderName::catalogue()).map(Entry::name);
    let mut topics: Vec<_> = ["codes", "decoders"].into_iter().chain(names).collect();
    topics.sort_unstable();
    topics.dedup();
    topics.into()
}

impl List {
    pub(crate) fn run(self) -> Result {
        let sections: [(_, _, Vec<_>); 2] = [
            ("codes", "Codes (a key shown as N must be given)", CodeName::catalogue().collect()),
            (
                "decoders",
                "Decoders (the first value is the default; in A+B, B takes the frames that A fails on)",
                DecoderName::catalogue().collect(),
            ),
        ];
        let mut parts = Vec::new();
        for (section, heading, mut entries) in sections {
            if let Some(topic) = self.topic.as_ref().filter(|&topic| topic != section) {
                entries.retain(|entry| entry.name() == topic);
            }
            parts.extend((!entries.is_empty()).then(|| format!("{heading}\n")));
            parts.extend(entries.into_iter().map(describe));
        }
        streams::print(parts.join("\n"))
    }
}

fn describe(entry: &Entry) -> String {
    let mut text = hang(&format!("  {} ", entry.name()), "- ", entry.about());
    for key in entry.keys() {
        text += &hang(&format!("      {key:KEY_WIDTH$} "), "", key.help());
    }
    for example in entry.examples() {
        text += &format!("      e.g. {example}\n");
    }
    text
}

/// `start`, `mark` and then the words of `text`, wrapped so that they stay to the right of both.
fn hang(start: &str, mark: &str, text: &str) -> String {
    let indent = start.len() + mark.len();
    let mut lines = vec![format!("{start}{mark}")];
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() <= WIDTH) {
            Some(line) => *line += &format!("{word} "),
            None => lines.push(format!("{:indent$}{word} ", "")),
        }
    }
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}
