use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule};
use tanner_channels::Awgn;
use tanner_codes::{Code, Matrix};
use tanner_core::batch::decode_all;
use tanner_core::{Decoder, Puncturing, Received, Sigma, SimdLevel};

use crate::{RULES, bsec, frames, random_code, small_code};

/// Holds the batch equal to the twin, and gives the number of frames that failed.
fn assert_twins(code: &Code, options: GallagerOptions, frames: &[Received]) -> usize {
    let mut decoder = Gallager::new(code, options).unwrap();
    let plain: Vec<_> = frames.iter().map(|frame| decoder.decode(frame).unwrap()).collect();
    for level in SimdLevel::available().filter(|level| !level.is_scalar()) {
        let frames: Vec<_> = frames.iter().map(|frame| frame.clone().with_simd(level)).collect();
        for (index, tuned) in decode_all(&mut decoder, &frames).unwrap().iter().enumerate() {
            assert_eq!(*tuned, plain[index], "frame {index} at {level} with {options:?}");
        }
    }
    plain.iter().filter(|decoded| !decoded.is_codeword()).count()
}

fn erasure_for(rule: GallagerRule) -> f64 {
    if matches!(rule, GallagerRule::A | GallagerRule::B) { 0.0 } else { 0.08 }
}

#[test]
fn a_frame_decodes_alike_whether_or_not_it_is_put_off_as_a_straggler() {
    for code in [small_code(), random_code(30, [3; 60])] {
        for rule in RULES {
            let frames = frames(&code, &bsec(0.025, erasure_for(rule)), 3001);
            let failed =
                assert_twins(&code, GallagerOptions::default().rule(rule).iterations(30), &frames);
            assert!((1..1500).contains(&failed), "{failed} frames failed with {rule}");
        }
    }
}

#[test]
fn bits_of_any_degree_vote_as_their_twins_do() {
    let weights = (0..=18).chain([33, 100]).chain([2, 3, 4].repeat(60));
    let code = random_code(120, weights);
    for rule in RULES {
        for (flip, erasure) in [(0.004, 0.0), (0.02, erasure_for(rule)), (0.5, 0.0)] {
            let options = GallagerOptions::default().rule(rule).iterations(8);
            assert_twins(&code, options, &frames(&code, &bsec(flip, erasure), 70));
        }
    }
}

#[test]
fn the_tally_holds_the_most_lopsided_vote_at_each_degree() {
    // One bit meets many checks, each of which ties it to a bit of its own.
    for degree in [4, 5, 16, 17, 1024] {
        let code = Code::new(Matrix::from_rows(degree + 1, (1..=degree).map(|j| [0, j])).unwrap());
        for rule in RULES {
            for flip in [0.0, 0.1] {
                let conditions = *frames(&code, &bsec(flip, 0.0), 1)[0].conditions();
                let frame = |hub: f32| {
                    let values: Vec<_> = std::iter::once(hub).chain(vec![1.0; degree]).collect();
                    Received::from_values(values, conditions).unwrap()
                };
                let options = GallagerOptions::default().rule(rule).iterations(2);
                assert_twins(&code, options, &[1.0, -1.0].map(frame));
                assert_twins(&code, options, &[1.0, -1.0, 0.0].map(frame));
            }
        }
    }
}

#[test]
fn degenerate_matrices_decode_as_their_twins_do() {
    let rows: [Vec<Vec<usize>>; 4] = [
        vec![vec![], vec![0], vec![1, 2], vec![1, 2], (0..300).collect()],
        vec![vec![]],
        (0..301).map(|j| vec![j]).collect(),
        (0..400).map(|i| vec![i % 301, (i * 7 + 1) % 301]).filter(|row| row[0] != row[1]).collect(),
    ];
    for rows in rows {
        let code = Code::new(Matrix::from_rows(301, rows).unwrap());
        for rule in RULES {
            let frames = frames(&code, &bsec(0.01, erasure_for(rule) / 20.0), 65);
            assert_twins(&code, GallagerOptions::default().rule(rule).iterations(5), &frames);
        }
    }
}

#[test]
fn punctured_and_shortened_bits_decode_as_their_twins_do() {
    let puncturing = Puncturing::new(128, &[0, 9, 64, 127], &[1, 2, 3, 70]).unwrap();
    let code = small_code().with_puncturing(puncturing).unwrap();
    for rule in [
        GallagerRule::E,
        GallagerRule::StableBits,
        GallagerRule::StableChecks,
        GallagerRule::AlgorithmE,
    ] {
        let frames = frames(&code, &Awgn::new(Sigma::new(0.5).unwrap()), 600);
        assert!(assert_twins(&code, GallagerOptions::default().rule(rule), &frames) < 300);
    }
}

#[test]
fn a_stray_zero_among_hard_decisions_is_an_erasure() {
    let code = small_code();
    let mut frames = frames(&code, &Awgn::new(Sigma::new(0.52).unwrap()), 1500);
    for frame in frames.iter_mut().skip(700).step_by(400) {
        let values = [&[0.0; 40], &frame.values()[40..]].concat();
        *frame = Received::from_values(values, *frame.conditions()).unwrap();
    }
    for rule in [GallagerRule::A, GallagerRule::B] {
        assert_twins(&code, GallagerOptions::default().rule(rule), &frames);
    }
}

#[test]
fn updates_are_counted_as_the_twin_counts_them_under_any_limit() {
    let code = small_code();
    for rule in RULES {
        let frames = frames(&code, &bsec(0.02, erasure_for(rule)), 600);
        for iterations in [0, 1, 2, 20] {
            let options =
                GallagerOptions::default().rule(rule).iterations(iterations).count_updates(true);
            assert_twins(&code, options, &frames);
        }
    }
}
