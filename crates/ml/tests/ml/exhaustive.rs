use tanner_core::{Key, Puncturing};
use tanner_ml::*;

use crate::support::*;

#[test]
fn exact_decoders_find_a_word_of_least_loss_and_leave_open_only_what_erasures_hide() {
    let mut stream = Key::new(1).stream();
    for _ in 0..400 {
        let code = awkward_code(&mut stream);
        let (words, mut decoders) = (codewords(&code), exact_decoders(&code));
        for _ in 0..8 {
            let llrs = awkward_llrs(code.n(), &mut stream);
            let least = words.iter().map(|word| loss(word, &llrs)).fold(f64::INFINITY, f64::min);
            let hidden = || words.iter().filter(|word| word.ones().all(|j| llrs[j] == 0.0));
            let open: Word = (0..code.n()).map(|j| hidden().any(|word| word.get(j))).collect();
            for (index, decoder) in decoders.iter_mut().enumerate() {
                let decoded = decoder.decode_llrs(&llrs).unwrap();
                let agrees = |word: &Word| {
                    (0..code.n()).all(|j| open.get(j) || word.get(j) == decoded.word().get(j))
                };
                assert!(words.iter().any(agrees), "decoder {index} on {llrs:?}");
                assert_eq!(loss(decoded.word(), &llrs), least, "decoder {index} on {llrs:?}");
                assert_eq!((decoded.undecided(), decoded.is_codeword()), (&open, open.is_zero()));
            }
        }
    }
}

#[test]
fn symbol_map_sums_the_likelihoods_of_all_codewords() {
    let mut stream = Key::new(2).stream();
    for _ in 0..300 {
        let code = awkward_code(&mut stream);
        let llrs: Vec<_> =
            awkward_llrs(code.n(), &mut stream).iter().map(|llr| llr / 64.0).collect();
        let (words, received) = (codewords(&code), Received::from_llrs(&*llrs).unwrap());
        let decoded = SymbolMap::new(&code).unwrap().decode_with_posteriors(&received).unwrap();
        for (j, &posterior) in decoded.posteriors().unwrap().iter().enumerate() {
            let sum = |bit| {
                let with_bit = words.iter().filter(|word| word.get(j) == bit);
                with_bit.map(|word| (-loss(word, &llrs)).exp()).sum::<f64>()
            };
            let expected = sum(false).ln() - sum(true).ln();
            assert!(posterior == expected || (posterior - expected).abs() < 1e-9, "{llrs:?}");
        }
    }
}

#[test]
fn symbol_map_posteriors_do_not_underflow() {
    let parity = code_of(3, [vec![0, 1, 2]]);
    let received = Received::from_llrs([-2000.0, -3000.0, 3000.0]).unwrap();
    let decoded = SymbolMap::new(&parity).unwrap().decode_with_posteriors(&received).unwrap();
    let expected = [-5000.0 + 2f64.ln(), -5000.0, 5000.0];
    for (ours, theirs) in decoded.posteriors().unwrap().iter().zip(expected) {
        assert!((ours - theirs).abs() < 1e-9, "{ours}, not {theirs}");
    }
}

#[test]
fn a_frame_to_a_lane_equals_the_plain_viterbi_search() {
    let mut stream = Key::new(3).stream();
    let codes: Vec<_> = (0..30).map(|_| awkward_code(&mut stream)).collect();
    for code in codes.into_iter().chain([bch(127, 8), bch(32, 26)]) {
        let options = MaximumLikelihoodOptions::default().early_exit(stream.below(2) == 1);
        let mut decoder = MaximumLikelihood::new(&code, options).unwrap();
        let frame = |_| {
            let mut llrs = awkward_llrs(code.n(), &mut stream);
            let scale = [0.1, 1e35, f32::INFINITY][stream.below(3)];
            llrs.iter_mut().step_by(2).filter(|llr| **llr != 0.0).for_each(|llr| *llr *= scale);
            Received::from_llrs(llrs).unwrap()
        };
        let frames: Vec<_> = (0..83).map(frame).collect();
        let plain: Vec<_> = frames.iter().map(|frame| decoder.decode(frame).unwrap()).collect();
        for level in SimdLevel::available() {
            let frames: Vec<_> =
                frames.iter().map(|frame| frame.clone().with_simd(level)).collect();
            assert_eq!(batch::decode_all(&mut decoder, &frames).unwrap(), plain, "{level}");
        }
    }
}

