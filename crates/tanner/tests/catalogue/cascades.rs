//! Cascades, and the decoders that prove or bound what they find.

use tanner::core::Error;
use tanner::{Cascade, Code, Decoded, Decoder, DecoderName, Matrix, Received, Word, batch};

use crate::fixtures::*;

fn built(name: &str, code: &Code) -> tanner::AnyDecoder {
    name.parse::<DecoderName>().unwrap().build(code).unwrap()
}

/// A decoder of a user's own, which counts its calls.
struct Counting<D>(D, usize);

impl<D: Decoder> Decoder for Counting<D> {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.1 += 1;
        self.0.decode(received)
    }
}

#[test]
fn only_the_failures_of_the_first_decoder_reach_the_second() {
    let code = code("peg:n=96:m=48:dv=3");
    // More failures than wait at one time.
    let frames = send(&code, &*awgn(-2.0), &codewords(&code, 4500));
    let (mut first, mut second) = (built("min-sum:iterations=3", &code), built("wbf", &code));
    let alone = batch::decode_all(&mut first, &frames).unwrap();
    let mut cascade = Cascade::new(first, Counting(second.clone(), 0));
    let together = batch::decode_all(&mut cascade, &frames).unwrap();

    let failures = alone.iter().filter(|decoded| !decoded.is_codeword()).count();
    assert!((2800..4400).contains(&failures), "{failures}");
    assert_eq!(cascade.second().1, failures);
    for ((found, first), frame) in together.into_iter().zip(alone).zip(&frames) {
        let expected = if first.is_codeword() {
            first.with_counters([0])
        } else {
            let second = second.decode(frame).unwrap();
            let iterations = first.iterations() + second.iterations();
            second.with_iterations(iterations).with_counters([1])
        };
        assert_eq!(found, expected);
    }
}

#[test]
fn a_counter_that_comes_again_is_numbered() {
    let cascade = built("chase+orbgrand+osd:order=0+osd", &code("bch:n=15:k=7"));
    let expected = "patterns passed_on queries passed_on_2 patterns_2 passed_on_3 patterns_3";
    assert_eq!(cascade.counters().join(" "), expected);
}

#[test]
fn a_cascade_has_posteriors_only_if_both_decoders_have() {
    let (code, clean) = (code("bch:n=15:k=7"), Received::from_llrs([1.0; 15]).unwrap());
    for (name, has) in [("min-sum+map", true), ("min-sum+osd", false), ("min-sum+ml", false)] {
        assert_eq!(built(name, &code).decode_with_posteriors(&clean).is_ok(), has, "{name}");
    }
}

#[test]
fn osd_finishes_what_min_sum_leaves_of_twenty_thousand_bits() {
    let code = code("regular:n=20000:dv=3:dc=6:girth=4");
    let words = codewords(&code, 2);
    let frames = send(&code, &*awgn(0.0), &words);
    for name in ["min-sum:iterations=2+osd:order=0", "min-sum:iterations=2+osd:sweep=7"] {
        for decoded in batch::decode_all(&mut built(name, &code), &frames).unwrap() {
            assert_eq!(decoded.counters()[0], 1, "{name}");
            assert!(code.matrix().is_codeword(decoded.word()), "{name}");
        }
    }
    // At an erasure rate of 0.47, peeling is past its threshold of 0.429 and elimination is not.
    let frames = send(&code, &*bsec(0.0, 0.47), &words);
    for (frame, word) in frames.iter().zip(&words) {
        assert!(!built("min-sum", &code).decode(frame).unwrap().is_codeword());
        assert!(is_right(&built("min-sum+osd:order=0", &code).decode(frame).unwrap(), word));
    }
    assert!(!built("osd", &code).warnings(frames[0].conditions()).is_empty());
}

#[test]
fn a_codeword_that_lp_certifies_is_the_most_likely() {
    let code = code("regular:n=24:dv=3:dc=6:girth=4");
    let frames = send(&code, &*awgn(-2.0), &codewords(&code, 500));
    let [lp, ml] = ["lp", "ml"].map(|name| batch::decode_all(&mut built(name, &code), &frames));
    let mut certified = 0;
    for (lp, ml) in lp.unwrap().iter().zip(ml.unwrap()) {
        if lp.counters() == [1] {
            assert_eq!(lp.word(), ml.word());
            certified += 1;
        }
    }
    assert!((100..450).contains(&certified), "{certified}");
}

#[test]
fn lp_leaves_a_fractional_optimum_undecided() {
    // The bits of a Hamming code: x = (1, 1/2, 1/2, 1/2, 0, 0, 0) costs -1/4, and no codeword below 0.
    let code = Code::new(Matrix::from_rows(7, [[0, 1, 2, 4], [0, 1, 3, 5], [0, 2, 3, 6]]).unwrap());
    let llrs = [-1.75, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0];
    let decoded = built("lp", &code).decode_llrs(&llrs).unwrap();
    assert_eq!((&*decoded.to_string(), decoded.counters()), ("1???000", &[0][..]));
    assert_eq!(built("ml", &code).decode_llrs(&llrs).unwrap().word(), &Word::zeros(7));
}

#[test]
fn pgdbf_flips_each_bit_of_greatest_energy_with_its_probability() {
    // Both bits of the one unsatisfied check have energy 1, and the third has 0.
    let code = Code::new(Matrix::from_rows(3, [[0, 1]]).unwrap());
    let frame = Received::from_llrs([-1.0, 1.0, 1.0]).unwrap();
    let frames: Vec<_> = (0..4000).map(|n| frame.clone().with_key(tanner::Key::new(n))).collect();
    let decoded = batch::decode_all(&mut built("pgdbf:iterations=1", &code), &frames).unwrap();
    for (word, chance) in [("100", 0.09), ("000", 0.21), ("110", 0.21), ("010", 0.49f64)] {
        let count = decoded.iter().filter(|decoded| decoded.to_string() == word).count() as f64;
        let spread = (4000.0 * chance * (1.0 - chance)).sqrt();
        assert!((count - 4000.0 * chance).abs() < 4.0 * spread, "{word}: {count}");
    }
}
