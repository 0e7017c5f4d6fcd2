use tanner_codes::{Code, Ensemble, Error, construct};

use crate::{refusal, widen};

const LAMBDA: [(usize, f64); 3] = [(2, 0.3), (3, 0.3), (8, 0.4)];

fn assert_regular(code: &Code, n: usize, dv: usize, dc: usize) {
    assert_eq!(Vec::from_iter(code.matrix().column_degrees()), [(dv, n)]);
    assert_eq!(Vec::from_iter(code.matrix().row_degrees()), [(dc, n * dv / dc)]);
}

#[test]
fn a_seed_gives_the_same_matrix_in_every_release() {
    let codes = [
        construct::gallager(1020, 3, 6, 1),
        construct::gallager(120, 2, 6, 1),
        construct::regular(1000, 4, 8, 6, 1),
        construct::regular(200, 3, 6, 8, 1),
        construct::peg(1008, 504, 3, 1),
        construct::peg_irregular(500, 250, &LAMBDA, 1),
        construct::kruskal(3, 5, 1, 1),
        construct::kruskal(10, 14, 3, 1),
    ];
    let pinned = [
        "de9c9e22f0b0e215",
        "facadcf83bec8248",
        "261adfb36229d3c0",
        "be452f6d82104a3f",
        "f739ce955bc44f94",
        "26e1c593382db7aa",
        "cfb954860c20acf3",
        "dab4ffe554838014",
    ];
    assert_eq!(codes.map(|code| code.unwrap().id())[..], pinned);
}

#[test]
fn gallagers_matrix_has_bands_two_redundant_rows_and_no_equal_columns() {
    for seed in 0..40 {
        let code = construct::gallager(1020, 3, 6, seed).unwrap();
        assert_regular(&code, 1020, 3, 6);
        assert_eq!(widen(code.matrix().row(1)), [6, 7, 8, 9, 10, 11]);
        assert!(code.matrix().columns().all(|rows| rows.iter().map(|i| i / 170).eq(0..3)));
        assert_eq!((code.k(), code.matrix().repeated_columns()), (512, vec![]));
    }
}

#[test]
fn gallagers_columns_differ_wherever_there_is_room() {
    for (n, dv, dc) in [(20, 3, 4), (36, 2, 6), (16, 2, 4), (600, 2, 6), (16, 4, 8)] {
        let code = construct::gallager(n, dv, dc, 1).unwrap();
        assert_regular(&code, n, dv, dc);
        assert_eq!(code.matrix().repeated_columns(), []);
    }
    assert_regular(&construct::gallager(8, 2, 4, 1).unwrap(), 8, 2, 4);
    assert_regular(&construct::gallager(8, 1, 4, 1).unwrap(), 8, 1, 4);
}

#[test]
fn a_regular_matrix_has_its_weights_and_girth() {
    let sizes = [(1000, 4, 8, 6), (1008, 3, 6, 8), (96, 3, 6, 6), (7, 3, 3, 6), (6, 3, 6, 4)];
    for (n, dv, dc, girth) in sizes.into_iter().chain([(3000, 3, 6, 10), (90, 2, 3, 14)]) {
        for seed in 0..2 {
            let code = construct::regular(n, dv, dc, girth, seed).unwrap();
            assert_regular(&code, n, dv, dc);
            assert!(code.matrix().girth().unwrap() >= girth);
        }
    }
    assert_eq!(construct::regular(12, 1, 4, 1000, 1).unwrap().matrix().girth(), None);
}

#[test]
fn a_girth_out_of_reach_is_refused() {
    assert!(matches!(construct::regular(96, 3, 6, 10, 1), Err(Error::Impossible(_))));
    assert!(matches!(construct::regular(96, 2, 2, usize::MAX - 1, 1), Err(Error::Impossible(_))));
    // This would be a projective plane of order 6, and there is none.
    assert!(matches!(construct::regular(43, 7, 7, 6, 1), Err(Error::NotFound(_))));
}

#[test]
fn peg_reaches_girth_8_at_1008_bits_with_nearly_equal_rows() {
    for seed in 0..5 {
        let code = construct::peg(1008, 504, 3, seed).unwrap();
        assert_eq!(Vec::from_iter(code.matrix().column_degrees()), [(3, 1008)]);
        assert_eq!((code.matrix().girth(), code.k()), (Some(8), 504));
        assert!(code.matrix().row_degrees()[&6] > 420);
    }
}

#[test]
fn irregular_peg_follows_its_distribution() {
    let code = construct::peg_irregular(1000, 500, &LAMBDA, 1).unwrap();
    assert_eq!(Vec::from_iter(code.matrix().column_degrees()), [(2, 500), (3, 333), (8, 167)]);
    assert!(code.matrix().columns().is_sorted_by(|a, b| a.len() >= b.len()));
    assert_eq!(code.matrix().four_cycles(), 0);
    let found = Ensemble::from_matrix(code.matrix()).unwrap();
    assert!(found.lambda().iter().zip(LAMBDA).all(|(a, b)| (a.1 - b.1).abs() < 1e-3));
}

#[test]
fn any_parameters_give_a_matrix_or_a_refusal() {
    let values = [0, 1, 2, 3, 6, 1 << 30, usize::MAX];
    let triples = values.map(|a| values.map(|b| values.map(|c| (a, b, c))));
    for (n, b, c) in triples.into_iter().flatten().flatten() {
        let regular = [construct::gallager(n, b, c, 1), construct::regular(n, b, c, 4, 1)];
        regular.iter().flatten().for_each(|code| assert_regular(code, n, b, c));
        if let Ok(code) = construct::peg(n, b, c, 1) {
            assert_eq!((code.matrix().m(), code.matrix().ones()), (b, n * c));
        }
        if let Ok(code) = construct::kruskal(b, n, c, 1) {
            assert!(code.minimum_distance().unwrap().unwrap_or(1) >= c);
        }
    }
    assert!(refusal(construct::gallager(100, 3, 6, 1)).contains("6 does not divide 100"));
    assert!(matches!(construct::peg(100_000, 200, 100, 1), Err(Error::TooLarge(_))));
    assert!(matches!(construct::regular(1 << 24, 3, 6, 6, 1), Err(Error::TooLarge(_))));
}
