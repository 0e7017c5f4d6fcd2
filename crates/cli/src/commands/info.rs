use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use tanner::names::spell_positions;
use tanner::{Code, Link, Loaded, Matrix};

use super::graph_facts;
use crate::code_args::{CODE_HELP, CodeArgs, with_encoder};
use crate::table::{Facts, few};
use crate::{Result, streams};

/// Enumerating this many 64-bit blocks of codewords takes under a second.
const QUICK_ENUMERATION: f64 = (1 << 28) as f64;

const EXAMPLES: &str = "\
Examples:
  tanner info my.alist
  tanner info bch:n=31:k=21 --json
  tanner info tanner:n=155 --cycles --distance
  tanner info shifts.txt --lifting 16 --puncture 0..32";

/// Describes a code: its size, rank, degrees and cycles, and for a small one its distance
///
/// Everything but k and the rate is about the whole of H, punctured columns included. For a link, k is
/// the payload, the bits sent are those of one transmission, and H is that of one code block.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Info {
    #[arg(help = CODE_HELP)]
    code: PathBuf,

    /// Prints one JSON object, with every list in full
    #[arg(long)]
    json: bool,

    /// Finds the distance and the weights even where that takes some seconds
    #[arg(long)]
    weights: bool,

    /// Counts the cycles of the three shortest lengths
    #[arg(long)]
    cycles: bool,

    /// Searches for some seconds for the lightest codeword, and says whether its weight is the
    /// minimum distance or only an upper bound
    #[arg(long)]
    distance: bool,

    /// Picks another search for --distance
    #[arg(long, value_name = "N", default_value_t = 1, requires = "distance")]
    seed: u64,

    #[command(flatten)]
    code_args: CodeArgs,
}

impl Info {
    pub(crate) fn run(self) -> Result {
        let loaded = with_encoder(self.code_args.load_link(&self.code, None)?)?;
        let mut facts = Facts::default();
        facts.add("code", "code", &*loaded.name);
        facts.add("code_id", "id", loaded.link.id());
        facts.add("format", "format", loaded.format.map(|format| format.name()));
        if !loaded.link.is_plain() {
            link(&mut facts, &loaded);
        }
        sizes(&mut facts, &loaded.link);
        graph(&mut facts, loaded.code.matrix());
        if self.cycles {
            graph_facts::cycles(&mut facts, &loaded.code)?;
        }
        let word = if self.distance { loaded.code.lightest_codeword(self.seed)? } else { None };
        let proven = word.as_ref().filter(|word| word.is_proven()).map(|word| word.weight());
        let distance = weights(&mut facts, &loaded.code, self.weights, proven);
        if self.distance {
            graph_facts::lightest(&mut facts, word.as_ref(), distance);
        }
        let warnings = warnings(&loaded.code);
        warnings.iter().for_each(|warning| facts.line("warning", warning));
        facts.member("warnings", json!(warnings));
        streams::print(facts.render(self.json))
    }
}

fn link(facts: &mut Facts, Loaded { link, modem, .. }: &Loaded) {
    facts.add("modulation", "modulation", modem.as_ref().map(ToString::to_string));
    facts.add("transmissions", "transmissions", link.transmissions());
    facts.add("code_blocks", "code blocks", link.blocks());
    facts.add("block_k", "message bits of each", link.code().k());
    for &(key, value) in link.parameters() {
        facts.add(key, &key.replace('_', " "), value);
    }
}

