//! Names, position lists and degree lists, as people type them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tanner::names::{parse_degrees, parse_positions, spell_positions};
use tanner::{CodeName, DecoderName};

use crate::fixtures::variants;

fn refusal(text: &str) -> String {
    text.parse::<DecoderName>().unwrap_err().to_string()
}

#[test]
fn a_full_name_spells_every_key_reads_back_and_fits_a_csv_cell() {
    for name in variants() {
        let text = name.to_string();
        assert_eq!(text.parse(), Ok(name.clone()));
        let keys: usize = name.stages().map(|stage| stage.entry().keys().len()).sum();
        let added_later = [("sweep", "none"), ("symbol-bits", "auto")];
        let unspelt =
            added_later.iter().filter(|(key, default)| name.value(key) == Some(default)).count();
        assert_eq!(text.matches('=').count(), keys - unspelt);
        assert!(!text.contains([',', ' ', '"', '/']), "{text}");
    }
}

#[test]
fn names_are_equal_however_they_are_typed() {
    let name = |text: &str| text.parse::<DecoderName>().unwrap();
    assert_eq!(name("min-sum"), name("min-sum:iterations=5e1:scale=.750:offset=-0"));
    assert_ne!(name("min-sum"), name("min-sum:scale=0.751"));
}

#[test]
fn a_plus_parts_decoders_but_not_numbers_and_a_released_name_keeps_its_spelling() {
    let spell = |text: &str| text.parse::<DecoderName>().unwrap().to_string();
    assert_eq!(
        spell("wbf:iterations=1e+2:alpha=+1 + osd"),
        "wbf:iterations=100:alpha=1+osd:order=2"
    );
    assert_eq!(spell("osd:sweep=7"), "osd:order=2:sweep=7");
    assert!(refusal(&["none"; 17].join("+")).contains("16 decoders at most"));

    let names = DecoderName::expand("min-sum:scale=0.5/0.75+osd:order=0/2").unwrap();
    let labels: Vec<_> = names.iter().map(|name| name.label(&names)).collect();
    assert_eq!((labels.len(), &*labels[3]), (4, "min-sum:scale=0.75+osd:order=2"));
}

#[test]
fn alternatives_give_each_combination_once() {
    let names =
        DecoderName::expand("min-sum:scale=0.7/0.8/0.70:schedule=layered/flooding").unwrap();
    let mut found: Vec<_> = names
        .iter()
        .map(|name| ["scale", "schedule"].map(|key| name.value(key).unwrap()))
        .collect();
    found.sort_unstable();
    let expected =
        [["0.7", "flooding"], ["0.7", "layered"], ["0.8", "flooding"], ["0.8", "layered"]];
    assert_eq!(found, expected);

    let many = (0..40).map(|value| value.to_string()).collect::<Vec<_>>().join("/");
    assert!(DecoderName::expand(&format!("min-sum:offset={many}:iterations={many}")).is_err());
}

#[test]
fn alternatives_may_be_a_list_or_a_range() {
    let expand = |text: &str| DecoderName::expand(text).map_err(|error| error.to_string());
    let slashed = expand("min-sum:scale=0.6/0.7/0.8:iterations=5/10+osd:order=0/1").unwrap();
    for (scales, iterations) in
        [("0.6,0.7,0.8", "5,10"), ("0.6:0.1:0.8", "5:5:10"), (".6,.7:.1:.8", "5, 10")]
    {
        let text = format!("min-sum:scale={scales}:iterations={iterations}+osd:order=0:1:1");
        assert_eq!(expand(&text).as_ref(), Ok(&slashed));
    }
    for value in ["5:20", "5..20", "5;20", "5 20", "20:5:5", "1,000", "0:1e-9:1"] {
        let refusal = expand(&format!("min-sum:iterations={value}")).unwrap_err();
        assert!(refusal.contains("start:step:stop") && refusal.contains(value), "{refusal}");
    }
    assert!(expand("min-sum:iterations=1:0.5:2").unwrap_err().contains("a whole number"));
}

