use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule, density::flip_threshold};
use tanner_codes::{Code, Ensemble, Matrix};
use tanner_core::{Channel, Conditions, Decoder, Error, Probability, Puncturing};

use crate::{bsec, decoder, small_code};

fn assert_names<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn two_valued_decoders_refuse_erasures_before_a_run() {
    let code = small_code();
    let punctured = code.with_puncturing(Puncturing::new(128, &[5], &[]).unwrap()).unwrap();
    for rule in [GallagerRule::A, GallagerRule::B] {
        assert_names(Gallager::new(&punctured, GallagerOptions::default().rule(rule)), "punctured");
        assert_names(decoder(&code, rule).prepare(&bsec(0.01, 0.1).conditions()), "erasures");
    }
}

#[test]
fn margins_need_a_flip_probability() {
    assert_names(
        decoder(&small_code(), GallagerRule::E).prepare(&Conditions::llrs()),
        "flip probability",
    );
    assert!(
        decoder(&small_code(), GallagerRule::A).decode_llrs(&[1.0; 128]).unwrap().is_codeword()
    );
}

#[test]
fn a_frame_of_the_wrong_length_is_refused_with_both_lengths() {
    let result = decoder(&small_code(), GallagerRule::A).decode_llrs(&[1.0; 5]);
    assert_eq!(result, Err(Error::Length { expected: 128, found: 5 }));
}

#[test]
fn a_least_margin_must_be_positive_and_have_margins_to_raise() {
    for options in [
        GallagerOptions::default().min_margin(0),
        GallagerOptions::default().rule(GallagerRule::A).min_margin(2),
    ] {
        assert_names(Gallager::new(&small_code(), options), "least margin");
    }
}

#[test]
fn degrees_past_the_limits_are_refused() {
    let code = Code::new(Matrix::from_rows(1, [[0]; 1025]).unwrap());
    assert_names(Gallager::new(&code, GallagerOptions::default()), "at most 1024");
    let ensemble = Ensemble::regular(257, 600).unwrap();
    assert_names(
        flip_threshold(&ensemble, GallagerOptions::default(), Probability::ZERO),
        "at most 256",
    );
}

#[test]
fn stable_messages_have_no_threshold() {
    let (ensemble, options) = (
        Ensemble::regular(4, 8).unwrap(),
        GallagerOptions::default().rule(GallagerRule::StableBits),
    );
    assert_names(flip_threshold(&ensemble, options, Probability::ZERO), "no density evolution");
}
