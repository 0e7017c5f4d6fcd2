//! Over many seeds, the intervals hold exactly known rates.

use tanner_floors::Estimate;
use tanner_floors::sim::{Code, Point};

use crate::fixtures::*;

/// Every estimate is trusted and narrow, and few enough miss that 95% intervals would fail this less
/// than once in a hundred times. Their mean is nearer still.
fn assert_covers(code: &Code, decoder: &BySum, point: &Point, rate: f64, seeds: u64) -> Estimate {
    let of_seed = |seed| estimate(floor(code, decoder.clone(), point).seed(seed).precision(0.25));
    let estimates: Vec<_> = (0..seeds).map(of_seed).collect();
    for Estimate { doubt, interval, .. } in &estimates {
        assert_eq!(*doubt, None);
        assert!(interval.is_some_and(|(low, high)| high < 2.0 * low), "{interval:?}");
    }
    let misses = estimates.iter().filter(|estimate| !estimate.covers(rate)).count();
    assert!(misses as u64 <= 2 + seeds / 10, "{misses} of {seeds} miss {rate:e}");
    let mean = estimates.iter().filter_map(|estimate| estimate.fer).sum::<f64>() / seeds as f64;
    assert!((mean / rate - 1.0).abs() < 0.3 / (seeds as f64).sqrt(), "{mean:e} for {rate:e}");
    estimates[0].clone()
}

#[test]
fn maximum_likelihood_near_1e_minus_15() {
    let (point, sigma) = gaussian(0.215);
    let rate = 2.0 * q(3f64.sqrt() / sigma);
    assert!(rate < 1e-15);
    let estimate = assert_covers(&repetitions(2, 3), &BySum::sign(3), &point, rate, 30);
    assert_eq!(estimate.method, "annealing+importance");
    assert_eq!(estimate.detail("trapping_sets"), Some("(3,0)=1.000"));
}

/// Nearly all its failures lie in a band, and would be decoded with either more noise or less.
#[test]
fn a_decoder_that_more_noise_can_help() {
    let decoder =
        BySum { length: 3, is_one: |sum, _| (sum < 0.0) != (0.5..0.55).contains(&sum.abs()) };
    let (point, sigma) = gaussian(0.28);
    let below = |sum: f64| q((3.0 - sum) / (3f64.sqrt() * sigma));
    let rate = below(0.55) - below(0.5) + below(0.0) - below(-0.5) + below(-0.55);
    assert_covers(&repetitions(1, 3), &decoder, &point, rate, 20);
}

/// Its own noise makes it fail several times as often.
#[test]
fn a_decoder_with_randomness_of_its_own() {
    let decoder = BySum {
        length: 3,
        is_one: |sum, key| sum + 0.5 * (key.stream().uniform() as f32 - 0.5) < 0.0,
    };
    let (point, sigma) = gaussian(0.28);
    let at = |step: u32| {
        q((3.0 + 0.5 * ((f64::from(step) + 0.5) / 1000.0 - 0.5)) / (3f64.sqrt() * sigma))
    };
    let rate = (0..1000).map(at).sum::<f64>() / 1000.0;
    assert!(rate > 3.0 * q(3f64.sqrt() / sigma));
    assert_covers(&repetitions(1, 3), &decoder, &point, rate, 10);
}

fn majority_fails(n: u32, p: f64) -> f64 {
    let choose = |w: u32| (1..=w).map(|i| f64::from(n - w + i) / f64::from(i)).product::<f64>();
    (n / 2 + 1..=n).map(|w| choose(w) * p.powi(w as i32) * (1.0 - p).powi((n - w) as i32)).sum()
}

/// No weight that can be enumerated fails, and importance sampling reaches few of the 8e10 events.
#[test]
fn a_majority_vote_whose_failures_are_too_rare_to_sample() {
    let (code, point) = (repetitions(1, 39), Point::bsc(0.07).unwrap());
    let estimate = estimate(floor(&code, BySum::sign(39), &point));
    assert_eq!((&*estimate.method, &estimate.doubt), ("annealing+importance", &None));
    assert!(estimate.covers(majority_fails(39, 0.07)), "{estimate:?}");
}

#[test]
fn sampled_weights_of_a_random_decoder() {
    let coin_on_ties = BySum {
        length: 4,
        is_one: |sum, key| if sum == 0.0 { key.stream().bits() & 1 == 1 } else { sum < 0.0 },
    };
    // With a coin for ties, a vote of four is as good as one of three.
    let estimate = assert_covers(
        &repetitions(1, 4),
        &coin_on_ties,
        &Point::bsc(0.1).unwrap(),
        majority_fails(3, 0.1),
        40,
    );
    assert_eq!(estimate.method, "stratified");
    assert_eq!(estimate.detail("least_failing_weight"), Some(""));
}

#[test]
fn small_runs_cover_the_rate_too_and_give_the_wrong_bits_of_a_failure() {
    let ((point, sigma), code) = (gaussian(0.28), repetitions(2, 3));
    let small = |seed| floor(&code, BySum::sign(3), &point).seed(seed).run_size(1.0 / 16.0);
    let rows: Vec<_> = (0..15).map(|seed| small(seed).run().unwrap().remove(0)).collect();
    let rate = 2.0 * q(3f64.sqrt() / sigma);
    assert!(rows.iter().filter(|row| !row.estimate().covers(rate)).count() <= 3);
    assert!((rows[0].mean_wrong_bits().unwrap().0 - 3.0).abs() < 1e-6);
    assert!(
        small(0).output("unwritten.csv").run().unwrap_err().to_string().contains("size of a run")
    );
}
