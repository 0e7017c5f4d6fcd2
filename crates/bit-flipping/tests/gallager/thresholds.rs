use tanner_bit_flipping::{GallagerOptions, GallagerRule, density::flip_threshold};
use tanner_codes::{Code, Ensemble};
use tanner_core::Puncturing;
use tanner_core::batch::decode_all;

use crate::{bsec, chance, decoder, frames, random_code};

fn regular(dv: usize, dc: usize, options: GallagerOptions, erasure: f64) -> f64 {
    flip_threshold(&Ensemble::regular(dv, dc).unwrap(), options, chance(erasure)).unwrap().get()
}

#[test]
fn regular_thresholds_are_those_of_an_independent_evolution() {
    for (dv, dc, rule, erasure, known) in [
        (3, 6, GallagerRule::A, 0.0, 0.03946),
        (3, 6, GallagerRule::B, 0.0, 0.03946),
        (3, 6, GallagerRule::E, 0.1, 0.03086),
        (4, 8, GallagerRule::B, 0.0, 0.05165),
        (4, 8, GallagerRule::E, 0.1, 0.03309),
        (3, 6, GallagerRule::AlgorithmE, 0.0, 0.07077),
    ] {
        let found = regular(dv, dc, GallagerOptions::default().rule(rule), erasure);
        assert!((found - known).abs() <= 5e-6, "{found} for ({dv}, {dc}) with {rule}");
    }
}

#[test]
fn stability_sets_the_threshold_of_gallager_a_from_degree_four_up() {
    for (dv, dc) in [(4, 8), (5, 10), (4, 6), (12, 24)] {
        let exact = 1.0 / ((dv - 1) * (dc - 1)) as f64;
        let found = regular(dv, dc, GallagerOptions::default().rule(GallagerRule::A), 0.0);
        assert!((found / exact - 1.0).abs() < 1e-5, "{found} for ({dv}, {dc})");
    }
}

#[test]
fn irregular_thresholds_of_gallager_b_are_the_published_ones() {
    // Luby, Mitzenmacher, Shokrollahi and Spielman's codes of rate 1/2, to their four decimals.
    let codes: [(&[_], usize, f64); 3] = [
        (&[(5, 0.496041), (6, 0.173862), (21, 0.077225), (23, 0.252871)], 14, 0.0505),
        (&[(3, 0.123397), (4, 0.555093), (16, 0.321510)], 10, 0.0578),
        (&[(3, 0.093368), (4, 0.346966), (21, 0.159355), (23, 0.400312)], 14, 0.0627),
    ];
    for (lambda, dc, known) in codes {
        let ensemble = Ensemble::new(lambda.iter().copied(), [(dc, 1.0)]).unwrap();
        let found = flip_threshold(
            &ensemble,
            GallagerOptions::default().rule(GallagerRule::B),
            chance(0.0),
        )
        .unwrap()
        .get();
        assert!((found - known).abs() < 1e-4, "{found}, not {known}");
    }
}

#[test]
fn no_flips_are_tolerated_past_the_erasure_threshold() {
    assert!(regular(3, 6, GallagerOptions::default(), 0.42) > 0.0);
    assert_eq!(regular(3, 6, GallagerOptions::default(), 0.43), 0.0);
    assert_eq!(regular(3, 6, GallagerOptions::default(), 1.0), 0.0);
}

#[test]
fn a_least_margin_of_three_is_gallager_a_at_degree_four() {
    assert!(
        (regular(4, 8, GallagerOptions::default().min_margin(3), 0.0) * 21.0 - 1.0).abs() < 1e-5
    );
}

/// The bits in a thousand that stay wrong on a long code.
fn wrong_in_a_thousand(code: &Code, rule: GallagerRule, flip: f64, erasure: f64) -> Vec<usize> {
    let decoded =
        decode_all(&mut decoder(code, rule), &frames(code, &bsec(flip, erasure), 9)).unwrap();
    let wrong = decoded.iter().map(|frame| frame.word().weight() + frame.undecided().weight());
    let mut wrong: Vec<_> = wrong.map(|bits| 1000 * bits / code.n()).collect();
    wrong.sort_unstable();
    wrong
}

#[test]
fn the_threshold_parts_success_from_failure_on_a_long_irregular_code() {
    let code = random_code(5000, [3, 3, 4, 4, 4, 4, 4, 4, 4, 16].repeat(1000));
    let ensemble = Ensemble::from_matrix(code.matrix()).unwrap();
    for (rule, erasure) in
        [(GallagerRule::B, 0.0), (GallagerRule::E, 0.1), (GallagerRule::AlgorithmE, 0.1)]
    {
        let limit =
            flip_threshold(&ensemble, GallagerOptions::default().rule(rule), chance(erasure))
                .unwrap()
                .get();
        let [below, above] =
            [0.75, 1.2].map(|share| wrong_in_a_thousand(&code, rule, share * limit, erasure)[4]);
        assert!(below == 0 && above > 10, "{below} and {above} around {limit} with {rule}");
    }
}

#[test]
fn margins_allow_for_punctured_bits_as_they_do_for_erased_ones() {
    let code = random_code(5000, [4; 10_000]);
    let tenth: Vec<_> = (0..10_000).step_by(10).collect();
    let punctured = code.with_puncturing(Puncturing::new(10_000, &tenth, &[]).unwrap()).unwrap();
    // With a tenth of the bits unsent, this is a flip probability of 0.027 beside erasures of 0.1.
    assert_eq!(wrong_in_a_thousand(&punctured, GallagerRule::E, 0.03, 0.0)[4], 0);
}
