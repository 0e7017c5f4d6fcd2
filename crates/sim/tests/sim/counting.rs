//! A seed fixes the counts, and they are those of the frames taken one by one.

use std::sync::atomic::{AtomicU64, Ordering};

use tanner_codes::{Matrix, Puncturing};
use tanner_core::{Conditions, Stream};
use tanner_sim::*;

use crate::fixtures::*;

/// A code whose message is scattered, with punctured and shortened positions.
fn awkward(n: usize) -> Code {
    let rows = [vec![0, 1], vec![2, 3, 4], (5..n / 2).collect(), (0..n).step_by(3).collect()];
    let code = Code::new(Matrix::from_rows(n, rows).unwrap());
    code.with_puncturing(Puncturing::new(n, &[], &[7, 8]).unwrap()).unwrap()
}

#[test]
fn counts_are_those_of_the_frames_made_again_one_by_one() {
    let punctured = parity(40).with_puncturing(Puncturing::new(40, &[3], &[]).unwrap()).unwrap();
    let cases = [
        (awkward(20), Point::ebn0(3.0)),
        (awkward(150), Point::bsec(0.3, 0.1)),
        (awkward(700), Point::bsc(0.001)),
        (parity(31), Point::bec(1.0)),
        (punctured, Point::bsc(0.05)),
    ];
    for (code, point) in cases {
        let (_folder, path) = scratch();
        let simulation =
            Simulation::new("code", &code).decoder("busy", Busy(code.clone())).points(point);
        let row =
            only_row(simulation.limits(Limits::exactly(601)).threads(3).save_failures(&path, 50));
        let (mut expected, mut patterns, mut failures) =
            (Counts::default(), Vec::new(), Vec::new());
        for number in 0..601 {
            let Frame { sent, received, .. } = row.setup.frame(&code, number).unwrap();
            assert!(code.matrix().is_codeword(&sent));
            let decoded = Busy(code.clone()).decode(&received).unwrap();
            let is_wrong =
                |&j: &usize| decoded.word().get(j) != sent.get(j) || decoded.undecided().get(j);
            let wrong: Vec<_> = (0..code.n()).filter(is_wrong).collect();
            let in_message =
                code.encoder().message_positions().iter().copied().filter(is_wrong).count();
            expected.frames += 1;
            expected.frame_errors += u64::from(!wrong.is_empty());
            expected.undetected_errors += u64::from(!wrong.is_empty() && decoded.is_codeword());
            expected.bit_errors += wrong.len() as u128;
            expected.bit_errors_squared += wrong.len().pow(2) as u128;
            expected.info_frame_errors += u64::from(in_message > 0);
            expected.info_bit_errors += in_message as u128;
            expected.iterations += u128::from(decoded.iterations());
            patterns.push(decoded.counters()[0] as f64);
            failures.extend((!wrong.is_empty()).then_some((number, decoded.is_codeword(), wrong)));
        }
        expected.counters.clone_from(&row.counts.counters);
        assert_eq!(row.counts, expected);

        let mean = patterns.iter().sum::<f64>() / 601.0;
        let error =
            (patterns.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / 600.0 / 601.0).sqrt();
        assert_eq!(row.counts.mean("patterns"), Some(mean));
        assert!((row.counts.standard_error("patterns").unwrap() / error - 1.0).abs() < 1e-9);

        let saved = read_failures(&path).unwrap();
        assert_eq!(saved[49].setup.frame(&code, 7).unwrap(), row.setup.frame(&code, 7).unwrap());
        let saved: Vec<_> =
            saved.into_iter().map(|f| (f.frame, f.undetected, f.positions)).collect();
        assert_eq!(saved, failures[..50]);
    }
}

#[test]
fn a_point_ends_at_the_very_frame_of_its_last_error_on_any_threads_and_simd_level() {
    for on in [ErrorsOn::Codeword, ErrorsOn::Info] {
        let errors = |row: &Row| match on {
            ErrorsOn::Info => row.counts.info_frame_errors,
            _ => row.counts.frame_errors,
        };
        let limits = Limits::default().min_errors(700).errors_on(on);
        let row = only_row(busy(limits).threads(1));
        assert_eq!(errors(&row), 700);
        assert_eq!(only_row(busy(Limits::exactly(row.counts.frames))).counts, row.counts);
        assert_eq!(errors(&only_row(busy(Limits::exactly(row.counts.frames - 1)))), 699);
        for (threads, simd) in (2..).step_by(3).zip(SimdLevel::available()) {
            assert_eq!(only_row(busy(limits).threads(threads).simd(simd)).counts, row.counts);
        }
    }
}

#[test]
fn long_batches_give_the_counts_of_single_frames() {
    let code = awkward(20);
    let single = Rule(|received: &Received| Hard.decode(received));
    let simulation =
        Simulation::new("code", &code).decoder("tiles", Hard).decoder("single", single);
    let rows = simulation
        .points(Point::esn0(7.0))
        .limits(Limits::default().min_errors(3000))
        .run()
        .unwrap();
    assert!(rows[0].counts.frames > 150_000);
    assert_eq!(rows[0].counts, rows[1].counts);
}