#[test]
fn a_slip_is_answered_with_what_was_meant() {
    for (typed, advice) in [
        ("sum-prodcut", "did you mean 'sum-product'"),
        ("Min_Sum", "did you mean 'min-sum'"),
        ("tabu:tenur=3", "did you mean 'tenure'"),
        ("tabu:iter=3", "did you mean 'iterations'"),
        ("min-sum:schedule=layerd", "did you mean 'layered'"),
        ("bp-osd", "sum-product+osd"),
        ("BP_OSD:order=0", "sum-product+osd"),
        ("bp+osd", "write sum-product"),
        ("grand", "write orbgrand"),
        ("min-sum+ods", "did you mean 'osd'"),
        ("min-sum+", "did you mean 'min-sum'"),
        ("xyzzy", "choose from none, "),
        ("none:scale=1", "it takes none"),
        ("tabu:tenure=3:tenure=3", "given twice"),
        ("tabu:tenure", "key=value"),
        ("tabu:tenure=3,stop=never", "key=value"),
        ("tabu:tenure=-1", "a whole number"),
        ("min-sum:scale=nan", "a finite number"),
        ("min-sum:scale=0.7/0.8", "the limit here is 1"),
    ] {
        assert!(refusal(typed).contains(advice), "{typed}: {}", refusal(typed));
    }
}

#[test]
fn positions_outside_the_code_or_out_of_order_are_refused() {
    assert_eq!(parse_positions("..2,1..=3 9", 10), Ok(vec![0, 1, 2, 3, 9]));
    for text in ["10", "0..11", "0..=10", "5..5", "6..2", "-1", "1-3", "0..18446744073709551615"] {
        assert!(parse_positions(text, 10).is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_name_that_is_read_spells_itself_the_same_way_again(
        text in "(tabu|min-sum|osd|peg|5g|.{0,3})\
                 (:(tenure|scale|order|n|m|z|.?)=[-0-9./e,:]{0,5}(\\PC?)){0,3}"
    ) {
        for name in DecoderName::expand(&text).unwrap_or_default() {
            prop_assert_eq!(name.to_string().parse(), Ok(name));
        }
        if let Ok(name) = text.parse::<CodeName>() {
            prop_assert_eq!(name.to_string().parse(), Ok(name));
        }
    }

    #[test]
    fn overlapping_ranges_give_their_union(
        ranges in prop::collection::vec((0..40usize, 1..10usize), 0..6)
    ) {
        let text: String = ranges.iter().map(|(a, len)| format!("{a}..{},", a + len)).collect();
        let is_in = |j: &usize| ranges.iter().any(|&(a, len)| (a..a + len).contains(j));
        let union: Vec<_> = (0..50).filter(is_in).collect();
        prop_assert_eq!(&parse_positions(&text, 50).unwrap(), &union);
        prop_assert_eq!(parse_positions(&spell_positions(&union, ","), 50).unwrap(), union);
    }

    #[test]
    fn a_polynomial_and_its_pairs_are_the_same_distribution(
        terms in prop::collection::vec((1..100usize, 0.0..1.0f64), 1..6)
    ) {
        let pairs: Vec<_> = terms.iter().map(|(d, share)| format!("{d}:{share}")).collect();
        let powers: Vec<_> = terms.iter().map(|(d, share)| format!("{share}x^{}", d - 1)).collect();
        prop_assert_eq!(&parse_degrees(&pairs.join(",")).unwrap(), &terms);
        prop_assert_eq!(parse_degrees(&powers.join(" + ")).unwrap(), terms);
    }

    #[test]
    fn any_text_gives_a_sound_list_or_a_refusal(text in "[-0-9.,:=x^+*e ]{0,12}\\PC?") {
        if let Ok(positions) = parse_positions(&text, 100) {
            prop_assert!(positions.is_sorted_by(|a, b| a < b) && positions.last() < Some(&100));
        }
        if let Ok(terms) = parse_degrees(&text) {
            prop_assert!(!terms.is_empty() && terms.iter().all(|term| term.1.is_finite()));
        }
    }
}
