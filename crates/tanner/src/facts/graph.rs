//! The facts that take a search of the graph.

use tanner_codes::{Code, LightCodeword};

use super::text::{Facts, few};
use crate::Error;

pub(super) fn cycles(facts: &mut Facts, code: &Code) -> Result<(), Error> {
    let counts = code.cycle_counts()?;
    if !counts.is_empty() {
        let each = counts.iter().map(|(length, count)| format!("{count} of length {length}"));
        facts.line("cycles", few(each, 3));
    }
    facts.member("cycles", counts);
    Ok(())
}

/// `distance` is the minimum distance, if that is known by any means.
pub(super) fn lightest(facts: &mut Facts, word: Option<&LightCodeword>, distance: Option<usize>) {
    let bounds = word
        .map(|word| (distance.unwrap_or(word.lower_bound()), distance.unwrap_or(word.weight())));
    facts.member("lightest_codeword", word.map(LightCodeword::positions));
    facts.member("distance_lower_bound", bounds.map(|bounds| bounds.0));
    facts.member("distance_upper_bound", bounds.map(|bounds| bounds.1));
    let (Some(word), Some((lower, _))) = (word, bounds) else { return };
    let verdict = match distance {
        Some(distance) if distance == word.weight() => "proven to be the minimum distance".into(),
        Some(_) => "the search missed the lightest".into(),
        None => format!("only an upper bound on the distance, which is at least {lower}"),
    };
    facts.line("lightest codeword found", format_args!("weight {}: {verdict}", word.weight()));
    facts.line("its positions", few(word.positions(), 64));
}
