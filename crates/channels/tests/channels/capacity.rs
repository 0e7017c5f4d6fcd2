use tanner_channels::{Decibels, Fading, Modulation, Probability, capacity};

fn limit(modulation: Modulation, fading: Fading, rate: f64) -> f64 {
    let esn0 = capacity::esn0_limit(modulation, fading, rate).unwrap();
    esn0.times(1.0 / (rate * modulation.bits_per_symbol() as f64)).unwrap().get()
}

#[test]
fn shannon_limits_at_rate_one_half_are_the_published_ones() {
    assert!((capacity::sigma_limit(0.5).unwrap().get() - 0.978_694).abs() < 1e-5);
    assert!((limit(Modulation::Qpsk, Fading::None, 0.5) - 0.187).abs() < 1e-3);
    assert!((limit(Modulation::Bpsk, Fading::Rayleigh, 0.5) - 1.83).abs() < 0.01);
    assert!((limit(Modulation::Qam16, Fading::None, 0.5) - 2.11).abs() < 0.01);
    assert!((capacity::flip_limit(0.5, Probability::ZERO).unwrap().get() - 0.110_028).abs() < 1e-6);
}

#[test]
fn erasures_cost_their_share_of_capacity() {
    let p = |value| Probability::new(value).unwrap();
    assert!((capacity::bsec(p(0.0), p(0.3)) - 0.7).abs() < 1e-12);
    assert!((capacity::bsec(p(0.05), p(0.5)) - capacity::bsec(p(0.1), p(0.0)) / 2.0).abs() < 1e-12);
    assert_eq!(capacity::bsec(p(0.0), p(1.0)), 0.0);
    assert_eq!(capacity::flip_limit(0.5, p(0.6)), Ok(p(0.0)));
    assert!((capacity::erasure_limit(0.75, p(0.0)).unwrap().get() - 0.25).abs() < 1e-9);
    let erasure = capacity::erasure_limit(0.5, p(0.02)).unwrap();
    assert!((capacity::flip_limit(0.5, erasure).unwrap().get() - 0.02).abs() < 1e-9);
    assert_eq!(capacity::erasure_limit(0.5, p(0.2)), Ok(p(0.0)));
}

#[test]
fn dense_qam_in_deep_noise_has_the_capacity_of_gaussian_inputs() {
    let esn0 = Decibels::new(-10.0).unwrap();
    let bits = 8.0 * capacity::modulated(Modulation::Qam256, Fading::None, esn0);
    assert!((bits - 1.1f64.log2()).abs() < 1e-4);
}

#[test]
fn a_rate_of_zero_or_one_has_no_limit() {
    assert!([0.0, 1.0, f64::NAN].into_iter().all(|rate| capacity::sigma_limit(rate).is_err()));
}
