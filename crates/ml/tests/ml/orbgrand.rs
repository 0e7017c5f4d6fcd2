//! ORBGRAND against a sorted list of every pattern.

use tanner_ml::*;

use crate::support::*;

#[test]
fn orbgrand_takes_patterns_by_logistic_weight_then_size_then_lexicographically() {
    let mut stream = Key::new(1).stream();
    for _ in 0..300 {
        let code = awkward_code(&mut stream);
        let n = code.n();
        let llrs: Vec<_> = (0..n).map(|_| (2 * stream.below(16)) as f32 - 15.0).collect();
        let mut ranked: Vec<_> = (0..n).collect();
        ranked.sort_by_key(|&j| llrs[j].abs() as u32);
        let ranks = |set: usize| (1..=n).filter(|rank| set >> (rank - 1) & 1 == 1).collect();
        let mut patterns: Vec<Vec<_>> = (0..1 << n).map(ranks).collect();
        patterns
            .sort_by_cached_key(|ranks| (ranks.iter().sum::<usize>(), ranks.len(), ranks.clone()));
        let words = patterns.iter().map(|ranks| {
            let mut word: Word = llrs.iter().map(|&llr| llr < 0.0).collect();
            ranks.iter().for_each(|rank| word.flip(ranked[rank - 1]));
            word
        });
        let (word, queries) =
            words.zip(1..).find(|(word, _)| code.matrix().is_codeword(word)).unwrap();

        let decode = |limit| {
            let options = OrbgrandOptions::default().queries(limit);
            Orbgrand::new(&code, options).unwrap().decode_llrs(&llrs).unwrap()
        };
        for limit in [queries, 10_000] {
            assert_eq!(decode(limit), Decoded::new(word.clone(), true).with_counters([queries]));
        }
        if queries > 1 {
            let abandoned = decode(queries - 1);
            assert_eq!(
                (abandoned.is_codeword(), abandoned.counters()),
                (false, &[queries - 1][..])
            );
        }
    }
}

#[test]
fn orbgrand_heeds_every_check_of_a_code_with_more_than_64() {
    // Bits 0 and 64 fail checks that lie 64 apart, so flipping both looks like flipping neither.
    let code = code_of(130, (0..129).map(|j| vec![j]));
    let mut llrs = [4.0; 130];
    (llrs[0], llrs[64], llrs[128]) = (-2.0, -3.0, -1.0);
    let decoded = Orbgrand::new(&code, Default::default()).unwrap().decode_llrs(&llrs).unwrap();
    assert_eq!(decoded, Decoded::new(Word::zeros(130), true).with_counters([14]));
}
