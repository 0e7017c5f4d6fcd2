//! Sort-and-match with windows on whole symbols.

use tanner_core::Key;
use tanner_ml::codes::construct::reed_solomon;
use tanner_ml::*;

use crate::support::*;

#[test]
fn the_exact_decoder_finds_the_word_of_the_trellis_on_reed_solomon_codes() {
    let mut stream = Key::new(1).stream();
    for (n, k, frames) in [(3, 1, 200), (7, 5, 400), (7, 3, 200), (10, 7, 100), (15, 11, 24)] {
        let code = reed_solomon(n, k).unwrap();
        let mut trellis = MaximumLikelihood::new(&code, Default::default()).unwrap();
        let mut exact = ExactSortAndMatch::new(&code, Default::default()).unwrap();
        for _ in 0..frames {
            let sent = random_codeword(&code, &mut stream);
            let frame = noisy(&code, &sent, 1.0, &mut stream);
            let (ours, theirs) = (exact.decode(&frame).unwrap(), trellis.decode(&frame).unwrap());
            assert_eq!(ours.word(), theirs.word(), "RS({n},{k})");
        }
    }
}

#[test]
fn any_symbols_give_a_word_of_least_loss_with_ties_and_erasures_too() {
    let mut stream = Key::new(2).stream();
    for _ in 0..400 {
        let code = awkward_code(&mut stream);
        let (words, llrs) = (codewords(&code), awkward_llrs(code.n(), &mut stream));
        let least = words.iter().map(|word| loss(word, &llrs)).fold(f64::INFINITY, f64::min);
        for bits in (2..=10).filter(|&bits| code.n().is_multiple_of(bits)) {
            let options = ExactSortAndMatchOptions::default().start(Start::Fixed).symbol_bits(bits);
            let decoded = ExactSortAndMatch::new(&code, options).unwrap().decode_llrs(&llrs);
            assert_eq!(loss(decoded.unwrap().word(), &llrs), least, "{bits} bits, {llrs:?}");
        }
    }
}

#[test]
fn fixed_lists_on_symbols_find_every_word_among_the_m_squared_lightest_patterns() {
    let (code, mut stream, mut found) = (reed_solomon(7, 4).unwrap(), Key::new(3).stream(), 0);
    let mut whole = PatternList::new(&code, PatternListOptions::default().size(16)).unwrap();
    let mut halves = SortAndMatch::new(&code, SortAndMatchOptions::default().size(4)).unwrap();
    for _ in 0..1000 {
        let frame = noisy(&code, &Word::zeros(21), 2.0, &mut stream);
        let (listed, matched) = (whole.decode(&frame).unwrap(), halves.decode(&frame).unwrap());
        assert!(!listed.is_codeword() || listed.word() == matched.word());
        found += usize::from(listed.is_codeword());
        // (q + 1) M patterns in each of 8 windows.
        assert_eq!(matched.counters(), [9 * 4 * 8]);
    }
    assert!((100..900).contains(&found), "{found}");
}

#[test]
fn symbols_must_fill_the_word() {
    for bits in [0, 2, 21] {
        let options = SortAndMatchOptions::default().symbol_bits(bits);
        let refusal = SortAndMatch::new(&reed_solomon(7, 4).unwrap(), options).unwrap_err();
        assert!(refusal.to_string().contains("a divisor of the length 21"), "{refusal}");
    }
}
