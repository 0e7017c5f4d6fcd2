//! Exact counts of failing patterns.

use tanner_codes::construct;
use tanner_floors::Floor;
use tanner_floors::sim::Point;
use tanner_message_passing::{Peeling, PeelingOptions};

use crate::fixtures::*;

#[test]
fn a_short_code_is_enumerated_to_the_end() {
    let row = floor(&repetitions(1, 5), BySum::sign(5), &Point::bsc(0.25).unwrap())
        .run()
        .unwrap()
        .remove(0);
    assert_eq!(row.failing_patterns(), [0, 0, 0, 10, 5, 1]);
    assert_eq!(row.least_failing_weight(), Some((3, 10)));
    let estimate = row.estimate();
    assert_eq!(estimate.method, "exhaustive");
    assert!(estimate.covers(106.0 / 1024.0) && !estimate.covers(106.001 / 1024.0));
}

#[test]
fn peeling_fails_on_the_stopping_sets_of_the_hamming_code() {
    let code = construct::hamming(7).unwrap();
    let peeling = Peeling::new(&code, PeelingOptions::default()).unwrap();
    let points = [0.0, 1e-5, 1.0].map(|erasure| Point::bec(erasure).unwrap());
    let rows =
        Floor::new("Hamming", &code).decoder("peeling", peeling).points(points).run().unwrap();
    // Three stopping sets of three bits, beside the seven codewords of that weight.
    assert_eq!(rows[1].least_failing_weight(), Some((3, 10)));
    let rates: Vec<_> = rows.iter().map(|row| row.estimate().fer.unwrap()).collect();
    assert!(
        rates[0] == 0.0 && (rates[1] / 1e-14 - 1.0).abs() < 1e-4 && rates[2] == 1.0,
        "{rates:?}"
    );
    assert!((rows[1].trapping_sets()[0].share - 0.7).abs() < 0.01);
}