#[test]
fn uncapped_sort_and_match_agrees_with_the_trellis() {
    let mut stream = Key::new(4).stream();
    for (code, ebn0) in [(bch(31, 21), 1.0), (bch(32, 21), 1.0), (bch(255, 247), 4.0)] {
        let sent = |_| noisy(&code, &random_codeword(&code, &mut stream), ebn0, &mut stream);
        let frames: Vec<_> = (0..300).map(sent).collect();
        let mut trellis = MaximumLikelihood::new(&code, Default::default()).unwrap();
        let most_likely = batch::decode_all(&mut trellis, &frames).unwrap();
        for mut decoder in [
            boxed(ExactSortAndMatch::new(&code, Default::default())),
            boxed(AdaptiveSortAndMatch::new(&code, Default::default())),
            boxed(PatternList::new(&code, Default::default())),
        ] {
            let pairs = frames.iter().map(|frame| decoder.decode(frame).unwrap()).zip(&most_likely);
            let uncapped: Vec<_> =
                pairs.filter(|(ours, _)| ours.is_codeword() && ours.counters()[1] == 0).collect();
            assert!(uncapped.len() > 200);
            assert!(uncapped.iter().all(|(ours, best)| ours.word() == best.word()));
        }
    }
}

#[test]
fn the_trellis_and_ordered_statistics_decode_a_long_code_of_low_rate() {
    let (code, mut stream) = (bch(255, 9), Key::new(5).stream());
    let encode = |bits| code.encoder().encode(&Word::from_blocks(vec![bits], 9)).unwrap();
    let words: Vec<_> = (0..512).map(encode).collect();
    let mut decoders = [
        boxed(MaximumLikelihood::new(&code, Default::default())),
        boxed(OrderedStatistics::new(&code, OrderedStatisticsOptions::default().order(9))),
    ];
    for sent in words.iter().step_by(16) {
        let frame = noisy(&code, sent, -2.0, &mut stream);
        let losses = words.iter().map(|word| (loss(word, frame.values()), word));
        let (_, best) = losses.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        decoders
            .iter_mut()
            .for_each(|decoder| assert_eq!(decoder.decode(&frame).unwrap().word(), best));
    }
}

#[test]
fn the_trellis_is_minimal_and_shortening_narrows_it() {
    let branches = |code: &Code| {
        let mut decoder = MaximumLikelihood::new(code, Default::default()).unwrap();
        decoder.decode_llrs(&vec![1.0; code.n()]).unwrap().counters()[0]
    };
    // A cyclic code's trellis doubles for n - k positions, holds its width, and then halves.
    assert_eq!(branches(&bch(31, 21)), 2 * (2048 - 2) + 11 * 2048);
    assert_eq!(branches(&bch(31, 1)), 2 * 31);
    let shortened = Puncturing::new(63, &[], &(28..63).collect::<Vec<_>>()).unwrap();
    assert_eq!(branches(&bch(63, 36).with_puncturing(shortened).unwrap()), 2 * 28 + 35);
}

#[test]
fn an_early_exit_saves_work_and_changes_no_word() {
    let mut stream = Key::new(6).stream();
    let codes: Vec<_> = (0..200).map(|_| awkward_code(&mut stream)).collect();
    for code in codes.into_iter().chain([bch(15, 7), bch(16, 5), bch(31, 21)]) {
        let frame = |index| match code.bch() {
            Some(_) if index % 2 == 0 => noisy(&code, &Word::zeros(code.n()), 4.0, &mut stream),
            _ => Received::from_llrs(awkward_llrs(code.n(), &mut stream)).unwrap(),
        };
        let frames: Vec<_> = (0..if code.bch().is_some() { 200 } else { 10 }).map(frame).collect();
        for (full, early) in
            with_early_exit(&code, false).iter_mut().zip(&mut with_early_exit(&code, true))
        {
            let (mut full_work, mut early_work) = (0, 0);
            for frame in &frames {
                let (full, early) = (full.decode(frame).unwrap(), early.decode(frame).unwrap());
                assert_eq!(
                    (full.to_string(), full.is_codeword()),
                    (early.to_string(), early.is_codeword())
                );
                full_work += full.counters()[0];
                early_work += early.counters()[0];
            }
            assert!(early_work < full_work || code.bch().is_none());
        }
    }
}
