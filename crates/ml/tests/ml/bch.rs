use tanner_core::Key;
use tanner_ml::*;

use crate::support::*;

/// The codeword, if any, within the reach of a bounded-distance decoder.
fn within_reach<'a>(words: &'a [Word], llrs: &[f32], distance: usize) -> Option<&'a Word> {
    let cost = |(bit, &llr): (bool, &f32)| {
        if llr == 0.0 { 1 } else { 2 * usize::from(bit != (llr < 0.0)) }
    };
    words.iter().find(|word| word.iter().zip(llrs).map(cost).sum::<usize>() < distance)
}

fn small_codes() -> [(Code, usize); 5] {
    [(bch(7, 1), 7), (bch(8, 4), 4), (bch(15, 7), 5), (bch(15, 5), 7), (bch(16, 5), 8)]
}

#[test]
fn bounded_distance_decoding_succeeds_exactly_within_its_reach() {
    let mut stream = Key::new(1).stream();
    for (code, distance) in small_codes() {
        let (words, mut decoder) = (codewords(&code), BoundedDistance::new(&code).unwrap());
        for round in 0..2000 {
            let mut llrs: Vec<_> = (0..code.n()).map(|_| [1.0, -1.0][stream.below(2)]).collect();
            (0..round % 2 * stream.below(distance + 2))
                .for_each(|_| llrs[stream.below(code.n())] = 0.0);
            let received = Received::from_llrs(&*llrs).unwrap();
            let expected = match within_reach(&words, &llrs, distance) {
                Some(word) => Decoded::new(word.clone(), true),
                None => Decoded::new(received.hard_decisions(), false)
                    .with_undecided(&received.erasures()),
            };
            assert_eq!(decoder.decode(&received).unwrap(), expected);
        }
    }
}

#[test]
fn long_bch_codes_correct_t_errors_and_no_more() {
    let mut stream = Key::new(2).stream();
    for code in [bch(255, 131), bch(1023, 513), bch(1024, 993), bch(8191, 8139)] {
        let (t, mut decoder) = (code.bch().unwrap().t(), BoundedDistance::new(&code).unwrap());
        let mut positions: Vec<_> = (0..code.n()).collect();
        for errors in (0..=t + 1).chain([t, t + 1].repeat(10)) {
            let sent = random_codeword(&code, &mut stream);
            let mut llrs: Vec<_> = sent.iter().map(|bit| if bit { -1.0 } else { 1.0 }).collect();
            stream.shuffle(&mut positions);
            positions[..errors].iter().for_each(|&j| llrs[j] = -llrs[j]);
            let decoded = decoder.decode_llrs(&llrs).unwrap();
            assert_eq!(*decoded.word() == sent, errors <= t);
            assert_eq!(decoded.is_codeword(), code.matrix().is_codeword(decoded.word()));
        }
    }
}

#[test]
fn chase_returns_the_best_word_within_reach_of_its_test_patterns() {
    let mut stream = Key::new(3).stream();
    for (code, distance) in small_codes() {
        let words = codewords(&code);
        for bits in (0..5).cycle().take(300) {
            let llrs = awkward_llrs(code.n(), &mut stream);
            let mut weakest: Vec<_> = (0..code.n()).filter(|&j| llrs[j] != 0.0).collect();
            weakest.sort_by_key(|&j| llrs[j].abs().to_bits());
            weakest.truncate(bits);
            let candidate = |pattern: usize| {
                let mut test = llrs.clone();
                batch::lanes_of(pattern as u64).for_each(|rank| test[weakest[rank]] *= -1.0);
                within_reach(&words, &test, distance).map(|word| loss(word, &llrs))
            };
            let least = (0..1 << weakest.len()).filter_map(candidate).reduce(f64::min);
            let mut decoder = Chase::new(&code, ChaseOptions::default().bits(bits)).unwrap();
            let decoded = decoder.decode_llrs(&llrs).unwrap();
            assert_eq!(decoded.is_codeword().then(|| loss(decoded.word(), &llrs)), least);
            assert!(!decoded.is_codeword() || words.contains(decoded.word()));
            assert_eq!(decoded.counters(), [1 << weakest.len()]);
        }
    }
}
