//! The rules, against textbook forms in floating point.

use tanner_bit_flipping::{
    Code, Decoder, Flips, Forbid, Gdbf, GdbfOptions, Matrix, Stop, Tabu, TabuOptions, Wbf,
    WbfOptions, Word,
};

use crate::support::{decoders, frame, noisy_zeros, random_codeword, samples, small_code};

/// Samples that are odd multiples of 1/128, so that fixed and floating point agree exactly.
fn exact_samples(seed: u64) -> Vec<f32> {
    noisy_zeros(96, 0.7, seed).iter().map(|y| ((y * 64.0).floor() + 0.5) / 64.0).collect()
}

fn sign(bit: bool) -> f32 {
    if bit { -1.0 } else { 1.0 }
}

fn objective(matrix: &Matrix, y: &[f32], word: &Word) -> f32 {
    let correlation: f32 = word.iter().zip(y).map(|(bit, y)| sign(bit) * y).sum();
    correlation + matrix.syndrome(word).unwrap().iter().map(sign).sum::<f32>()
}

fn least(metrics: &[f32]) -> usize {
    (0..metrics.len()).fold(0, |least, k| if metrics[k] < metrics[least] { k } else { least })
}

#[test]
fn weighted_flipping_follows_its_textbook_rule() {
    let code = small_code();
    let matrix = code.matrix();
    for (seed, alpha) in (0..60).zip([0.0, 0.25, 1.5].into_iter().cycle()) {
        let y = exact_samples(seed);
        let weakest = |row: &[u32]| row.iter().map(|&j| y[j as usize].abs()).fold(9.0, f32::min);
        let weights: Vec<_> = matrix.rows().map(weakest).collect();
        let (mut word, mut iterations) = (y.iter().map(|&y| y < 0.0).collect::<Word>(), 0);
        while iterations < 31 && !matrix.is_codeword(&word) {
            let fails = matrix.syndrome(&word).unwrap();
            let term = |&i: &u32| sign(fails.get(i as usize)) * weights[i as usize];
            let metric =
                |k: usize| alpha * y[k].abs() + matrix.column(k).iter().map(term).sum::<f32>();
            word.flip(least(&(0..96).map(metric).collect::<Vec<_>>()));
            iterations += 1;
        }
        let mut wbf =
            Wbf::new(&code, WbfOptions::default().iterations(31).alpha(alpha.into())).unwrap();
        let decoded = wbf.decode(&frame(y, samples(0.7), 0)).unwrap();
        assert_eq!((decoded.word(), decoded.iterations()), (&word, iterations), "seed {seed}");
    }
}

#[test]
fn multiple_flips_give_way_to_single_ones_when_the_objective_stops_rising() {
    let code = small_code();
    let (matrix, mut switches) = (code.matrix(), 0);
    let options = GdbfOptions::default().iterations(15).flips(Flips::Multi).threshold(-0.25);
    for seed in 0..40 {
        let y = exact_samples(seed);
        let (mut word, mut iterations) = (y.iter().map(|&y| y < 0.0).collect::<Word>(), 0);
        let mut multiple = true;
        while iterations < 15 && !matrix.is_codeword(&word) {
            let before = objective(matrix, &y, &word);
            let metric = |k| {
                let mut neighbour = word.clone();
                neighbour.flip(k);
                (before - objective(matrix, &y, &neighbour)) / 2.0
            };
            let metrics: Vec<_> = (0..96).map(metric).collect();
            let chosen = |&k: &usize| k == least(&metrics) || multiple && metrics[k] < -0.25;
            (0..96).filter(chosen).for_each(|k| word.flip(k));
            multiple &= objective(matrix, &y, &word) > before;
            iterations += 1;
        }
        switches += u32::from(!multiple);
        let decoded =
            Gdbf::new(&code, options).unwrap().decode(&frame(y, samples(0.7), 0)).unwrap();
        assert_eq!((decoded.word(), decoded.iterations()), (&word, iterations), "seed {seed}");
    }
    assert!(switches > 5);
}

#[test]
fn a_longer_tabu_search_never_returns_a_worse_word() {
    let code = small_code();
    let never = TabuOptions::default().stop(Stop::Never);
    for options in [never, never.forbid(Forbid::Bits).tenure(3).noise(0.5).flips(Flips::Multi)] {
        for seed in 0..10 {
            let received = frame(exact_samples(seed), samples(0.7), seed);
            let objectives = [0, 1, 3, 10, 30, 100].map(|iterations| {
                let mut tabu = Tabu::new(&code, options.iterations(iterations)).unwrap();
                objective(code.matrix(), received.values(), tabu.decode(&received).unwrap().word())
            });
            assert!(objectives.is_sorted() && objectives[0] < objectives[5], "{objectives:?}");
        }
    }
}

#[test]
fn the_papers_example_is_a_codeword_that_tabu_search_leaves_and_returns() {
    let code = Code::new(Matrix::from_rows(5, [vec![0, 1], vec![1, 2, 3], vec![3, 4]]).unwrap());
    let received = frame(vec![-0.8, -0.7, -1.1, 1.4, 0.7], samples(1.0), 0);
    let decoded = Gdbf::new(&code, GdbfOptions::default()).unwrap().decode(&received).unwrap();
    assert_eq!((decoded.to_string().as_str(), decoded.iterations()), ("11100", 0));
    let options = TabuOptions::default().tenure(2).iterations(5).stop(Stop::Never);
    let decoded = Tabu::new(&code, options).unwrap().decode(&received).unwrap();
    assert_eq!((decoded.to_string().as_str(), decoded.iterations()), ("11100", 5));
}

#[test]
fn every_codeword_fares_exactly_as_the_zero_word_even_with_samples_of_zero() {
    let code = small_code();
    for (name, mut decoder) in decoders(&code, 25) {
        for seed in 0..8 {
            let step = [0.25, 1.0, 2.5][seed as usize % 3];
            let y: Vec<_> =
                noisy_zeros(96, 0.6, seed).iter().map(|y| (y / step).round() * step).collect();
            let sent = random_codeword(&code, seed);
            let mirrored = y.iter().zip(sent.iter()).map(|(y, bit)| y * sign(bit)).collect();
            let zero = decoder.decode(&frame(y, samples(0.6), seed)).unwrap();
            let other = decoder.decode(&frame(mirrored, samples(0.6), seed)).unwrap();
            let mut errors = other.word().clone();
            errors ^= &sent;
            zero.undecided().ones().for_each(|bit| errors.set(bit, false));
            assert_eq!(&errors, zero.word(), "seed {seed}: {name}");
            assert_eq!(
                (other.undecided(), other.iterations()),
                (zero.undecided(), zero.iterations())
            );
        }
    }
}
