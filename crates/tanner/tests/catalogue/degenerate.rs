//! Frames and matrices at the edge of what makes sense.

use tanner::core::Error;
use tanner::{Channel, Code, Decoder, Matrix, Received, Word, batch};

use crate::fixtures::*;

fn signed(word: &Word, size: f32) -> Vec<f32> {
    word.iter().map(|bit| if bit { -size } else { size }).collect()
}

#[test]
fn a_clean_channel_gives_back_the_word_sent() {
    for_every_decoder(|name| {
        for code in codes().iter().filter(|code| code.puncturing().sends_all()) {
            for (usual, clean) in [(awgn(0.0), awgn(40.0)), (bsec(0.05, 0.0), bsec(0.0, 0.0))] {
                let Some(mut decoder) = ready(name, code, &*usual) else { continue };
                let words = codewords(code, 6);
                let decoded =
                    decode_every_way(name, &mut decoder, code, &send(code, &*clean, &words));
                for (decoded, word) in decoded.iter().zip(&words) {
                    assert!(is_right(decoded, word), "{name} at {:?}", clean.conditions());
                }
            }
        }
    });
}

#[test]
fn huge_and_infinite_values_keep_their_signs() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            if !code.puncturing().sends_all() {
                return;
            }
            let word = &codewords(code, 1)[0];
            let frame = |size| Received::from_values(signed(word, size), channel.conditions());
            let frames = [1e4, 1e30, f32::MAX, f32::INFINITY].map(|size| frame(size).unwrap());
            for (decoded, frame) in
                decode_every_way(name, decoder, code, &frames).iter().zip(&frames)
            {
                assert!(is_right(decoded, word), "{name}: {decoded} from {frame:?}");
            }
        });
    });
}

#[test]
fn certainties_that_contradict_each_other_make_no_nan() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            let mut word = codewords(code, 1).remove(0);
            word.flip(3);
            let frame = |size| Received::from_values(signed(&word, size), channel.conditions());
            let frames = [1e-40, 1e-20, f32::MAX, f32::INFINITY].map(|size| frame(size).unwrap());
            decode_every_way(name, decoder, code, &frames);
            for soft in frames.iter().filter_map(|frame| decoder.decode_with_posteriors(frame).ok())
            {
                assert!(!soft.posteriors().unwrap().iter().any(|llr| llr.is_nan()), "{name}");
            }
        });
    });
}

#[test]
fn a_frame_of_zeros_is_not_taken_for_the_zero_word() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            let frame = Received::from_values(vec![0.0; code.n()], channel.conditions()).unwrap();
            // A decoder that cannot use an erasure may refuse the frame.
            if is_impartial(name) && decoder.decode(&frame).is_ok() {
                let decoded = decode_every_way(name, decoder, code, &[frame]).remove(0);
                assert!(!is_right(&decoded, &Word::zeros(code.n())), "{name} on {code:?}");
            }
        });
    });
}

#[test]
fn ten_thousand_iterations_do_not_underflow_to_the_zero_word() {
    for_every_decoder(|name| {
        let Some(name) = with_key(name, "iterations", "10000") else { return };
        let code = code("peg:n=48:m=24:dv=3");
        let words = codewords(&code, 1);
        for channel in [awgn(8.0), bsec(1e-4, 0.0)] {
            let Some(mut decoder) = ready(&name, &code, &*channel) else { continue };
            let frames = send(&code, &*channel, &words);
            let decoded = batch::decode_all(&mut decoder, &frames).unwrap().remove(0);
            assert!(is_right(&decoded, &words[0]), "{name}: {decoded} from {frames:?}");
        }
    });
}

#[test]
fn a_frame_of_the_wrong_length_is_refused_with_both_lengths() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            for found in [0, code.n() - 1, code.n() + 1] {
                let frame = Received::from_values(vec![1.0; found], channel.conditions()).unwrap();
                let refusal = Some(Error::Length { expected: code.n(), found });
                assert_eq!(decoder.decode(&frame).err(), refusal, "{name}");
                assert!(decoder.decode_with_posteriors(&frame).is_err(), "{name}");
                assert_eq!(batch::decode_all(decoder, &[frame]).err(), refusal, "{name}, a batch");
            }
        });
    });
}

#[test]
fn a_nan_is_refused_with_its_position() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, _| {
            let mut llrs = vec![1.0; code.n()];
            llrs[5] = f32::NAN;
            assert_eq!(decoder.decode_llrs(&llrs), Err(Error::NotANumber { position: 5 }));
        });
    });
}

fn awkward_codes() -> Vec<Code> {
    let rows = |rows: &[&[usize]]| rows.iter().map(|row| row.to_vec()).collect::<Vec<_>>();
    let matrices: [(usize, Vec<Vec<usize>>); 11] = [
        (5, rows(&[&[0, 1, 2], &[], &[2, 3, 4]])),
        (5, rows(&[&[0, 1, 2], &[1, 2, 3]])),
        (5, rows(&[&[0], &[0, 1, 2], &[2, 3, 4]])),
        (5, rows(&[&[0, 1, 2], &[0, 1, 2], &[2, 3, 4]])),
        (3, rows(&[&[0, 1], &[1, 2], &[0, 2], &[0, 1], &[1, 2]])),
        (3, rows(&[&[0], &[0, 1], &[1, 2]])),
        (4, rows(&[&[]])),
        (4, rows(&[])),
        (1, rows(&[&[0]])),
        (300, vec![(0..300).collect()]),
        (101, (1..101).map(|j| vec![0, j]).collect()),
    ];
    matrices.into_iter().map(|(n, rows)| Matrix::from_rows(n, rows).unwrap().into()).collect()
}

#[test]
fn an_awkward_matrix_is_decoded_or_refused() {
    let codes = awkward_codes();
    for_every_decoder(|name| {
        for code in &codes {
            let words = codewords(code, 3);
            let suits = |channel: Box<dyn Channel>| Some((ready(name, code, &*channel)?, channel));
            for (mut decoder, channel) in channels().into_iter().filter_map(suits).step_by(4) {
                decode_every_way(name, &mut decoder, code, &send(code, &*channel, &words));
                let clean = Received::from_values(signed(&words[0], 4.0), channel.conditions());
                let decoded = decoder.decode(&clean.unwrap()).unwrap();
                assert!(is_right(&decoded, &words[0]), "{name} on {code:?}: {decoded}");
            }
        }
    });
}

#[test]
fn a_decoder_of_exponential_cost_refuses_a_long_code() {
    let code = code("regular:n=1008:dv=3:dc=6");
    for name in ["ml", "map", "pattern-list", "sort-and-match", "sort-and-match-adaptive"] {
        let refusal = name.parse::<tanner::DecoderName>().unwrap().build(&code).unwrap_err();
        assert!(refusal.to_string().starts_with(name), "{refusal}");
    }
}
