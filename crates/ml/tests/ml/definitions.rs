//! Each search against a literal, slow form of its definition.

use tanner_core::Key;
use tanner_ml::*;

use crate::support::*;

/// The losses and words of the patterns on `positions` up to `bound`, in the order of the lists.
fn list(llrs: &[f32], positions: impl Iterator<Item = usize>, bound: f64) -> Vec<(f64, Word)> {
    let mut ranked: Vec<_> = positions.filter(|&j| j < llrs.len()).collect();
    ranked.sort_by_key(|&j| (llrs[j].abs().to_bits(), j));
    let mut patterns = vec![(0.0, Word::zeros(llrs.len()))];
    for j in ranked {
        for (loss, mut word) in patterns.clone() {
            word.flip(j);
            patterns.push((loss + f64::from(llrs[j].abs()), word));
        }
    }
    patterns.retain(|pattern| pattern.0 <= bound);
    patterns.sort_by(|a, b| a.0.total_cmp(&b.0));
    patterns
}

struct Literal<'a> {
    code: &'a Code,
    llrs: &'a [f32],
    best: f64,
    counts: [u64; 2],
}

impl Literal<'_> {
    fn search(&mut self, start: usize, size: usize, bound: f64) {
        let (llrs, r) = (self.llrs, self.llrs.len().next_multiple_of(2));
        let on = |offsets: std::ops::Range<usize>, bound| {
            list(llrs, offsets.map(|j| (start + j) % r), bound)
        };
        let (mut left, mut right) = (on(0..r / 2 - 1, bound), on(r / 2..r, bound));
        self.counts[1] += u64::from(bound.is_finite() && left.len().max(right.len()) > size);
        left.truncate(size);
        right.truncate(size);
        self.counts[0] += (2 * left.len() + right.len()) as u64;
        for (_, pivot) in on(r / 2 - 1..r / 2, f64::INFINITY) {
            for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                let mut word: Word = llrs.iter().map(|&llr| llr < 0.0).collect();
                [&pivot, &a.1, &b.1].into_iter().for_each(|pattern| word ^= pattern);
                if self.code.matrix().is_codeword(&word) {
                    self.best = self.best.min(loss(&word, llrs));
                }
            }
        }
    }
}

fn loss_if_found(decoded: &Decoded, llrs: &[f32]) -> f64 {
    if decoded.is_codeword() { loss(decoded.word(), llrs) } else { f64::INFINITY }
}

/// Small codes, each with a frame that may have ties but has no erasures.
fn cases(seed: u64) -> impl Iterator<Item = (Code, Vec<f32>)> {
    let mut stream = Key::new(seed).stream();
    let case = move |_| {
        let code = awkward_code(&mut stream);
        let llrs = awkward_llrs(code.n(), &mut stream);
        (code, llrs)
    };
    (0..600).map(case).filter(|(_, llrs)| !llrs.contains(&0.0))
}

#[test]
fn sort_and_match_follows_its_definition_through_ties_and_caps() {
    for ((code, llrs), size) in cases(1).zip((1..6).cycle()) {
        let r = code.n().next_multiple_of(2);
        let literal = || Literal { code: &code, llrs: &llrs, best: f64::INFINITY, counts: [0; 2] };

        let mut fixed = literal();
        (0..r).for_each(|start| fixed.search(start, size, f64::INFINITY));
        let options = SortAndMatchOptions::default().size(size);
        let decoded = SortAndMatch::new(&code, options).unwrap().decode_llrs(&llrs).unwrap();
        assert_eq!(
            (loss_if_found(&decoded, &llrs), decoded.counters()),
            (fixed.best, &fixed.counts[..1])
        );

        let mut adaptive = literal();
        let finds = |&start: &usize| {
            adaptive.search(start, size, f64::INFINITY);
            adaptive.best.is_finite()
        };
        if let Some(first) = (0..r).find(finds) {
            (1..=r).for_each(|step| adaptive.search(first + step, 2 * size, adaptive.best / 2.0));
        }
        let options = AdaptiveSortAndMatchOptions::default().size(size).factor(2);
        let decode = |options| {
            AdaptiveSortAndMatch::new(&code, options).unwrap().decode_llrs(&llrs).unwrap()
        };
        let decoded = decode(options);
        assert_eq!(
            (loss_if_found(&decoded, &llrs), decoded.counters()),
            (adaptive.best, &adaptive.counts[..])
        );
        assert_eq!(decode(options.skip(true)).word(), decoded.word());
    }
}

