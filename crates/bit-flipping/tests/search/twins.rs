//! The tuned path gives exactly what the plain twin gives.

use proptest::prelude::*;
use tanner_bit_flipping::batch::decode_all;
use tanner_bit_flipping::{
    Code, Conditions, Decoder, Key, Matrix, Probability, Received, SimdLevel, Stop, Tabu,
    TabuOptions,
};

use crate::support::{decoders, frame, noisy_zeros, random_code, samples, small_code};

fn assert_twins_agree(code: &Code, iterations: u32, frames: &[Received]) {
    let at = |level| frames.iter().map(|frame| frame.clone().with_simd(level)).collect::<Vec<_>>();
    for (name, mut decoder) in decoders(code, iterations) {
        let plain = decode_all(&mut decoder, &at(SimdLevel::SCALAR)).unwrap();
        for level in SimdLevel::available().skip(1) {
            let tuned = decode_all(&mut decoder, &at(level)).unwrap();
            for (index, (tuned, plain)) in tuned.iter().zip(&plain).enumerate() {
                assert_eq!(tuned, plain, "frame {index} at {level}: {name}");
            }
        }
    }
}

fn frames(n: usize, count: u64, conditions: Conditions, map: impl Fn(f32) -> f32) -> Vec<Received> {
    let values = |seed| noisy_zeros(n, 0.5 + (seed % 4) as f32 / 10.0, seed).into_iter().map(&map);
    (0..count).map(|seed| frame(values(seed).collect(), conditions, seed)).collect()
}

#[test]
fn twins_agree_on_samples_across_tiles_at_odd_and_even_limits() {
    assert_twins_agree(&small_code(), 41, &frames(96, 75, samples(0.7), |y| y));
    for iterations in [0, 1, 2, 40] {
        assert_twins_agree(&small_code(), iterations, &frames(96, 12, samples(0.7), |y| y));
    }
}

#[test]
fn twins_agree_on_llrs_and_on_a_binary_symmetric_channel() {
    assert_twins_agree(&small_code(), 30, &frames(96, 20, Conditions::llrs(), |y| 4.0 * y));
    for p in [0.0, 0.06, 0.5, 0.9] {
        let bsc = Conditions::symbols(Probability::new(p).unwrap(), Probability::ZERO).unwrap();
        assert_twins_agree(&small_code(), 30, &frames(96, 10, bsc, |y| y));
    }
}

#[test]
fn twins_agree_on_ties_between_distant_bits_of_a_long_code() {
    let coarse = |y: f32| (y * 2.0).floor() / 2.0 + 0.25;
    let code = random_code(1100, [3; 2203], 1);
    assert_twins_agree(&code, 25, &frames(2203, 3, samples(0.6), coarse));
}

#[test]
fn twins_agree_where_positions_do_not_fit_16_bits() {
    let n = 65_600;
    let rows = (0..n).map(|row| [row, (row + 7) % n, (row + 65_000) % n]);
    let mut values = vec![1.0; n];
    for (index, bit) in [3, 65_533, 65_534, 65_535, 65_536, 65_599].into_iter().enumerate() {
        values[bit] = -0.1 * (index + 1) as f32;
    }
    let code = Code::new(Matrix::from_rows(n, rows).unwrap());
    assert_twins_agree(&code, 7, &[frame(values, samples(0.3), 1)]);
}

#[test]
fn twins_agree_on_a_long_wander_with_a_long_list() {
    let options = TabuOptions::default().iterations(1000).tenure(150).stop(Stop::Never);
    let mut tabu = Tabu::new(&small_code(), options).unwrap();
    let frames = frames(96, 16, samples(0.7), |y| y - 0.3);
    let plain: Vec<_> = frames.iter().map(|frame| tabu.decode(frame).unwrap()).collect();
    assert_eq!(decode_all(&mut tabu, &frames).unwrap(), plain);
}

#[test]
fn twins_agree_on_a_row_of_weight_300_and_a_column_of_weight_100() {
    let others = (0..100).map(|row| vec![0, 1 + row, 101 + row, 102 + row]);
    let matrix = Matrix::from_rows(310, others.chain([(0..300).collect()])).unwrap();
    for scale in [1.0, 1e3] {
        let frames = frames(310, 4, samples(0.6), |y| y * scale);
        assert_twins_agree(&Code::new(matrix.clone()), 30, &frames);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn twins_agree_on_tiny_irregular_codes_and_extreme_values(
        m in 0..12usize,
        weights in prop::collection::vec(0..5usize, 1..20),
        llrs: bool,
        seed: u64,
    ) {
        let (n, code) = (weights.len(), random_code(m, weights, seed));
        let extremes = [0.0, 1e-42, 1e-20, 1.0, 127.9, 1e30, f32::MAX, f32::INFINITY];
        let mut stream = Key::new(seed).stream();
        let mut value = |y: f32| extremes.get(stream.below(30)).map_or(y, |far| far.copysign(y));
        let conditions = if llrs { Conditions::llrs() } else { samples(0.9) };
        let frames: Vec<_> = (0..9)
            .map(|index| noisy_zeros(n, 1.5, seed ^ index).into_iter().map(&mut value).collect())
            .map(|values| frame(values, conditions, seed))
            .collect();
        assert_twins_agree(&code, 35, &frames);
    }
}
