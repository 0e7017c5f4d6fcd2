use std::collections::HashMap;

use tanner_ml::*;

use crate::support::{bch, boxed, code_of, loss};

type Case = HashMap<String, String>;

fn cases(text: &str) -> Vec<Case> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn numbers(field: &str, divisor: f64) -> Vec<f64> {
    field.split(' ').map(|number| number.parse::<f64>().unwrap() / divisor).collect()
}

fn llrs(field: &str, divisor: f64) -> Vec<f32> {
    numbers(field, divisor).into_iter().map(|llr| llr as f32).collect()
}

fn sort_and_match_cases() -> Vec<(Case, Vec<f32>)> {
    let cases = cases(include_str!("../data/sort-and-match.csv"));
    assert_eq!(cases.len(), 96);
    cases
        .into_iter()
        .map(|case| (case.clone(), llrs(&case["theta_times_65536"], 65536.0)))
        .collect()
}

#[test]
fn list_decoders_give_the_golden_words_and_counts() {
    let code = bch(31, 21);
    for (case, llrs) in sort_and_match_cases() {
        let size: usize = case["m"].parse().unwrap();
        let adaptive = AdaptiveSortAndMatchOptions::default().size(size);
        let from_fixed = ExactSortAndMatchOptions::default().start(Start::Fixed);
        for (name, mut decoder) in [
            (
                "phi_n",
                boxed(PatternList::new(&code, PatternListOptions::default().size(size * size))),
            ),
            ("phi_m", boxed(SortAndMatch::new(&code, SortAndMatchOptions::default().size(size)))),
            ("psi", boxed(ExactSortAndMatch::new(&code, from_fixed))),
            ("upsilon_v1", boxed(AdaptiveSortAndMatch::new(&code, adaptive.factor(1)))),
            ("upsilon_v10", boxed(AdaptiveSortAndMatch::new(&code, adaptive))),
            ("upsilon_v100", boxed(AdaptiveSortAndMatch::new(&code, adaptive.factor(100)))),
            (
                "upsilon_v1_skip",
                boxed(AdaptiveSortAndMatch::new(&code, adaptive.factor(1).skip(true))),
            ),
        ] {
            let decoded = decoder.decode_llrs(&llrs).unwrap();
            let at = format!("{name} in case {}", case["case"]);
            let output = if decoded.is_codeword() { decoded.to_string() } else { "fail".into() };
            assert_eq!(output, case[&format!("{name}_output")], "{at}");
            assert_eq!(
                decoded.counters()[0].to_string(),
                case[&format!("{name}_patterns")],
                "{at}"
            );
            if name.starts_with("upsilon") {
                assert_eq!(
                    decoded.counters()[1].to_string(),
                    case[&format!("{name}_capped")],
                    "{at}"
                );
            }
        }
    }
}

#[test]
fn the_trellis_gives_the_golden_words_at_every_simd_level() {
    let mut decoder = MaximumLikelihood::new(&bch(31, 21), Default::default()).unwrap();
    let cases = sort_and_match_cases();
    for level in SimdLevel::available() {
        let frame = |llrs: &[f32]| Received::from_llrs(llrs).unwrap().with_simd(level);
        let frames: Vec<_> = cases.iter().map(|(_, llrs)| frame(llrs)).collect();
        for (decoded, (case, llrs)) in
            batch::decode_all(&mut decoder, &frames).unwrap().iter().zip(&cases)
        {
            assert_eq!(decoded.to_string(), case["ml_output"]);
            let least: f64 = case["ml_loss_times_65536"].parse().unwrap();
            assert_eq!(loss(decoded.word(), llrs) * 65536.0, least);
        }
    }
}

#[test]
fn symbol_map_gives_the_golden_posteriors_on_the_tree_code() {
    let tree = code_of(7, [vec![0, 3, 4], vec![0, 1, 5], vec![1, 2, 6]]);
    let mut decoder = SymbolMap::new(&tree).unwrap();
    let cases = cases(include_str!("../data/tree-posteriors.csv"));
    assert!(cases.len() > 20);
    for case in cases {
        let received = Received::from_llrs(llrs(&case["llr_1024"], 1024.0)).unwrap();
        let decoded = decoder.decode_with_posteriors(&received).unwrap();
        let expected = numbers(&case["posterior_llr"], 1.0);
        for (ours, theirs) in decoded.posteriors().unwrap().iter().zip(expected) {
            assert!((ours - theirs).abs() < 1e-6, "case {}: {ours}, not {theirs}", case["case"]);
        }
    }

    let llr = 9f32.ln();
    let decoded = decoder.decode_llrs(&[llr, llr, -llr, llr, llr, llr, llr]).unwrap();
    assert_eq!((decoded.to_string().as_str(), decoded.is_codeword()), ("0010000", false));
}
