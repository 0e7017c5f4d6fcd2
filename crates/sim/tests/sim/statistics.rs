//! Intervals agree with a reference, and cover.

use tanner_core::{Key, Stream};
use tanner_sim::*;

use crate::fixtures::*;

#[test]
fn frame_intervals_are_clopper_and_pearsons() {
    // From SciPy's beta quantiles, and for the last three from its gamma quantiles.
    let table = [
        (0, 1, 0.00000000e+00, 9.75000000e-01),
        (1, 2, 1.25791171e-02, 9.87420883e-01),
        (0, 1_000, 0.00000000e+00, 3.68208390e-03),
        (1, 1_000, 2.53174875e-05, 5.55892428e-03),
        (5, 20, 8.65714691e-02, 4.91045872e-01),
        (19, 20, 7.51267237e-01, 9.98734911e-01),
        (100, 10_000, 8.14359657e-03, 1.21495049e-02),
        (500, 1_000, 4.68549173e-01, 5.31450827e-01),
        (99999, 10_000_000, 9.93832336e-03, 1.00617606e-02),
        (100001, 10_000_000, 9.93852275e-03, 1.00619612e-02),
        (300000000, 1_000_000_000, 2.99971598e-01, 3.00028404e-01),
        (1, 10_000_000_000_000, 2.53178080e-15, 5.57164339e-13),
        (100, 10_000_000_000_000, 8.13639913e-12, 1.21626794e-11),
        (50000, 1_000_000_000_000_000_000, 4.95626867e-14, 5.04402120e-14),
    ];
    for (events, trials, low, high) in table {
        let rate = Rate::binomial(events, trials);
        assert!((rate.low - low).abs() <= 1e-7 * low, "{events} of {trials}: {rate:?}");
        assert!((rate.high - high).abs() <= 1e-7 * high, "{events} of {trials}: {rate:?}");
    }
    assert_eq!(Rate::binomial(7, 7).high, 1.0);
}

#[test]
fn no_errors_is_an_upper_bound_for_frames_and_bits() {
    let row = only_row(hard(Limits::exactly(1000)).points(Point::bsc(0.0)));
    for rate in [row.fer(), row.ber(), row.info_fer(), row.info_ber()] {
        assert!(rate.low == 0.0 && (rate.high - 0.003_682_08).abs() < 1e-8, "{rate:?}");
    }
}

#[test]
fn intervals_cover_when_a_run_stops_on_errors() {
    for (p, errors) in [(0.002, 5), (0.01, 100), (0.3, 30)] {
        let (mut frames, mut bits, mut message_bits) = (0, 0, 0);
        for seed in 0..400 {
            let simulation = hard(Limits::default().min_errors(errors)).points(Point::bsc(p));
            let row = only_row(simulation.seed(seed).threads(1));
            frames += u32::from(row.fer().contains(1.0 - (1.0 - p).powi(12)));
            bits += u32::from(row.ber().contains(p));
            message_bits += u32::from(row.info_ber().contains(p));
        }
        // Three standard errors below 95% of 400.
        assert!(
            frames.min(bits).min(message_bits) >= 367,
            "p = {p}: {frames}, {bits}, {message_bits}"
        );
    }
}

/// How often in 1000 runs the BER's interval covers, and its mean width over the BER. Each run has
/// this many failed frames of 1000 bits, at a FER of 1e-3.
fn coverage(failures: u64, mean_burst: f64, burst: fn(&mut Stream) -> u128) -> (u32, f64) {
    let (mut row, mut random) = (only_row(busy(Limits::exactly(1))), Key::new(failures).stream());
    row.setup.n = 1000;
    let (exact, mut covered, mut width) = (1e-6 * mean_burst, 0, 0.0);
    for _ in 0..1000 {
        row.counts = Counts::default();
        for _ in 0..failures {
            let bits = burst(&mut random);
            row.counts.frames += 1 + ((1.0 - random.uniform()).ln() / 0.999f64.ln()) as u64;
            row.counts.frame_errors += 1;
            row.counts.bit_errors += bits;
            row.counts.bit_errors_squared += bits * bits;
        }
        let ber = row.ber();
        covered += u32::from(ber.contains(exact));
        width += (ber.high - ber.low) / exact / 1000.0;
    }
    (covered, width)
}

#[test]
fn bit_intervals_cover_bursts_even_with_few_failures_and_are_not_idly_wide() {
    let even: fn(&mut Stream) -> u128 = |random| 20 + random.below(61) as u128;
    // An error floor: most failures are small trapping sets, and one in ten is a failure to converge.
    let mixed: fn(&mut Stream) -> u128 = |random| if random.below(10) == 0 { 100 } else { 2 };
    for failures in [1, 3, 10, 30, 100, 1000] {
        for (mean, mean_square, burst) in [(50.0, 2810.0, even), (11.8, 1003.6, mixed)] {
            let (covered, width) = coverage(failures, mean, burst);
            // Three standard errors below 95% of 1000.
            assert!(covered >= 929, "{failures} failures of {mean} bits: {covered}");
            let gaussian = 2.0 * 1.96 * (mean_square / failures as f64).sqrt() / mean;
            assert!(failures < 100 || width < 1.2 * gaussian, "{width} for {gaussian}");
        }
    }
}

#[test]
fn independent_bit_errors_get_nearly_the_binomial_interval() {
    let simulation = Simulation::new("parity", &parity(1000)).decoder("hard", Hard);
    let row = only_row(simulation.points(Point::bsc(0.02)).limits(Limits::exactly(2000)));
    let (ber, binomial) = (row.ber(), Rate::binomial(row.counts.bit_errors as u64, 2_000_000));
    assert!(((ber.high - ber.low) / (binomial.high - binomial.low) - 1.0).abs() < 0.12);
}
