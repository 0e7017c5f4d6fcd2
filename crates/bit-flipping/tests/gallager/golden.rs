use std::collections::HashMap;

use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule, density::Evolution};
use tanner_codes::Ensemble;
use tanner_core::batch::decode_all;
use tanner_core::{Channel, Received, SimdLevel};

use crate::{bsec, chance, data, small_code};

type Row = HashMap<String, String>;

fn rows(name: &str) -> Vec<Row> {
    csv::Reader::from_path(data(name)).unwrap().deserialize().map(Result::unwrap).collect()
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn margins_and_densities_are_those_of_an_independent_evolution() {
    let rows = rows("golden-schedules.csv");
    assert_eq!(rows.len(), 700);
    for schedule in rows.chunks(50) {
        let [dv, dc, p0, q0] = ["dv", "dc", "p0", "q0"].map(|name| number(&schedule[0], name));
        let ensemble = Ensemble::regular(dv as usize, dc as usize).unwrap();
        let evolution = Evolution::new(&ensemble, chance(p0), chance(q0)).unwrap();
        for (row, step) in schedule.iter().zip(evolution) {
            assert_eq!(step.margin.to_string(), row["margin"], "{row:?}");
            for (ours, theirs) in [(step.wrong, number(row, "p")), (step.erased, number(row, "q"))]
            {
                assert!((ours - theirs).abs() <= 1e-12 + 1e-7 * theirs, "{step:?} for {row:?}");
            }
        }
    }
}

#[test]
fn the_papers_three_decoders_give_the_golden_words_at_every_level() {
    let (code, rows) = (small_code(), rows("golden-decodes.csv"));
    assert_eq!(rows.len(), 80);
    let decoders = [
        (GallagerRule::E, "gallager_e"),
        (GallagerRule::StableBits, "proposal_1"),
        (GallagerRule::StableChecks, "proposal_2"),
    ];
    for row in &rows {
        let value = |symbol| match symbol {
            '0' => 1.0,
            '1' => -1.0,
            _ => 0.0,
        };
        let values: Vec<f32> = row["received"].chars().map(value).collect();
        let conditions = bsec(number(row, "p0"), number(row, "q0")).conditions();
        let received = Received::from_values(values, conditions).unwrap();
        for (rule, name) in decoders {
            let options =
                GallagerOptions::default().rule(rule).min_margin(number(row, "min_margin") as u32);
            let mut decoder = Gallager::new(&code, options).unwrap();
            let golden = ["output", "iterations", "converged"]
                .map(|part| row[&format!("{name}_{part}")].clone());
            for level in SimdLevel::available() {
                let ours =
                    &decode_all(&mut decoder, &[received.clone().with_simd(level)]).unwrap()[0];
                let converged = u8::from(ours.is_codeword()).to_string();
                let ours = [ours.to_string(), ours.iterations().to_string(), converged];
                assert_eq!(ours, golden, "case {} of {name} at {level}", row["case"]);
            }
        }
    }
}