fn sizes(facts: &mut Facts, link: &Link) {
    let code = link.code();
    facts.add("n", "n (bits)", code.n());
    facts.add("m", "m (checks)", code.matrix().m());
    facts.add("rank", "rank", code.rank());
    facts.add(
        "k",
        if link.is_checked() { "k (payload bits)" } else { "k (message bits)" },
        link.k(),
    );
    facts.add("sent", "bits sent", link.sent_len());
    facts.add(
        "rate",
        if link.transmissions() > 1 { "rate (for Eb/N0)" } else { "rate (k / sent)" },
        link.rate(),
    );
    for (key, label, positions) in [
        ("punctured", "punctured", code.puncturing().punctured()),
        ("shortened", "shortened", code.puncturing().shortened()),
        ("message_positions", "message positions", code.encoder().message_positions()),
    ] {
        facts.member(key, json!(positions));
        if !positions.is_empty() {
            facts.line(label, few(spell_positions(positions, ",").split(','), 8));
        }
    }
    facts.add("lifting", "lifting", code.quasi_cyclic().map(|table| table.lifting()));
}

fn graph(facts: &mut Facts, matrix: &Matrix) {
    facts.add("ones", "ones", matrix.ones());
    let mut degrees = |key, label, counts: BTreeMap<usize, usize>| {
        let each = counts.iter().map(|(degree, count)| format!("{count} of degree {degree}"));
        facts.line(label, few(each, 30));
        let members: Vec<_> = counts.iter().map(|(d, count)| format!("\"{d}\":{count}")).collect();
        facts.member(key, format_args!("{{{}}}", members.join(",")));
    };
    degrees("column_degrees", "bits", matrix.column_degrees());
    degrees("row_degrees", "checks", matrix.row_degrees());
    let girth = matrix.girth();
    facts.add("girth", "girth", girth);
    if girth.is_none() {
        facts.line("girth", "none: there is no cycle");
    }
    facts.add("four_cycles", "4-cycles", matrix.four_cycles());
}

/// The distance and the weights, unless the code and its dual are both too large to enumerate.
/// Gives the distance, for which one that a search has `proven` can stand in.
fn weights(facts: &mut Facts, code: &Code, asked: bool, proven: Option<usize>) -> Option<usize> {
    let words = (code.k().min(code.n() - code.k()) as f64).exp2();
    let wanted = asked || words * code.n().div_ceil(64) as f64 <= QUICK_ENUMERATION;
    let Some(Ok(counts)) = wanted.then(|| code.weight_distribution()) else {
        let distance = wanted.then(|| code.minimum_distance()).transpose();
        if let (Err(why), true) = (&distance, asked) {
            streams::note(why);
        }
        let distance = distance.ok().flatten().flatten().or(proven);
        facts.add("minimum_distance", "minimum distance", distance);
        facts.member("weight_distribution", "null");
        return distance;
    };
    // The counts can be far past 2^64, which JSON allows and `serde_json` does not.
    let counts: Vec<_> = counts.iter().map(ToString::to_string).collect();
    let found = || counts.iter().enumerate().skip(1).filter(|(_, count)| *count != "0");
    let distance = found().next().map(|(weight, _)| weight);
    facts.add("minimum_distance", "minimum distance", distance);
    if distance.is_some() {
        let each = found().map(|(weight, count)| format!("{count} of weight {weight}"));
        facts.line("codewords", few(each, 6));
    }
    facts.member("weight_distribution", format_args!("[{}]", counts.join(",")));
    distance
}

fn warnings(code: &Code) -> Vec<String> {
    let matrix = code.matrix();
    let pairs = |pairs: Vec<(usize, usize)>| {
        few(pairs.iter().map(|(first, repeat)| format!("{repeat} repeats {first}")), 4)
    };
    let lists = [
        ("empty columns, whose bits nothing protects", few(matrix.empty_columns(), 8)),
        ("repeated columns, each a codeword of weight 2", pairs(matrix.repeated_columns())),
        ("empty rows", few(matrix.empty_rows(), 8)),
        ("repeated rows", pairs(matrix.repeated_rows())),
    ];
    let found = lists.into_iter().filter(|(_, list)| !list.is_empty());
    let mut warnings: Vec<_> = found.map(|(what, list)| format!("{what}: {list}")).collect();
    if code.k() == 0 {
        warnings.push("k is 0: the only codeword is the zero word".into());
    }
    warnings
}
