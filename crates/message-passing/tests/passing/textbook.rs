//! The decoders against the rules as textbooks state them, in f64, and fixed point against floats.

use tanner_message_passing::{
    Code, Decoder, Matrix, MinSum, MinSumOptions, Precision, Received, Schedule, Stop, SumProduct,
    SumProductOptions, Word, batch,
};

use crate::support::*;

const ITERATIONS: u32 = 3;

/// The posteriors when a check answers each bit with `rule` of the other bits' messages.
fn textbook(
    code: &Code,
    frame: &Received,
    schedule: Schedule,
    rule: impl Fn(&[f64]) -> f64,
) -> Vec<f64> {
    let h = code.matrix();
    let total = |sent: &[Vec<f64>], bit: usize| {
        f64::from(frame.values()[bit]) + sent.iter().map(|row| row[bit]).sum::<f64>()
    };
    let mut sent = vec![vec![0.0; h.n()]; h.m()];
    for _ in 0..ITERATIONS {
        let before = sent.clone();
        for (check, row) in h.rows().enumerate() {
            let seen = if schedule == Schedule::Layered { &sent } else { &before };
            let input = |&bit: &u32| total(seen, bit as usize) - seen[check][bit as usize];
            let inputs: Vec<f64> = row.iter().map(input).collect();
            for (edge, &bit) in row.iter().enumerate() {
                sent[check][bit as usize] = rule(&[&inputs[..edge], &inputs[edge + 1..]].concat());
            }
        }
    }
    (0..h.n()).map(|bit| total(&sent, bit)).collect()
}

/// The second has columns of degree 5 and more, which take another route in flooding.
fn sparse_and_dense() -> [Code; 2] {
    [small_code(), random_code(40, (0..24).map(|row| 6 + row % 9), 5)]
}

fn assert_follows(
    codes: &[Code],
    build: impl Fn(&Code, Schedule) -> Box<dyn Decoder>,
    rule: impl Fn(&[f64]) -> f64,
    tolerance: f64,
) {
    for code in codes {
        for schedule in SCHEDULES {
            for frame in transmit(code, &awgn(1.1), 5).1 {
                // On a binary grid, f32 holds the sums of plain min-sum exactly.
                let llrs: Vec<_> =
                    frame.llrs().iter().map(|llr| (llr * 256.0).round() / 256.0).collect();
                let frame = Received::from_llrs(llrs).unwrap();
                let decoded = build(code, schedule).decode_with_posteriors(&frame).unwrap();
                let posteriors = textbook(code, &frame, schedule, &rule);
                for (bit, exact) in posteriors.iter().enumerate() {
                    let found = decoded.posteriors().unwrap()[bit];
                    assert!(
                        (found - exact).abs() < tolerance,
                        "{found} for {exact}, not within {tolerance}"
                    );
                    assert!(decoded.word().get(bit) == (*exact < 0.0) || exact.abs() < tolerance);
                }
            }
        }
    }
}

#[test]
fn sum_product_follows_the_tanh_rule() {
    let rule =
        |inputs: &[f64]| 2.0 * inputs.iter().map(|v| (v / 2.0).tanh()).product::<f64>().atanh();
    let options = SumProductOptions::default().iterations(ITERATIONS).stop(Stop::Never);
    for (precision, tolerance) in [(Precision::F64, 1e-9), (Precision::F32, 1e-3)] {
        let options = options.precision(precision);
        assert_follows(
            &sparse_and_dense(),
            |code, schedule| Box::new(SumProduct::new(code, options.schedule(schedule)).unwrap()),
            rule,
            tolerance,
        );
    }
}

#[test]
fn min_sum_sends_the_least_other_magnitude_scaled_and_then_offset() {
    for (scale, offset) in [(1.0, 0.0), (0.75, 0.0), (1.0, 0.5), (0.9, 0.2)] {
        let rule = |inputs: &[f64]| {
            let least = inputs.iter().fold(f64::INFINITY, |least, v| least.min(v.abs()));
            (scale * least - offset).max(0.0) * inputs.iter().map(|v| v.signum()).product::<f64>()
        };
        let options = MinSumOptions::default().iterations(ITERATIONS).stop(Stop::Never);
        // A step of i16 is about 0.003 here, and a posterior gathers the errors of some dozens. On the
        // dense code an unscaled decoder magnifies an error a hundredfold, so i16 is not held to it.
        for (precision, codes, tolerance) in [(Precision::F32, 2, 1e-4), (Precision::I16, 1, 0.1)] {
            let options = options.scale(scale).offset(offset).precision(precision);
            assert_follows(
                &sparse_and_dense()[..codes],
                |code, schedule| Box::new(MinSum::new(code, options.schedule(schedule)).unwrap()),
                rule,
                tolerance,
            );
        }
    }
}

fn frame_errors(code: &Code, options: MinSumOptions, frames: &(Vec<Word>, Vec<Received>)) -> usize {
    let decoded = batch::decode_all(&mut MinSum::new(code, options).unwrap(), &frames.1).unwrap();
    let right = decoded.iter().zip(&frames.0).filter(|(out, sent)| out.word() == *sent);
    decoded.len() - right.filter(|(out, _)| out.is_codeword()).count()
}

#[test]
fn eight_bits_cost_less_than_a_tenth_of_a_decibel_at_any_scale_of_llrs() {
    let (code, sigma) = (small_code(), 0.75);
    let worse = transmit(&code, &awgn(sigma * 10f64.powf(0.1 / 20.0)), 3000);
    let (sent, samples) = transmit(&code, &awgn(sigma), 3000);
    let bare = |factor: f32| {
        let llrs = |frame: &Received| frame.values().iter().map(|y| y * factor).collect::<Vec<_>>();
        samples.iter().map(|frame| Received::from_llrs(llrs(frame)).unwrap()).collect()
    };
    for frames in [bare(1e-4), bare(3000.0), samples.clone()].map(|frames| (sent.clone(), frames)) {
        for schedule in SCHEDULES {
            let options = MinSumOptions::default().schedule(schedule).iterations(20);
            let errors = frame_errors(&code, options.precision(Precision::I8), &frames);
            assert!(errors > 100 && errors < frame_errors(&code, options, &worse), "{errors}");
        }
    }
}

#[test]
fn saturated_totals_keep_a_codeword_once_it_is_found() {
    // Every bit is on about 15 checks, whose messages add up to many times the range of a byte.
    let small = small_code();
    let rows = small.matrix().rows().cycle().take(5 * small.matrix().m());
    let rows = rows.map(|row| row.iter().map(|&bit| bit as usize));
    let code = Code::new(Matrix::from_rows(96, rows).unwrap());
    let frames = transmit(&code, &awgn(0.5), 300);
    for schedule in SCHEDULES {
        let options = MinSumOptions::default().schedule(schedule).precision(Precision::I8);
        let stopped = frame_errors(&code, options, &frames);
        assert!(
            stopped < 150 && frame_errors(&code, options.stop(Stop::Never), &frames) <= stopped
        );
    }
}
