//! The published values are Richardson and Urbanke's, and with Shokrollahi for the irregular ensembles.

use tanner_codes::Ensemble;
use tanner_core::Probability;
use tanner_message_passing::density::{erasure_threshold, flip_threshold, sigma_threshold};

fn regular(dv: usize, dc: usize) -> Ensemble {
    Ensemble::regular(dv, dc).unwrap()
}

fn flip(ensemble: &Ensemble, erasure: f64) -> f64 {
    flip_threshold(ensemble, Probability::new(erasure).unwrap()).unwrap().get()
}

#[track_caller]
fn assert_near(found: f64, known: f64, tolerance: f64) {
    assert!((found - known).abs() <= tolerance, "{found}, not {known}");
}

#[test]
fn erasure_thresholds_are_the_published_ones() {
    assert_near(erasure_threshold(&regular(3, 6)).get(), 0.429_439_8, 1e-7);
    assert_near(erasure_threshold(&regular(4, 8)).get(), 0.3834, 5e-5);
}

#[test]
fn stability_sets_the_thresholds_of_a_cycle_code() {
    // The channel's Bhattacharyya parameter must stay below 1 / (dc - 1).
    let ensemble = regular(2, 4);
    assert_near(erasure_threshold(&ensemble).get(), 1.0 / 3.0, 1e-9);
    assert_near(flip(&ensemble, 0.0), (1.0 - (8.0f64 / 9.0).sqrt()) / 2.0, 2e-5);
    assert_near(sigma_threshold(&ensemble).unwrap().get(), (0.5 / 3f64.ln()).sqrt(), 2e-4);
}

#[test]
fn sum_product_has_the_published_thresholds_on_the_three_six_ensemble() {
    assert_near(sigma_threshold(&regular(3, 6)).unwrap().get(), 0.8809, 2e-4);
    assert_near(flip(&regular(3, 6), 0.0), 0.084, 5e-4);
}

#[test]
fn sum_product_has_the_published_threshold_on_an_ensemble_with_degrees_up_to_fifty() {
    let lambda = [2, 3, 4, 7, 8, 9, 10, 15, 30, 50].into_iter().zip([
        0.17120, 0.21053, 0.00273, 0.00009, 0.15269, 0.09227, 0.02802, 0.01206, 0.07212, 0.25830,
    ]);
    let ensemble = Ensemble::new(lambda, [(9, 0.33620), (10, 0.08883), (11, 0.57497)]).unwrap();
    assert_near(sigma_threshold(&ensemble).unwrap().get(), 0.9718, 5e-4);
}

#[test]
fn sum_product_tolerates_flips_only_below_the_erasure_threshold() {
    assert!((1e-5..2e-3).contains(&flip(&regular(3, 6), 0.425)));
    assert_eq!(flip(&regular(3, 6), 0.43), 0.0);
}

#[test]
fn bits_of_degree_one_leave_no_threshold() {
    let ensemble = Ensemble::new([(1, 0.1), (3, 0.9)], [(6, 1.0)]).unwrap();
    assert_eq!((erasure_threshold(&ensemble).get(), flip(&ensemble, 0.0)), (0.0, 0.0));
    assert!(sigma_threshold(&ensemble).unwrap_err().to_string().contains("do not vanish"));
}

#[test]
fn a_degree_past_the_limit_is_refused() {
    assert!(
        sigma_threshold(&regular(3, 10_001)).unwrap_err().to_string().contains("at most 10000")
    );
}
