//! What theory demands of any decoder.

use tanner::{Decoder, Received, Word, batch};

use crate::fixtures::*;

/// The frame that would have arrived had `word` been sent, in the same noise, instead of zeros.
fn mirrored(frame: &Received, word: &Word) -> Received {
    let values = frame.values().iter().zip(word.iter());
    let values: Vec<_> = values.map(|(&value, bit)| if bit { -value } else { value }).collect();
    Received::from_values(values, *frame.conditions()).unwrap()
}

#[test]
fn every_codeword_fares_exactly_as_the_zero_word_does() {
    for_every_decoder(|name| {
        if !is_impartial(name) {
            return;
        }
        wherever_it_runs(name, |decoder, code, channel| {
            let words = codewords(code, 64);
            let zeros = send(code, channel, &vec![Word::zeros(code.n()); words.len()]);
            let others = match channel.conditions().symbol_llr() {
                Some(_) => send(code, channel, &words),
                None => (zeros.iter().zip(&words))
                    .map(|(frame, word)| mirrored(frame, word).with_key(frame.key()))
                    .collect(),
            };
            let [easy, hard] =
                [&zeros, &others].map(|all| batch::decode_all(decoder, all).unwrap());
            for (((easy, hard), word), frame) in easy.iter().zip(hard).zip(&words).zip(&others) {
                let mut moved = easy.word().clone();
                moved ^= word;
                let moved = tanner::Decoded::new(moved, easy.is_codeword())
                    .with_undecided(easy.undecided())
                    .with_iterations(easy.iterations())
                    .with_counters(easy.counters());
                assert_eq!(hard, moved, "{name} on {code:?}, sent {word}: {frame:?}");
            }
        });
    });
}

#[test]
fn a_decoder_that_suits_a_channel_runs_and_fails_where_it_carries_nothing() {
    let points = [
        (awgn(0.0), awgn(-20.0)),
        (bsec(0.05, 0.0), bsec(0.5, 0.0)),
        (bsec(0.0, 0.3), bsec(0.0, 1.0)),
        (bsec(0.04, 0.1), bsec(0.001, 0.99)),
    ];
    for_every_decoder(|name| {
        for code in codes() {
            for (usual, hopeless) in &points {
                let Some(mut decoder) = ready(name, &code, &**usual) else { continue };
                let conditions = hopeless.conditions();
                assert_eq!(decoder.prepare(&conditions), Ok(()), "{name} at {conditions:?}");
                for words in [vec![Word::zeros(code.n()); 40], codewords(&code, 40)] {
                    let frames = send(&code, &**hopeless, &words);
                    let decoded = batch::decode_all(&mut decoder, &frames).unwrap();
                    let right = decoded.iter().zip(&words).filter(|(a, b)| is_right(a, b)).count();
                    // A guess among 64 words or more is right less than once in 40 frames, on average.
                    assert!(
                        right <= 8 || !is_impartial(name),
                        "{name} on {code:?} finds {right} of 40 words at {conditions:?}"
                    );
                }
            }
        }
    });
}

#[test]
fn zero_iterations_return_the_hard_decision() {
    for_every_decoder(|name| {
        let Some(name) = with_key(name, "iterations", "0").filter(is_impartial) else { return };
        wherever_it_runs(&name, |decoder, code, channel| {
            let frames = send(code, channel, &codewords(code, 10));
            for (decoded, frame) in
                decode_every_way(&name, decoder, code, &frames).iter().zip(&frames)
            {
                assert_eq!(
                    (decoded.word(), decoded.undecided(), decoded.iterations()),
                    (&frame.hard_decisions(), &frame.erasures(), 0),
                    "{name}: {frame:?}"
                );
            }
        });
    });
}

#[test]
fn no_frame_takes_more_iterations_than_the_limit() {
    for_every_decoder(|name| {
        let Some(name) = with_key(name, "iterations", "2") else { return };
        wherever_it_runs(&name, |decoder, code, channel| {
            let frames = send(code, channel, &codewords(code, 20));
            let decoded = batch::decode_all(decoder, &frames).unwrap();
            assert!(decoded.iter().all(|decoded| decoded.iterations() <= 2), "{name}");
        });
    });
}

#[test]
fn a_shortened_bit_is_never_decoded_as_one() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            let Some(&position) = code.puncturing().shortened().first() else { return };
            let frames = send(code, channel, &codewords(code, 64));
            for (decoded, frame) in batch::decode_all(decoder, &frames).unwrap().iter().zip(&frames)
            {
                let known = !decoded.word().get(position) && !decoded.undecided().get(position);
                assert!(known, "{name} on {code:?}: {decoded} from {frame:?}");
            }
        });
    });
}
