//! Every decoder that treats 0 and 1 alike decodes syndromes.

use tanner::{Code, Decoder, DecoderName, Key, Matrix, Priors, Received, Word};

use crate::fixtures::*;

fn errors(code: &Code, count: usize) -> Vec<Word> {
    let (mut stream, shortened) = (Key::new(4).stream(), code.puncturing().shortened());
    let mut error =
        || (0..code.n()).map(|j| stream.below(10) == 0 && !shortened.contains(&j)).collect();
    (0..count).map(|_| error()).collect()
}

fn uneven(n: usize) -> Vec<f64> {
    (0..n).map(|j| 0.02 + 0.01 * (j % 11) as f64).collect()
}

#[test]
fn a_syndrome_is_decoded_as_its_error_would_be_on_the_zero_word() {
    for_every_decoder(|name| {
        let is_random = name.value("noise").is_some_and(|noise| noise != "0")
            || name.value("probability").is_some()
            || name.value("tie") == Some("coin");
        for code in codes() {
            let errors = errors(&code, 66);
            let syndromes: Vec<_> =
                errors.iter().map(|error| code.matrix().syndrome(error).unwrap()).collect();
            for chances in [vec![0.1; code.n()], uneven(code.n())] {
                let priors = Priors::per_bit(&chances).unwrap();
                let Ok(mut decoder) = name.build_for_syndromes(&code, &priors) else { continue };
                let (guesses, mut direct) =
                    (decoder.decode_all(&syndromes).unwrap(), name.build(&code).unwrap());
                for ((guess, syndrome), error) in
                    guesses.iter().zip(&syndromes).zip(&errors).step_by(5)
                {
                    assert_eq!(guess, &decoder.decode(syndrome).unwrap(), "{name} on {code:?}");
                    let matches = code.matrix().syndrome(guess.word()).unwrap() == *syndrome;
                    assert_eq!(guess.is_codeword(), matches && guess.undecided().is_zero());
                    if is_random {
                        continue;
                    }
                    let llr = |j: usize| libm::log((1.0 - chances[j]) / chances[j]) as f32;
                    let sent = code.puncturing().sent();
                    let llrs: Vec<_> =
                        sent.map(|j| if error.get(j) { -llr(j) } else { llr(j) }).collect();
                    let frame = Received::from_values(llrs, decoder.conditions()).unwrap();
                    let decoded =
                        direct.decode(&frame.depuncture(code.puncturing()).unwrap()).unwrap();
                    let mut expected = decoded.word().clone();
                    expected ^= error;
                    decoded.undecided().ones().for_each(|j| expected.set(j, false));
                    assert_eq!(guess.word(), &expected, "{name} on {code:?}, error {error}");
                }
            }
        }
    });
}

#[test]
fn map_gives_each_bit_its_exact_chance_of_being_in_error() {
    let code = Code::new(Matrix::from_rows(2, [[0, 1]]).unwrap());
    let (name, priors) = ("map".parse::<DecoderName>().unwrap(), Priors::per_bit(&[0.1, 0.2]));
    let mut decoder = name.build_for_syndromes(&code, &priors.unwrap()).unwrap();
    let guess = decoder.decode_with_posteriors(&"1".parse().unwrap()).unwrap();
    let odds = libm::log((0.9 * 0.2) / (0.1 * 0.8));
    assert_eq!(guess.to_string(), "01");
    assert!(
        guess.posteriors().unwrap().iter().zip([odds, -odds]).all(|(a, b)| (a - b).abs() < 1e-6)
    );
}

#[test]
fn what_cannot_be_decoded_is_refused_or_left_undecided() {
    let ring = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2], [0, 2]]).unwrap());
    let build = |name: &str, priors| {
        name.parse::<DecoderName>().unwrap().build_for_syndromes(&ring, &priors)
    };
    let even = || Priors::uniform(0.1).unwrap();
    for (name, priors, cause) in [
        ("ml+sum-product:tie=zero", even(), "leave out tie=zero"),
        ("peeling", even(), "eras"),
        ("ml", Priors::per_bit(&[0.1; 4]).unwrap(), "4 probabilities, but the code has 3"),
    ] {
        let refusal = build(name, priors).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert!(Priors::per_bit(&[0.1, f64::NAN]).unwrap_err().to_string().contains("bit 1"));

    let mut decoder = build("ml", even()).unwrap();
    let syndromes = ["100", "110"].map(|text| text.parse::<Word>().unwrap());
    let guesses = decoder.decode_all(&syndromes).unwrap();
    assert_eq!([guesses[0].to_string(), guesses[1].to_string()], ["???", "010"]);
    assert_eq!(decoder.decode(&syndromes[0]).unwrap(), guesses[0]);
    assert!(decoder.decode(&Word::zeros(2)).is_err());
}