#[test]
fn errors_do_not_end_a_point_before_its_least_frames() {
    let limits = Limits::default().min_errors(20);
    assert_eq!(only_row(busy(limits.min_frames(1001))).counts.frames, 1001);
    assert_eq!(only_row(busy(limits.min_frames(10))).counts, only_row(busy(limits)).counts);
    assert_eq!(only_row(busy(limits.min_frames(1001).max_frames(500))).counts.frames, 500);
}

#[test]
fn the_noise_depends_on_the_seed_but_not_on_names_or_spelling() {
    let counts = |name: &str, point: Result<Point, Error>, seed| {
        let simulation = Simulation::new(name, &parity(12)).decoder(name, Hard).seed(seed);
        only_row(simulation.points(point).limits(Limits::exactly(3000))).counts
    };
    let at_ebn0 = counts("a", Point::ebn0(0.3), 1);
    assert_eq!(counts("b", Point::ebn0(0.1 + 0.2), 1), at_ebn0);
    assert_eq!(counts("a", Point::esn0(-0.0778856), 1), at_ebn0);
    assert_ne!(counts("a", Point::ebn0(0.3), 2), at_ebn0);
    assert_eq!(counts("a", Point::bsec(0.1, 0.0), 1), counts("a", Point::bsc(0.1), 1));
}

#[test]
fn uncoded_bits_fail_at_the_rate_that_theory_gives_with_either_source() {
    let qpsk = Point::ebn0(4.0).unwrap().modulated(Modulation::Qpsk, Fading::None);
    let gaussian = libm::erfc((11.0 / 12.0 * 10f64.powf(0.4)).sqrt()) / 2.0;
    for (point, exact) in
        [(Point::ebn0(4.0), gaussian), (qpsk, gaussian), (Point::bsec(0.01, 0.02), 0.03)]
    {
        for source in [Source::Random, Source::Zero] {
            let simulation = hard(Limits::exactly(100_000)).points(point.as_ref().ok().cloned());
            let ber = only_row(simulation.source(source)).ber().value;
            assert!((ber - exact).abs() < 4.0 * (exact / 1.2e6).sqrt(), "{ber} for {exact}");
        }
    }
}

#[test]
fn random_codewords_expose_a_decoder_that_always_says_zero() {
    let zero = Rule(|_: &Received| Ok(tanner_core::Decoded::new(Word::zeros(12), true)));
    let simulation = Simulation::new("parity", &parity(12)).decoder("zero", zero);
    let row = only_row(simulation.points(Point::bsc(0.0)).limits(Limits::exactly(10_000)));
    assert!((row.ber().value - 0.5).abs() < 0.006);
    assert_eq!(row.counts.undetected_errors, row.counts.frame_errors);
}

/// A 1 may arrive as a 0, but never the reverse.
struct ZChannel(f64);

impl Channel for ZChannel {
    fn conditions(&self) -> Conditions {
        Conditions::llrs()
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, CoreError> {
        let llr = |bit| if bit && noise.uniform() >= self.0 { -1.0 } else { 1.0 };
        Received::from_llrs(word.iter().map(llr).collect::<Vec<_>>())
    }
}

#[test]
fn an_asymmetric_channel_of_ones_own_runs_but_not_with_the_zero_word() {
    let on = |name| {
        hard(Limits::exactly(10_000))
            .points([Point::bsc(0.2).unwrap().with_channel(name, ZChannel(0.2))])
    };
    let row = only_row(on("z"));
    assert_eq!((row.setup.point.channel(), row.setup.point.p()), ("z", Some(0.2)));
    assert!((row.ber().value - 0.1).abs() < 0.004);
    assert_refused(on("z").source(Source::Zero).run(), "not symmetric");
    assert_refused(on("bsc").run(), "a channel's name");
}

#[test]
fn a_decoder_that_fails_or_panics_is_reported() {
    let run = |fault: fn() -> Result<(), CoreError>| {
        let calls = AtomicU64::new(0);
        let decoder = Rule(|received: &Received| {
            if calls.fetch_add(1, Ordering::Relaxed) == 500 {
                fault()?;
            }
            Hard.decode(received)
        });
        let simulation = Simulation::new("parity", &parity(12)).decoder("mine", decoder);
        simulation.points(Point::bsc(0.1)).limits(Limits::exactly(1 << 50)).threads(4).run()
    };
    assert_refused(run(|| Err(CoreError::Unsuitable("no".into()))), "mine at p = 0.1: no");
    assert_refused(run(|| panic!("oh {}", 1 + 1)), "panicked: oh 2");
    let short = Rule(|_: &Received| Ok(tanner_core::Decoded::new(Word::zeros(5), true)));
    assert_refused(
        busy(Limits::default()).decoder("short", short).run(),
        "expected 12 values, but found 5",
    );
}

#[test]
fn a_frame_is_not_made_again_with_another_code_or_revision_of_the_noise() {
    let mut setup = only_row(busy(Limits::exactly(1))).setup;
    assert_refused(setup.frame(&parity(13), 0), "this code's id");
    setup.revision += 1000;
    assert_refused(setup.frame(&parity(12), 0), "revision");
}
