//! The facts that take a search of the graph.

use serde_json::json;
use tanner_codes::{Code, LightCodeword};

use super::text::{Facts, few};
use crate::Error;

pub(super) fn cycles(facts: &mut Facts, code: &Code) -> Result<(), Error> {
    let counts = code.cycle_counts()?;
    if !counts.is_empty() {
        let each = counts.iter().map(|(length, count)| format!("{count} of length {length}"));
        facts.line("cycles", few(each, 3));
    }
    // A count can be past 2^64, which JSON allows and `serde_json` does not.
    let members: Vec<_> =
        counts.iter().map(|(length, count)| format!("\"{length}\":{count}")).collect();
    facts.member("cycles", format_args!("{{{}}}", members.join(",")));
    Ok(())
}

/// `distance` is the minimum distance, if that is known by any means.
pub(super) fn lightest(facts: &mut Facts, word: Option<&LightCodeword>, distance: Option<usize>) {
    let bounds = word
        .map(|word| (distance.unwrap_or(word.lower_bound()), distance.unwrap_or(word.weight())));
    facts.member("lightest_codeword", json!(word.map(LightCodeword::positions)));
    facts.member("distance_lower_bound", json!(bounds.map(|bounds| bounds.0)));
    facts.member("distance_upper_bound", json!(bounds.map(|bounds| bounds.1)));
    let (Some(word), Some((lower, _))) = (word, bounds) else { return };
    let verdict = match distance {
        Some(distance) if distance == word.weight() => "proven to be the minimum distance".into(),
        Some(_) => "the search missed the lightest".into(),
        None => format!("only an upper bound on the distance, which is at least {lower}"),
    };
    facts.line("lightest codeword found", format_args!("weight {}: {verdict}", word.weight()));
    facts.line("its positions", few(word.positions(), 64));
}
