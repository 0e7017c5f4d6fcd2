//! Vectors from independent implementations of the sum-product paper and the Kruskal paper.

use std::collections::HashMap;

use tanner_message_passing::{
    Code, Conditions, Decoded, Decoder, Matrix, Precision, Probability, Received, SimdLevel, Stop,
    SumProduct, SumProductOptions, Tie, Word, batch, operations,
};

use crate::support::{SCHEDULES, data, small_code, stored_code};

type Case = HashMap<String, String>;

fn cases(name: &str) -> Vec<Case> {
    let mut reader = csv::Reader::from_path(data(name)).unwrap();
    let cases: Vec<Case> = reader.deserialize().map(Result::unwrap).collect();
    assert!(cases.len() >= 30);
    cases
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(' ').map(|number| number.parse().unwrap()).collect()
}

fn frame(case: &Case) -> Received {
    let llrs: Vec<_> = numbers(&case["llr_1024"]).iter().map(|llr| (llr / 1024.0) as f32).collect();
    Received::from_llrs(llrs).unwrap()
}

fn assert_close(found: &[f64], expected: &str, tolerance: f64) {
    assert_eq!(found.len(), numbers(expected).len());
    for (found, expected) in found.iter().zip(numbers(expected)) {
        assert!((found - expected).abs() <= tolerance, "{found} for {expected}");
    }
}

/// Decodes with posteriors, having checked that every SIMD level gives the same word.
fn decode(code: &Code, options: SumProductOptions, frame: &Received) -> Decoded {
    let mut decoder = SumProduct::new(code, options).unwrap();
    for level in SimdLevel::available() {
        let tuned = batch::decode_all(&mut decoder, &[frame.clone().with_simd(level)]).unwrap();
        assert_eq!(tuned, [decoder.decode(frame).unwrap()]);
    }
    decoder.decode_with_posteriors(frame).unwrap()
}

fn unstopped(precision: Precision, iterations: u32) -> SumProductOptions {
    SumProductOptions::default().precision(precision).iterations(iterations).stop(Stop::Never)
}

#[test]
fn sum_product_is_exact_on_a_tree() {
    let tree = stored_code("sum-product/h1.alist");
    for case in cases("sum-product/golden_h1.csv") {
        for (precision, tolerance) in [(Precision::F64, 1e-6), (Precision::F32, 1e-3)] {
            for (schedule, iterations) in SCHEDULES.into_iter().flat_map(|s| [(s, 3), (s, 20)]) {
                let options = unstopped(precision, iterations).schedule(schedule);
                let decoded = decode(&tree, options, &frame(&case));
                assert_close(decoded.posteriors().unwrap(), &case["posterior_llr"], tolerance);
            }
        }
    }
}

#[test]
fn the_distributive_law_cuts_110_operations_to_26_and_changes_no_posterior() {
    let tree = stored_code("sum-product/h1.alist");
    for case in cases("sum-product/golden_h1.csv") {
        for (method, counts) in [operations::by_enumeration, operations::by_distributive_law]
            .into_iter()
            .zip([(96, 14), (20, 6)])
        {
            let all = (0..7).map(|bit| method(&tree, frame(&case).values(), bit).unwrap());
            let all: Vec<_> = all.collect();
            assert_eq!((all[0].multiplications(), all[0].additions()), counts);
            let llrs: Vec<_> = all.iter().map(operations::Marginal::llr).collect();
            assert_close(&llrs, &case["posterior_llr"], 1e-6);
        }
    }
}

#[test]
fn flooding_gives_the_golden_words_in_the_golden_iterations() {
    let code = small_code();
    for case in cases("sum-product/golden_decode.csv") {
        for precision in [Precision::F32, Precision::F64] {
            let options = unstopped(precision, case["max_iterations"].parse().unwrap());
            let decoded = decode(&code, options.stop(Stop::Codeword), &frame(&case));
            assert_eq!(decoded.to_string(), case["word"]);
            assert_eq!(decoded.iterations().to_string(), case["iterations"]);
            assert_eq!(decoded.is_codeword(), case["valid"] == "1");
        }
    }
}

#[test]
fn flooding_gives_the_golden_posteriors() {
    let (code, inputs) = (small_code(), cases("sum-product/golden_decode.csv"));
    for case in cases("sum-product/golden_posteriors.csv") {
        let frame = frame(&inputs[case["case"].parse::<usize>().unwrap()]);
        for (precision, tolerance) in [(Precision::F64, 1e-5), (Precision::F32, 1e-3)] {
            let options = unstopped(precision, case["iterations"].parse().unwrap());
            let decoded = decode(&code, options, &frame);
            assert_close(decoded.posteriors().unwrap(), &case["posterior_llr"], tolerance);
        }
    }
}

fn dense_code(text: &str) -> Code {
    let rows: Vec<Word> = text.split('/').map(|row| row.parse().unwrap()).collect();
    Code::new(Matrix::from_words(rows[0].len(), &rows).unwrap())
}

fn over_bsc(word: Word, p: f64) -> Received {
    let conditions = Conditions::symbols(Probability::new(p).unwrap(), Probability::ZERO).unwrap();
    let erasures = Word::zeros(word.len());
    Received::from_symbols(word, erasures, conditions).unwrap()
}

#[test]
fn kruskal_trees_decode_as_in_exact_arithmetic_under_both_tie_rules() {
    for case in cases("kruskal-codes/golden_decode.csv") {
        let code = dense_code(&case["h"]);
        let frame = over_bsc(case["received"].parse().unwrap(), case["p"].parse().unwrap());
        let options = unstopped(Precision::F64, case["lmax"].parse().unwrap());

        let text = decode(&code, options.tie(Tie::Zero).stop(Stop::Codeword), &frame);
        assert_eq!(text.to_string(), case["word_text"]);
        assert_eq!(text.iterations().to_string(), case["iterations_text"]);

        let appendix = decode(&code, options.tie(Tie::One), &frame);
        assert_eq!(appendix.to_string(), case["word_appendix"]);
        let ones = appendix.posteriors().unwrap().iter().map(|llr| 1.0 / (1.0 + llr.exp()));
        assert_close(&ones.collect::<Vec<_>>(), &case["q1"], 1e-9);

        let ties = appendix.word().weight()
            - decode(&code, options.tie(Tie::Zero), &frame).word().weight();
        assert_eq!(ties.to_string(), case["ties"]);
    }
}

#[test]
fn rounding_breaks_no_tie_of_a_distance_two_tree_at_any_crossover() {
    let code = dense_code("111/100");
    let error_rate = |options, p: f64| -> f64 {
        let words = (0..8).map(|bits| Word::from_blocks(vec![bits], 3));
        let fails =
            |word: &Word| !decode(&code, options, &over_bsc(word.clone(), p)).word().is_zero();
        let chance = |flips: i32| p.powi(flips) * (1.0 - p).powi(3 - flips);
        words.filter(fails).map(|word| chance(word.weight() as i32)).sum()
    };
    for schedule in SCHEDULES {
        let options = unstopped(Precision::F64, 3).schedule(schedule);
        for p in (1..50).map(|percent| f64::from(percent) / 100.0) {
            assert!((error_rate(options.tie(Tie::One), p) - (2.0 * p - p * p)).abs() < 1e-12);
            assert!((error_rate(options.tie(Tie::Zero), p) - p * p).abs() < 1e-12);
        }
        assert_eq!(error_rate(options.tie(Tie::One), 0.5), 1.0);
        assert_eq!(error_rate(options.tie(Tie::Zero), 0.5), 0.0);
    }
}
