use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule};
use tanner_codes::{Code, Matrix};
use tanner_core::{Channel, Decoder, Key, Puncturing, Received, Word};

use crate::{RULES, bsec, decoder, frames, random_code, small_code};

/// Flooding with every message worked out afresh from its definition, for up to 12 iterations.
/// A bit's rules get its received value and the messages that it may use.
fn textbook(
    matrix: &Matrix,
    received: &Word,
    send: impl Fn(u32, i32, &[i32]) -> i32,
    decide: impl Fn(i32, i32) -> i32,
) -> (Word, u32) {
    let y = |j: u32| if received.get(j as usize) { -1 } else { 1 };
    let mut sent = vec![(0..matrix.n() as u32).map(y).collect::<Vec<_>>(); matrix.m()];
    for iteration in 1.. {
        let heard = |j: u32, but: Option<usize>| -> Vec<i32> {
            let checks = matrix.column(j as usize).iter().map(|&i| i as usize);
            let answer = |i: usize| {
                matrix.row(i).iter().filter(|&&k| k != j).map(|&k| sent[i][k as usize]).product()
            };
            checks.filter(|&i| Some(i) != but).map(answer).collect()
        };
        let word =
            (0..matrix.n() as u32).map(|j| decide(y(j), heard(j, None).iter().sum()) < 0).collect();
        if matrix.is_codeword(&word) || iteration == 12 {
            return (word, iteration);
        }
        let mut next = sent.clone();
        for (i, row) in matrix.rows().enumerate() {
            row.iter()
                .for_each(|&j| next[i][j as usize] = send(iteration, y(j), &heard(j, Some(i))));
        }
        sent = next;
    }
    unreachable!()
}

fn assert_textbook(
    rule: GallagerRule,
    send: fn(u32, i32, &[i32]) -> i32,
    decide: fn(i32, i32) -> i32,
) {
    let code = random_code(50, (1..=7).chain([3, 4].repeat(40)));
    let mut decoder =
        Gallager::new(&code, GallagerOptions::default().rule(rule).iterations(12)).unwrap();
    for frame in frames(&code, &bsec(0.04, 0.0), 100) {
        let decoded = decoder.decode(&frame).unwrap();
        let expected = textbook(code.matrix(), &frame.hard_decisions(), send, decide);
        assert_eq!((decoded.word().clone(), decoded.iterations()), expected);
    }
}

#[test]
fn gallager_a_inverts_a_message_only_if_all_other_checks_disagree() {
    assert_textbook(
        GallagerRule::A,
        |_, y, others| if !others.is_empty() && others.iter().all(|&u| u == -y) { -y } else { y },
        |y, sum| if sum == 0 { y } else { sum },
    );
}

#[test]
fn algorithm_e_weighs_the_channel_double_at_first() {
    assert_textbook(
        GallagerRule::AlgorithmE,
        |iteration, y, others| {
            (if iteration == 1 { 2 * y } else { y } + others.iter().sum::<i32>()).signum()
        },
        |y, sum| if y + sum == 0 { y } else { y + sum },
    );
}

#[test]
fn every_codeword_fares_as_the_zero_word_does() {
    let (code, mut stream) = (small_code(), Key::new(2).stream());
    for rule in RULES {
        let mut decoder = decoder(&code, rule);
        let erasure = if matches!(rule, GallagerRule::A | GallagerRule::B) { 0.0 } else { 0.2 };
        for frame in frames(&code, &bsec(0.03, erasure), 40) {
            let message = (0..code.k()).map(|_| stream.bits() & 1 == 1).collect();
            let codeword = code.encoder().encode(&message).unwrap();
            let mut bits = frame.hard_decisions();
            bits ^= &codeword;
            let other =
                Received::from_symbols(bits, frame.erasures(), *frame.conditions()).unwrap();
            let [zero, other] = [frame, other].map(|frame| decoder.decode(&frame).unwrap());
            assert_eq!(
                (zero.iterations(), zero.undecided()),
                (other.iterations(), other.undecided())
            );
            for j in (0..code.n()).filter(|&j| !zero.undecided().get(j)) {
                assert_eq!(zero.word().get(j), other.word().get(j) ^ codeword.get(j));
            }
        }
    }
}

#[test]
fn no_iterations_give_the_hard_decision() {
    let code = small_code();
    let frame = &frames(&code, &bsec(0.1, 0.1), 1)[0];
    let decoded = Gallager::new(&code, GallagerOptions::default().iterations(0))
        .unwrap()
        .decode(frame)
        .unwrap();
    assert_eq!((decoded.word(), decoded.undecided()), (&frame.hard_decisions(), &frame.erasures()));
    assert_eq!((decoded.iterations(), decoded.is_codeword()), (0, false));
}

#[test]
fn nothing_is_decided_when_everything_is_erased() {
    let code = small_code();
    let mut decoder = Gallager::new(&code, GallagerOptions::default().iterations(10_000)).unwrap();
    let decoded = decoder.decode(&frames(&code, &bsec(0.0, 1.0), 1)[0]).unwrap();
    assert_eq!((decoded.undecided().weight(), decoded.iterations()), (128, 10_000));
}

#[test]
fn a_shortened_bit_is_never_overturned() {
    let code = Code::new(Matrix::from_rows(4, [[0, 1], [0, 2], [0, 3]]).unwrap());
    let shortened = code.with_puncturing(Puncturing::new(4, &[], &[0]).unwrap()).unwrap();
    let frame = Received::from_llrs([f32::INFINITY, -1.0, -1.0, -1.0]).unwrap();
    assert_eq!(decoder(&shortened, GallagerRule::A).decode(&frame).unwrap().to_string(), "0000");
}

#[test]
fn filling_one_erasure_updates_each_of_its_messages_once() {
    let code = small_code();
    let mut decoder = Gallager::new(&code, GallagerOptions::default().count_updates(true)).unwrap();
    assert_eq!(decoder.counters(), ["message_updates"]);
    for (first, updates) in [(1.0, 0), (0.0, 4)] {
        let values = [[first].as_slice(), &[1.0; 127]].concat();
        let frame = Received::from_values(values, bsec(0.01, 0.1).conditions()).unwrap();
        assert_eq!(decoder.decode(&frame).unwrap().counters(), [updates]);
    }
}

#[test]
fn margins_follow_the_channel_when_it_changes() {
    let code = small_code();
    let mut reused = decoder(&code, GallagerRule::E);
    for (flip, erasure) in [(0.04, 0.1), (0.01, 0.0), (0.0, 0.3)] {
        for frame in frames(&code, &bsec(flip, erasure), 10) {
            let fresh = decoder(&code, GallagerRule::E).decode(&frame).unwrap();
            assert_eq!(reused.decode(&frame).unwrap(), fresh);
        }
    }
}
