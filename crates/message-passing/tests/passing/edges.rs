//! Symmetry, degenerate input and refusals.

use tanner_message_passing::{
    Code, Decoder, Error, Key, Matrix, MinSum, MinSumOptions, Precision, Received, Stop,
    SumProduct, SumProductOptions, Tie, Word, batch, operations,
};

use crate::support::*;
use crate::twins::{assert_twins, frame_sets};

#[test]
fn adding_a_codeword_to_a_frame_adds_it_to_the_result() {
    let mut stream = Key::new(6).stream();
    for code in [small_code(), awkward_code()] {
        let mut decoders = decoders(&code, 8);
        let frames = [
            transmit(&code, &awgn(0.8), 6).1,
            transmit(&code, &symbols(0.05, 0.1), 6).1,
            extreme_frames(&code, 12),
        ];
        for frame in frames.concat() {
            let codeword = random_codeword(&code, &mut stream);
            let signs = frame.values().iter().zip(codeword.iter());
            let values: Vec<_> = signs.map(|(&y, one)| if one { -y } else { y }).collect();
            let moved = Received::from_values(values, *frame.conditions()).unwrap();
            for (name, decoder) in &mut decoders {
                let (first, second) =
                    (decoder.decode(&frame).unwrap(), decoder.decode(&moved).unwrap());
                assert_eq!(first.undecided(), second.undecided(), "{name}");
                assert_eq!(first.iterations(), second.iterations(), "{name}");
                for bit in (0..code.n()).filter(|&bit| !first.undecided().get(bit)) {
                    let expected = first.word().get(bit) ^ codeword.get(bit);
                    assert_eq!(second.word().get(bit), expected, "{name}");
                }
            }
        }
    }
}

#[test]
fn a_result_tells_the_truth_about_its_word_and_holds_no_nan() {
    let code = awkward_code();
    let frames = frame_sets(&code, 4).concat();
    for (name, mut decoder) in decoders(&code, 6) {
        for frame in &frames {
            let decoded = decoder.decode_with_posteriors(frame).unwrap();
            let valid = decoded.undecided().is_zero() && code.matrix().is_codeword(decoded.word());
            assert_eq!(decoded.is_codeword(), valid, "{name}");
            assert!(valid || decoded.iterations() == 6, "{name}");
            assert!(decoded.posteriors().unwrap().iter().all(|llr| !llr.is_nan()), "{name}");
        }
    }
}

#[test]
fn on_erasures_every_decoder_recovers_just_what_peeling_does() {
    let code = small_code();
    let (sent, frames) = transmit(&code, &symbols(0.0, 0.4), 60);
    let stopping_set = |frame: &Received| {
        let mut erased = frame.erasures();
        while let Some(bit) = code.matrix().rows().find_map(|row| {
            let mut unknown = row.iter().map(|&bit| bit as usize).filter(|&bit| erased.get(bit));
            unknown.next().filter(|_| unknown.next().is_none())
        }) {
            erased.set(bit, false);
        }
        erased
    };
    let left: Vec<Word> = frames.iter().map(stopping_set).collect();
    assert!(left.iter().any(Word::is_zero) && !left.iter().all(Word::is_zero));
    for (name, mut decoder) in decoders(&code, 96) {
        let decoded = batch::decode_all(&mut *decoder, &frames).unwrap();
        for ((decoded, sent), left) in decoded.iter().zip(&sent).zip(&left) {
            assert_eq!(decoded.undecided(), left, "{name}");
            assert!((0..96).all(|j| left.get(j) || decoded.word().get(j) == sent.get(j)), "{name}");
        }
    }
}

#[test]
fn with_no_evidence_or_no_iterations_the_result_is_what_was_received() {
    let code = small_code();
    for (channel, iterations) in
        [(symbols(0.5, 0.0), 5), (symbols(0.0, 1.0), 5), (symbols(0.1, 0.1), 0)]
    {
        let frames = transmit(&code, &channel, 3).1;
        for (name, mut decoder) in decoders(&code, iterations) {
            let decoded = batch::decode_all(&mut *decoder, &frames).unwrap();
            for (decoded, frame) in decoded.iter().zip(&frames) {
                assert_eq!(*decoded.word(), frame.hard_decisions(), "{name}");
                assert_eq!(*decoded.undecided(), frame.erasures(), "{name}");
                assert_eq!((decoded.is_codeword(), decoded.iterations()), (false, iterations));
            }
        }
    }
}

