//! The facts of a code.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::graph;
use super::text::{Facts, few};
use crate::names::spell_positions;
use crate::{Code, Error, Link, Loaded, Matrix};

/// Enumerating this many 64-bit blocks of codewords takes under a second.
const QUICK_ENUMERATION: f64 = (1 << 28) as f64;

/// The slow facts that [`of_code`] is to find too. By default it finds none.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Searches {
    weights: bool,
    cycles: bool,
    distance_seed: Option<u64>,
}

impl Searches {
    /// Finds the distance and the weights even where that takes some seconds.
    pub fn weights(self, weights: bool) -> Self {
        Self { weights, ..self }
    }

    /// Counts the cycles of the three shortest lengths.
    pub fn cycles(self, cycles: bool) -> Self {
        Self { cycles, ..self }
    }

    /// With a seed, searches for the [lightest codeword](Code::lightest_codeword).
    pub fn distance(self, seed: Option<u64>) -> Self {
        Self { distance_seed: seed, ..self }
    }
}

/// A code's size, rank, degrees and cycles, and for a small one its distance.
///
/// Everything but k and the rate is about the whole of H, punctured columns included.
pub fn of_code(loaded: &Loaded, searches: Searches) -> Result<Facts, Error> {
    let (code, mut facts) = (&loaded.code, Facts::default());
    code.try_encoder()?;
    facts.add("code", "code", &*loaded.name);
    facts.add("code_id", "id", loaded.link.id());
    facts.add("format", "format", loaded.format.map(|format| format.name()));
    if !loaded.link.is_plain() {
        link(&mut facts, loaded);
    }
    sizes(&mut facts, &loaded.link);
    edges(&mut facts, code.matrix());
    if searches.cycles {
        graph::cycles(&mut facts, code)?;
    }
    let word = searches.distance_seed.map(|seed| code.lightest_codeword(seed)).transpose()?;
    let word = word.flatten();
    let proven = word.as_ref().filter(|word| word.is_proven()).map(|word| word.weight());
    let distance = weights(&mut facts, code, searches.weights, proven);
    if searches.distance_seed.is_some() {
        graph::lightest(&mut facts, word.as_ref(), distance);
    }
    let warnings = warnings(code);
    warnings.iter().for_each(|warning| facts.line("warning", warning));
    facts.member("warnings", warnings);
    Ok(facts)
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
        facts.member(key, positions);
        if !positions.is_empty() {
            facts.line(label, few(spell_positions(positions, ",").split(','), 8));
        }
    }
    facts.add("lifting", "lifting", code.quasi_cyclic().map(|table| table.lifting()));
}

fn edges(facts: &mut Facts, matrix: &Matrix) {
    facts.add("ones", "ones", matrix.ones());
    let mut degrees = |key, label, counts: BTreeMap<usize, usize>| {
        let each = counts.iter().map(|(degree, count)| format!("{count} of degree {degree}"));
        facts.line(label, few(each, 30));
        facts.member(key, counts);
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
            facts.notes.push(why.to_string());
        }
        let distance = distance.ok().flatten().flatten().or(proven);
        facts.add("minimum_distance", "minimum distance", distance);
        facts.member("weight_distribution", None::<()>);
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
    let number = |digits| RawValue::from_string(digits).expect("digits are a number");
    facts.member("weight_distribution", Vec::from_iter(counts.into_iter().map(number)));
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
