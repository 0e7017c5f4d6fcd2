//! Ordered statistics from another decoder's posteriors.

use tanner_ml::*;

use crate::support::*;

/// The least reliable first of the k most reliable independent positions.
fn information_set(words: &[Word], posteriors: &[f64]) -> Vec<usize> {
    let mut ranked: Vec<_> = (0..posteriors.len()).collect();
    ranked.sort_by(|&a, &b| posteriors[a].abs().total_cmp(&posteriors[b].abs()));
    let mut set = Vec::new();
    for &position in ranked.iter().rev() {
        if words.iter().any(|word| word.get(position) && !set.iter().any(|&j| word.get(j))) {
            set.insert(0, position);
        }
    }
    set
}

#[test]
fn osd_orders_by_the_posteriors_and_scores_by_the_channel() {
    let (mut stream, mut compared) = (Key::new(1).stream(), 0);
    for trial in 0..1500 {
        let code = awkward_code(&mut stream);
        let mut draw = || Vec::from_iter((0..code.n()).map(|_| stream.below(16) as f32 - 7.5));
        let (llrs, posteriors) = (draw(), Vec::from_iter(draw().into_iter().map(f64::from)));
        let frame = Received::from_llrs(&llrs[..]).unwrap();
        if code.matrix().is_codeword(&frame.hard_decisions()) {
            continue;
        }
        let (order, sweep) =
            [(0, None), (1, None), (2, None), (0, Some(3)), (3, Some(4))][trial % 5];
        let words = codewords(&code);
        let set = information_set(&words, &posteriors);
        let flips = |word: &Word| {
            Vec::from_iter(
                (0..set.len()).filter(|&i| word.get(set[i]) != (posteriors[set[i]] < 0.0)),
            )
        };
        let is_tried = |word: &&Word| match (flips(word), sweep) {
            (flips, None) => flips.len() <= order,
            (flips, Some(sweep)) => {
                flips.len() <= 1 || flips.len() <= order.max(2) && flips.iter().all(|&i| i < sweep)
            }
        };
        let rank =
            |word: &&Word| (loss(word, &llrs).to_bits() << 1, flips(word).len(), flips(word));
        let expected = words.iter().filter(is_tried).min_by_key(rank).unwrap();

        let options = OrderedStatisticsOptions::default().order(order).sweep(sweep);
        let mut decoder = OrderedStatistics::new(&code, options).unwrap();
        let decoded = decoder.decode_from_posteriors(&frame, &posteriors).unwrap();
        assert_eq!(decoded.word(), expected, "trial {trial}");
        compared += 1;
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn posteriors_that_are_the_llrs_give_the_word_of_plain_osd() {
    let mut stream = Key::new(2).stream();
    for code in [bch(255, 131), codes::construct::peg(1200, 600, 3, 1).unwrap()] {
        let options = OrderedStatisticsOptions::default().order(1);
        let mut decoder = OrderedStatistics::new(&code, options).unwrap();
        for _ in 0..10 {
            let frame = noisy(&code, &random_codeword(&code, &mut stream), 2.0, &mut stream);
            let posteriors: Vec<_> = frame.values().iter().map(|&value| value.into()).collect();
            let sparse = decoder.decode_from_posteriors(&frame, &posteriors).unwrap();
            assert_eq!(sparse.word(), decoder.decode(&frame).unwrap().word());
        }
    }
}
