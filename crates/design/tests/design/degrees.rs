use tanner_design::degrees::{for_erasures, for_gaussian_noise};
use tanner_message_passing::density::{erasure_threshold, sigma_threshold};

use crate::{assert_near, assert_refused};

/// The optima were confirmed by sequential quadratic programming.
#[test]
fn degrees_for_erasures_reach_the_optimum() {
    for (rate, max_dv, best) in [(0.5, 4, 0.46394), (0.5, 20, 0.49408), (0.75, 12, 0.24265)] {
        let ensemble = for_erasures(rate, max_dv).unwrap();
        assert_near(erasure_threshold(&ensemble).get(), best, 2e-5);
        assert_near(ensemble.design_rate(), rate, 1e-5);
        assert!(ensemble.lambda().iter().all(|term| (2..=max_dv).contains(&term.0)));
    }
}

#[test]
fn degrees_for_gaussian_noise_are_as_good_as_richardson_shokrollahi_and_urbankes() {
    let ensemble = for_gaussian_noise(0.5, 8).unwrap();
    assert!(sigma_threshold(&ensemble).unwrap().get() >= 0.9497);
    assert_near(ensemble.design_rate(), 0.5, 1e-5);
}

#[test]
fn a_rate_or_a_degree_past_the_limits_is_refused() {
    assert_refused(for_erasures(1.0, 8), "the rate");
    assert_refused(for_erasures(f64::NAN, 8), "the rate");
    assert_refused(for_gaussian_noise(0.5, 1000), "from 3 to 100");
}
