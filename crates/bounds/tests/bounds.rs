//! The bounds, held to independent values and to what they must obey.

use tanner_bounds::{Bound, Code, Noise, Probability, Sigma, UnionBound};
use tanner_codes::{Matrix, Puncturing, construct};
use tanner_core::Decibels;

fn gaussian(n: usize, k: usize, ebn0: f64) -> Noise {
    Noise::Gaussian(Sigma::from_ebn0(Decibels::new(ebn0).unwrap(), k as f64 / n as f64).unwrap())
}

fn flips(p: f64) -> Noise {
    Noise::Flips(Probability::new(p).unwrap())
}

fn erasures(p: f64) -> Noise {
    Noise::Erasures(Probability::new(p).unwrap())
}

#[track_caller]
fn assert_within(found: f64, known: f64, factor: f64) {
    assert!(found <= known * factor && known <= found * factor, "{found:e}, not {known:e}");
}

/// The values come from rational sums, numerical inversion and importance sampling.
#[test]
fn bounds_have_their_independently_computed_values() {
    let lines: Vec<_> = include_str!("data/bounds.csv").lines().skip(1).collect();
    assert_eq!(lines.len(), 36);
    for line in lines {
        let cells: Vec<_> = line.split(',').collect();
        let [n, k] = [1, 2].map(|cell| cells[cell].parse().unwrap());
        let [x, fer, factor] = [4, 5, 6].map(|cell| cells[cell].parse().unwrap());
        let bound = match cells[0] {
            "normal" => Bound::Normal,
            "rcu" => Bound::RandomCodingUnion,
            "converse" => Bound::Converse,
            _ => Bound::SpherePacking,
        };
        let noise = match cells[3] {
            "awgn" => gaussian(n, k, x),
            "bsc" => flips(x),
            _ => erasures(x),
        };
        assert_within(bound.fer(n, k, noise).unwrap(), fer, factor);
    }
}

#[test]
fn the_bounds_are_in_order_and_fall_past_1e_minus_15_at_a_length_of_100_000() {
    let (n, k) = (100_000, 50_000);
    let at = |ebn0| {
        let bounds = [Bound::SpherePacking, Bound::Converse, Bound::RandomCodingUnion];
        bounds.map(|bound| bound.fer(n, k, gaussian(n, k, ebn0)).unwrap())
    };
    let curve = [0.1, 0.2, 0.3, 0.4, 0.5].map(at);
    assert!(curve.iter().all(|fers| fers.is_sorted() && fers[2] < 2.0 * fers[1]), "{curve:?}");
    assert!(curve.is_sorted_by(|a, b| (0..3).all(|bound| a[bound] > b[bound])), "{curve:?}");
    assert!(curve[0][2] > 0.9 && (1e-30..1e-15).contains(&curve[4][2]));
    assert_within(Bound::Normal.fer(n, k, gaussian(n, k, 0.3)).unwrap(), curve[2][1], 1.1);
}

#[test]
fn a_perfect_code_meets_the_converse() {
    for p in [1e-5f64, 0.05, 0.95] {
        let (q, mut patterns, mut lost) = (p.min(1.0 - p), 1.0, 0.0);
        for t in 1..=23 {
            patterns *= f64::from(24 - t) / f64::from(t);
            lost += f64::from(t > 3) * patterns * q.powi(t) * (1.0 - q).powi(23 - t);
        }
        assert_within(Bound::Converse.fer(23, 12, flips(p)).unwrap(), lost, 1.0 + 1e-9);
    }
}

#[test]
fn two_opposite_words_meet_sphere_packing_and_their_union_bound() {
    for n in [2, 3, 50] {
        let checks = (1..n).map(|bit| [0, bit]);
        let repetition =
            UnionBound::new(&Code::new(Matrix::from_rows(n, checks).unwrap())).unwrap();
        // Q(sqrt(2)), the error rate of BPSK at 0 dB.
        assert_within(repetition.fer(gaussian(n, 1, 0.0)), 0.078_649_6, 1.000_01);
        assert_within(
            Bound::SpherePacking.fer(n, 1, gaussian(n, 1, 0.0)).unwrap(),
            0.078_649_6,
            1.000_01,
        );
    }
}

#[test]
fn the_union_bound_of_the_hamming_code_sums_its_weights() {
    let (hamming, p) = (construct::hamming(7).unwrap(), 0.1f64);
    let union = UnionBound::new(&hamming).unwrap();
    assert_within(
        union.fer(erasures(p)),
        7.0 * p.powi(3) + 7.0 * p.powi(4) + p.powi(7),
        1.0 + 1e-9,
    );
    assert_within(union.fer(flips(p)), 7.0 * 0.028 + 7.0 * 0.0523 + 0.002_728, 1.0 + 1e-9);
    assert_eq!((union.fer(flips(0.0)), union.fer(erasures(1.0))), (0.0, 1.0));
    let punctured = hamming.with_puncturing(Puncturing::new(7, &[0], &[]).unwrap()).unwrap();
    assert!(UnionBound::new(&punctured).unwrap_err().to_string().contains("punctured"));
}

#[test]
fn a_useless_channel_always_fails_and_a_perfect_one_only_by_equal_words() {
    for bound in [Bound::Normal, Bound::Converse, Bound::RandomCodingUnion] {
        for noise in [flips(0.5), erasures(1.0), gaussian(100, 50, -40.0)] {
            assert!(bound.fer(100, 50, noise).unwrap() > 0.95, "{bound:?} {noise:?}");
        }
        for noise in [flips(0.0), flips(1.0), erasures(0.0), gaussian(100, 50, 25.0)] {
            assert!(bound.fer(100, 50, noise).unwrap() < 1e-15, "{bound:?} {noise:?}");
        }
    }
}

#[test]
fn what_has_no_bound_is_refused_with_the_cause() {
    for (bound, n, k, noise, cause) in [
        (Bound::Normal, 10, 11, flips(0.1), "k must be from 1 to n"),
        (Bound::Normal, 1 << 30, 11, flips(0.1), "n must be"),
        (Bound::SpherePacking, 10, 5, flips(0.1), "Gaussian"),
        (Bound::RandomCodingUnion, 10, 5, gaussian(10, 5, 1.0), "at least 16"),
        (Bound::Converse, 100, 50, gaussian(100, 50, 100.0), "30 dB"),
    ] {
        assert!(bound.fer(n, k, noise).unwrap_err().to_string().contains(cause), "{cause}");
    }
}
