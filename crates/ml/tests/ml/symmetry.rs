use tanner_core::Key;
use tanner_ml::*;

use crate::support::*;

#[test]
fn the_word_sent_changes_neither_the_errors_nor_the_work() {
    let mut stream = Key::new(1).stream();
    let mut codes: Vec<_> = (0..150).map(|_| (awkward_code(&mut stream), 8)).collect();
    codes.extend([(bch(15, 7), 300), (bch(16, 5), 300)]);
    for (code, frames) in codes {
        let (mut decoders, mut twins) = (every_decoder(&code), every_decoder(&code));
        for round in 0..frames {
            let mut noise = awkward_llrs(code.n(), &mut stream);
            if round % 4 == 0 {
                noise.iter_mut().step_by(3).filter(|llr| **llr != 0.0).for_each(|llr| *llr /= 0.0);
            }
            let sent = random_codeword(&code, &mut stream);
            let llrs: Vec<_> =
                sent.iter().zip(&noise).map(|(bit, &x)| if bit { -x } else { x }).collect();
            for (index, (decoder, twin)) in decoders.iter_mut().zip(&mut twins).enumerate() {
                let (of_zero, of_sent) =
                    (twin.decode_llrs(&noise).unwrap(), decoder.decode_llrs(&llrs).unwrap());
                let mut errors = of_sent.word().clone();
                errors ^= &sent;
                let shifted = Decoded::new(errors, of_sent.is_codeword())
                    .with_undecided(of_sent.undecided())
                    .with_counters(of_sent.counters());
                assert_eq!(shifted, of_zero, "decoder {index} on {noise:?}");
                assert!(!of_sent.is_codeword() || code.matrix().is_codeword(of_sent.word()));
            }
        }
    }
}

#[test]
fn bits_without_evidence_are_undecided() {
    let useless = Conditions::symbols(Probability::ZERO, Probability::new(1.0).unwrap()).unwrap();
    let erased = Received::from_values([0.0; 15], useless).unwrap();
    for mut decoder in every_decoder(&bch(15, 7)) {
        assert_eq!(decoder.decode(&erased).unwrap().to_string(), "?".repeat(15));
    }
}

#[test]
fn a_certain_bit_is_never_flipped() {
    let mut impossible = [f32::INFINITY; 15];
    impossible[3] = f32::NEG_INFINITY;
    let mut huge = [f32::MAX; 15];
    huge[3] = f32::MIN;
    let mut mixed = [f32::INFINITY; 15];
    mixed[..2].copy_from_slice(&[-0.25, 0.0]);
    for mut decoder in every_decoder(&bch(15, 7)) {
        let failed = decoder.decode_llrs(&impossible).unwrap();
        assert_eq!((failed.to_string().as_str(), failed.is_codeword()), ("000100000000000", false));
        assert_eq!(decoder.decode_llrs(&mixed).unwrap().to_string(), "0".repeat(15));
    }
    for mut decoder in exact_decoders(&bch(15, 7)) {
        assert_eq!(decoder.decode_llrs(&huge).unwrap().to_string(), "0".repeat(15));
    }
    for llrs in [impossible, huge, mixed] {
        let received = Received::from_llrs(llrs).unwrap();
        let decoded =
            SymbolMap::new(&bch(15, 7)).unwrap().decode_with_posteriors(&received).unwrap();
        assert!(decoded.posteriors().unwrap().iter().all(|llr| !llr.is_nan()));
    }
}