#[test]
fn a_pattern_list_stops_at_its_first_codeword_its_size_or_its_loss() {
    let limits = [(1, f64::INFINITY), (40, f64::INFINITY), (9, 0.75), (500, 700.0)];
    for ((code, llrs), (size, bound)) in cases(2).zip(limits.into_iter().cycle()) {
        let patterns = list(&llrs, 0..code.n(), bound);
        let syndrome =
            code.matrix().syndrome(&llrs.iter().map(|&llr| llr < 0.0).collect()).unwrap();
        let first = patterns
            .iter()
            .take(size)
            .position(|(_, word)| code.matrix().syndrome(word).unwrap() == syndrome);
        let expected = match first {
            Some(index) => (patterns[index].0, [index as u64 + 1, 0]),
            None => {
                (f64::INFINITY, [patterns.len().min(size) as u64, (patterns.len() > size).into()])
            }
        };
        // With sigma = 2 an LLR is half its sample.
        let samples: Vec<_> = llrs.iter().map(|llr| 2.0 * llr).collect();
        let received = Received::from_samples(samples, Sigma::new(2.0).unwrap()).unwrap();
        let options = PatternListOptions::default().size(size).loss(bound);
        let decoded = PatternList::new(&code, options).unwrap().decode(&received).unwrap();
        assert_eq!(
            (loss_if_found(&decoded, &llrs), decoded.counters()),
            (expected.0, &expected.1[..])
        );
    }
}

#[test]
fn ordered_statistics_skips_only_candidates_that_cannot_win() {
    let mut stream = Key::new(3).stream();
    for code in [bch(31, 6), bch(16, 7), bch(127, 8)] {
        let encode =
            |bits| code.encoder().encode(&Word::from_blocks(vec![bits], code.k())).unwrap();
        let words: Vec<_> = (0..1 << code.k()).map(encode).collect();
        for round in 0..120 {
            let (order, ebn0) = (round % 3, [-3.0, 2.0][round % 2]);
            let frame = noisy(&code, &random_codeword(&code, &mut stream), ebn0, &mut stream);
            let llrs = frame.values();
            let mut ranked: Vec<_> = (0..code.n()).collect();
            ranked.sort_by(|&a, &b| llrs[b].abs().total_cmp(&llrs[a].abs()));
            // A position is independent of those before it if a codeword is 0 on them and 1 on it.
            let mut vanishing: Vec<_> = words.iter().collect();
            ranked.retain(|&j| vanishing.extract_if(.., |word| word.get(j)).count() > 0);
            let flips =
                |word: &Word| ranked.iter().filter(|&&j| word.get(j) != (llrs[j] < 0.0)).count();
            let near = words.iter().filter(|word| flips(word) <= order);
            let best = near.min_by(|a, b| loss(a, llrs).total_cmp(&loss(b, llrs))).unwrap();
            let options = OrderedStatisticsOptions::default().order(order);
            assert_eq!(
                OrderedStatistics::new(&code, options).unwrap().decode(&frame).unwrap().word(),
                best
            );
        }
    }
}

#[test]
fn order_four_scores_a_small_part_of_its_patterns_on_a_128_64_code() {
    let (code, mut stream) = (bch(128, 64), Key::new(4).stream());
    let options = OrderedStatisticsOptions::default().order(4);
    let mut decoder = OrderedStatistics::new(&code, options).unwrap();
    let (frames, all_patterns, mut scored) = (50, 1 + 64 + 2016 + 41_664 + 635_376, 0);
    for _ in 0..frames {
        let sent = random_codeword(&code, &mut stream);
        let decoded = decoder.decode(&noisy(&code, &sent, 3.5, &mut stream)).unwrap();
        assert_eq!(decoded.word(), &sent);
        scored += decoded.counters()[0];
    }
    assert!(scored < frames * all_patterns / 20, "{scored}");
}
