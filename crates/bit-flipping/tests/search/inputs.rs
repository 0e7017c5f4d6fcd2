//! Channels other than Gaussian noise, degenerate frames, and refusals.

use tanner_bit_flipping::batch::decode_all;
use tanner_bit_flipping::{
    Conditions, Decoder, Error, Forbid, Gdbf, GdbfOptions, Probability, Tabu, TabuOptions, Wbf,
    WbfOptions,
};
use tanner_core::Puncturing;

use crate::support::{decoders, frame, noisy_zeros, random_code, samples, small_code};

fn symbols(flip: f64, erasure: f64) -> Conditions {
    Conditions::symbols(Probability::new(flip).unwrap(), Probability::new(erasure).unwrap())
        .unwrap()
}

#[test]
fn any_single_error_on_a_binary_symmetric_channel_is_corrected() {
    let wrong_at = |bit| (0..96).map(|j| if j == bit { -1.0 } else { 1.0 }).collect();
    let frames: Vec<_> = (0..96).map(|bit| frame(wrong_at(bit), symbols(0.01, 0.0), 0)).collect();
    for (name, mut decoder) in decoders(&small_code(), 20) {
        let decoded = decode_all(&mut decoder, &frames).unwrap();
        assert!(
            decoded.iter().all(|frame| frame.word().is_zero() && frame.is_codeword()),
            "{name}"
        );
    }
}

#[test]
fn bare_llrs_decode_about_as_well_as_samples_with_their_sigma() {
    let (code, sigma) = (small_code(), 0.6);
    for (name, mut decoder) in decoders(&code, 40) {
        let [with_sigma, bare] = [(samples(sigma), 1.0), (Conditions::llrs(), 2.0 / sigma / sigma)]
            .map(|(form, scale)| {
                let values =
                    |seed| noisy_zeros(96, sigma, seed).iter().map(|y| y * scale).collect();
                let frames: Vec<_> =
                    (0..1000).map(|seed| frame(values(seed), form, seed)).collect();
                let decoded = decode_all(&mut decoder, &frames).unwrap();
                decoded.iter().filter(|frame| !frame.word().is_zero()).count() as f64
            });
        assert!(with_sigma > 5.0 && with_sigma < 500.0, "{with_sigma}: {name}");
        assert!(
            (bare - with_sigma).abs() < 3.0 * with_sigma.sqrt(),
            "{bare}, {with_sigma}: {name}"
        );
    }
}

#[test]
fn a_certain_bit_is_never_flipped() {
    for (name, mut decoder) in decoders(&small_code(), 50) {
        let mut llrs = vec![f32::INFINITY; 96];
        llrs[7] = f32::NEG_INFINITY;
        let decoded = decoder.decode_llrs(&llrs).unwrap();
        assert_eq!(decoded.word().ones().collect::<Vec<_>>(), [7], "{name}");
        assert_eq!((decoded.is_codeword(), decoded.iterations()), (false, 0), "{name}");
        llrs.iter_mut().filter(|llr| **llr > 0.0).for_each(|llr| *llr = 3.0);
        assert!(decoder.decode_llrs(&llrs).unwrap().word().get(7), "{name}");
    }
}

#[test]
fn a_frame_with_no_evidence_is_wholly_undecided() {
    for (name, mut decoder) in decoders(&small_code(), 50) {
        let decoded = decoder.decode_llrs(&[0.0; 96]).unwrap();
        assert_eq!((decoded.undecided().weight(), decoded.is_codeword()), (96, false), "{name}");
    }
}

#[test]
fn zero_iterations_give_the_hard_decisions() {
    let mut values = noisy_zeros(96, 0.8, 1);
    values[5] = 0.0;
    let received = frame(values, samples(0.8), 1);
    for (name, mut decoder) in decoders(&small_code(), 0) {
        let decoded = decoder.decode(&received).unwrap();
        assert_eq!(*decoded.word(), received.hard_decisions(), "{name}");
        assert_eq!(*decoded.undecided(), received.erasures(), "{name}");
    }
}

#[test]
fn erasures_punctured_bits_and_wrong_lengths_are_refused() {
    let code = small_code();
    for (_, mut decoder) in decoders(&code, 10) {
        assert!(decoder.prepare(&symbols(0.01, 0.1)).unwrap_err().to_string().contains("erased"));
        let erasing = decoder.decode(&frame(vec![1.0; 96], symbols(0.0, 0.1), 0));
        assert!(erasing.unwrap_err().to_string().contains("erased"));
        let short = [frame(vec![1.0; 95], samples(1.0), 0)];
        let length = Error::Length { expected: 96, found: 95 };
        assert_eq!(decoder.decode(&short[0]).unwrap_err(), length);
        assert_eq!(decode_all(&mut decoder, &short).unwrap_err(), length);
    }
    let punctured = code.with_puncturing(Puncturing::new(96, &[3], &[]).unwrap()).unwrap();
    let error = Wbf::new(&punctured, WbfOptions::default()).unwrap_err();
    assert!(error.to_string().contains("punctured"));
}

#[test]
fn an_option_out_of_range_is_refused_by_name() {
    let (code, gdbf) = (small_code(), GdbfOptions::default());
    let long = TabuOptions::default().tenure(u32::MAX);
    for (name, error) in [
        ("weight", Gdbf::new(&code, gdbf.weight(-1.0)).err()),
        ("weight", Gdbf::new(&random_code(600, [600, 2], 1), gdbf).err()),
        ("noise", Gdbf::new(&code, gdbf.noise(f64::NAN)).err()),
        ("threshold", Gdbf::new(&code, gdbf.threshold(f64::INFINITY)).err()),
        ("alpha", Wbf::new(&code, WbfOptions::default().alpha(-0.1)).err()),
        ("tenure", Tabu::new(&code, long.iterations(10_001)).err()),
    ] {
        assert!(error.unwrap().to_string().starts_with(name));
    }
    assert!(Tabu::new(&code, long).is_ok());
    assert!(Tabu::new(&code, long.iterations(u32::MAX).forbid(Forbid::Bits)).is_ok());
}