#[test]
fn a_coin_is_fair_and_belongs_to_its_frame() {
    let code = Code::new(Matrix::from_rows(100, [[0usize; 0]; 0]).unwrap());
    let mut decoder = SumProduct::new(&code, SumProductOptions::default().tie(Tie::Coin)).unwrap();
    let decoded = batch::decode_all(&mut decoder, &transmit(&code, &symbols(0.0, 1.0), 100).1);
    let words: Vec<_> = decoded.unwrap().iter().map(|decoded| decoded.word().clone()).collect();
    assert!(words.iter().map(Word::weight).sum::<usize>().abs_diff(5000) < 200);
    assert!(words.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn ten_thousand_iterations_neither_overflow_nor_fade_to_the_zero_word() {
    let code = small_code();
    let (sent, frames) = transmit(&code, &awgn(0.4), 2);
    for schedule in SCHEDULES {
        let sum = SumProductOptions::default().iterations(10_000).stop(Stop::Never);
        let min = MinSumOptions::default().iterations(10_000).stop(Stop::Never).scale(1.0);
        let decoders: [Box<dyn Decoder>; 3] = [
            Box::new(SumProduct::new(&code, sum.schedule(schedule)).unwrap()),
            Box::new(MinSum::new(&code, min.schedule(schedule)).unwrap()),
            Box::new(MinSum::new(&code, min.schedule(schedule).precision(Precision::I8)).unwrap()),
        ];
        for mut decoder in decoders {
            let decoded = batch::decode_all(&mut *decoder, &frames).unwrap();
            for (decoded, sent) in decoded.iter().zip(&sent) {
                assert_eq!((decoded.word(), decoded.iterations()), (sent, 10_000));
            }
        }
    }
}

#[test]
fn a_hundred_sure_checks_on_one_bit_are_outvoted_by_a_hundred_and_one() {
    let code = Code::new(Matrix::from_rows(202, (1..202).map(|bit| [0, bit])).unwrap());
    let llr = |bit| [0.0, 30.0, -30.0][usize::from(bit > 0) + usize::from(bit > 100)];
    let llrs: Vec<f32> = (0..202).map(llr).collect();
    for precision in [Precision::F32, Precision::F64] {
        let options = SumProductOptions::default().iterations(1).precision(precision);
        assert!(SumProduct::new(&code, options).unwrap().decode_llrs(&llrs).unwrap().word().get(0));
    }
}

#[test]
fn codes_with_no_checks_or_no_message_decode() {
    let identity = random_code(12, [1; 200], 7);
    for (code, all_zero) in [(random_code(12, [], 7), false), (identity, true)] {
        let frames = transmit(&code, &awgn(1.0), 9).1;
        for (name, mut decoder) in decoders(&code, 3) {
            assert_twins(&name, &mut *decoder, &frames);
            for frame in &frames {
                let expected = if all_zero { Word::zeros(12) } else { frame.hard_decisions() };
                assert_eq!(*decoder.decode(frame).unwrap().word(), expected, "{name}");
            }
        }
    }
}

#[test]
fn a_frame_of_the_wrong_length_is_refused_with_both_lengths() {
    let frame = Received::from_llrs([1.0; 5]).unwrap();
    let expected = Error::Length { expected: 96, found: 5 };
    for (_, mut decoder) in decoders(&small_code(), 3) {
        assert_eq!(decoder.decode(&frame).unwrap_err(), expected);
        let frames = std::slice::from_ref(&frame);
        assert_eq!(batch::decode_all(&mut *decoder, frames).unwrap_err(), expected);
    }
}

#[test]
fn options_out_of_range_are_refused_by_name() {
    let (code, options) = (small_code(), MinSumOptions::default());
    for (options, word) in [
        (options.scale(0.0), "scale"),
        (options.scale(1.5), "scale"),
        (options.scale(f64::NAN), "scale"),
        (options.offset(-1.0), "offset"),
        (options.offset(f64::INFINITY), "offset"),
        (options.bits(5), "fixed-point"),
        (options.precision(Precision::F64), "f64"),
        (options.precision(Precision::I8).bits(1), "from 2 to 8"),
        (options.precision(Precision::I16).bits(17), "from 2 to 16"),
    ] {
        assert!(MinSum::new(&code, options).unwrap_err().to_string().contains(word), "{word}");
    }
    let fixed_point = SumProduct::new(&code, SumProductOptions::default().precision(Precision::I8));
    assert!(fixed_point.unwrap_err().to_string().contains("f32 or f64"));
}

#[test]
fn operations_are_not_counted_on_a_cycle_or_a_long_code() {
    let message = |result: Result<_, Error>| result.unwrap_err().to_string();
    let cycle = Code::new(Matrix::from_rows(2, [[0, 1], [0, 1]]).unwrap());
    assert!(message(operations::by_distributive_law(&cycle, &[1.0; 2], 0)).contains("cycle"));
    assert!(message(operations::by_enumeration(&small_code(), &[1.0; 96], 0)).contains("20"));
    assert!(message(operations::by_enumeration(&cycle, &[1.0; 2], 2)).contains("bit"));
}
