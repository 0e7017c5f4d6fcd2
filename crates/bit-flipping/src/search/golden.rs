//! The search against the golden vectors of an independent implementation. They fix NGDBF's noise,
//! which only a test inside the crate can supply.

use std::collections::HashMap;

use tanner_codes::files::{self, ReadOptions};

use super::*;
use crate::batch::decode_all;
use crate::{Forbid, Sigma, SimdLevel, Stop, Tie};

type Row = HashMap<String, String>;

fn path(name: &str) -> String {
    format!("{}/tests/data/tabu-search/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn table(name: &str) -> Vec<Row> {
    csv::Reader::from_path(path(name)).unwrap().deserialize().map(Result::unwrap).collect()
}

fn rule(row: &Row) -> Rule {
    let (kind, forbid) = match row["decoder"].as_str() {
        "gdbf" | "ngdbf" => (Kind::Descent, Forbid::Words),
        "tabu" => (Kind::Tabu, Forbid::Words),
        "bit-tabu" => (Kind::Tabu, Forbid::Bits),
        other => panic!("no decoder is called {other}"),
    };
    Rule {
        kind,
        forbid,
        iterations: row["tmax"].parse().unwrap(),
        tenure: row["tenure"].parse().unwrap(),
        weight: row["w"].parse().unwrap(),
        stop: if row["stop"] == "codeword" { Stop::Codeword } else { Stop::Never },
        tie: Tie::Zero,
        ..Rule::default()
    }
}

/// Calls `test` with the expected row, the code and the frame of each vector that `wanted` picks.
fn for_vectors(count: usize, wanted: impl Fn(&Row) -> bool, test: impl Fn(&Row, &Code, &Received)) {
    let inputs = table("golden_inputs.csv");
    let rows: Vec<_> = table("golden_outputs.csv").into_iter().filter(wanted).collect();
    assert_eq!(rows.len(), count);
    for row in &rows {
        let input = inputs.iter().find(|input| input["case"] == row["case"]).unwrap();
        let file = path(&format!("{}.alist", input["code"]));
        let code = files::read(file, &ReadOptions::default()).unwrap().code;
        let samples = input["y_1024"].split(' ').map(|y| y.parse::<f32>().unwrap() / 1024.0);
        let frame = Received::from_samples(samples.collect::<Vec<_>>(), Sigma::new(1.0).unwrap());
        test(row, &code, &frame.unwrap());
    }
}

fn assert_matches(row: &Row, code: &Code, decoded: &Decoded) {
    assert_eq!(decoded.to_string(), row["word"], "{row:?}");
    assert_eq!(decoded.is_codeword(), code.matrix().is_codeword(decoded.word()), "{row:?}");
    // A search with a certificate of optimality ends sooner than ours, but with the same word.
    if row["stop"] != "certified" {
        assert_eq!(decoded.iterations().to_string(), row["iterations"], "{row:?}");
    }
}

#[test]
fn gdbf_and_both_tabu_rules_match_their_golden_vectors_at_every_simd_level() {
    let wanted = |row: &Row| row["decoder"] != "ngdbf";
    for_vectors(211, wanted, |row, code, frame| {
        for level in SimdLevel::available() {
            let mut search = Search::new(code, rule(row)).unwrap();
            let decoded = decode_all(&mut search, &[frame.clone().with_simd(level)]).unwrap();
            assert_matches(row, code, &decoded[0]);
        }
    });
}

#[test]
fn tabu_search_adopts_its_result_in_the_golden_iteration() {
    let wanted = |row: &Row| row["decoder"].ends_with("tabu");
    for_vectors(161, wanted, |row, code, frame| {
        let after = |iterations| {
            let mut search = Search::new(code, Rule { iterations, ..rule(row) }).unwrap();
            search.decode(frame).unwrap().to_string()
        };
        let adopted: u32 = row["best_at"].parse().unwrap();
        assert_eq!(after(adopted), row["word"], "{row:?}");
        assert!(adopted == 0 || after(adopted - 1) != row["word"], "{row:?}");
    });
}

#[test]
fn ngdbf_matches_its_golden_vectors() {
    let noise = table("golden_noise.csv");
    let wanted = |row: &Row| row["decoder"] == "ngdbf";
    for_vectors(44, wanted, |row, code, frame| {
        let (matrix, plan) = (code.matrix(), Plan::new(rule(row), code.matrix()).unwrap());
        let scale = Scale::of_channel(frame.conditions()).unwrap().unwrap();
        let mut draws = noise.iter().map(|draw| {
            (0..code.n()).map(|bit| draw[&format!("q{bit}")].parse().unwrap()).collect()
        });
        let start = Start::new(matrix, &plan, frame, scale);
        assert_matches(row, code, &plain::search(matrix, &plan, &start, || draws.next()));
    });
}
