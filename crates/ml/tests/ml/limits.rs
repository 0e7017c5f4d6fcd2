use tanner_ml::*;

use crate::support::*;

#[track_caller]
fn assert_refused<T>(result: Result<T, Error>, mentions: &str) {
    let message = result.err().expect("a refusal").to_string();
    assert!(message.contains(mentions), "{message}");
}

#[test]
fn exponential_decoders_refuse_a_large_code_and_say_what_would_work() {
    let (middling, long) = (bch(127, 64), code_of(100_000, [vec![0, 1]]));
    assert_refused(MaximumLikelihood::new(&middling, Default::default()), "osd");
    assert_refused(MaximumLikelihood::new(&bch(1023, 1003), Default::default()), "2^25 in all");
    assert_refused(MaximumLikelihood::new(&long, Default::default()), "sum-product");
    assert_refused(SymbolMap::new(&middling), "k may be at most 19");
    assert_refused(SymbolMap::new(&long), "sum-product");
    assert_refused(PatternList::new(&middling, Default::default()), "a smaller size");
    assert_refused(SortAndMatch::new(&middling, Default::default()), "a smaller size");
    assert_refused(AdaptiveSortAndMatch::new(&middling, Default::default()), "a smaller size");
    assert_refused(ExactSortAndMatch::new(&bch(127, 57), Default::default()), "at most 64");
    let order = OrderedStatisticsOptions::default().order(usize::MAX);
    assert_refused(OrderedStatistics::new(&middling, order), "at most 6 for k = 64");
    assert_refused(BoundedDistance::new(&long), "BCH");
}

#[test]
fn a_code_of_no_positions_is_refused() {
    let empty = Code::new(Matrix::from_rows(0, [[0usize; 0]]).unwrap());
    assert_refused(SymbolMap::new(&empty), "no positions");
    assert_refused(SortAndMatch::new(&empty, Default::default()), "no positions");
    assert_refused(AdaptiveSortAndMatch::new(&empty, Default::default()), "no positions");
    assert_refused(ExactSortAndMatch::new(&empty, Default::default()), "no positions");
}

#[test]
fn an_option_out_of_range_is_refused_by_name() {
    let code = bch(31, 21);
    for size in [0, usize::MAX] {
        let adaptive = AdaptiveSortAndMatchOptions::default();
        assert_refused(PatternList::new(&code, PatternListOptions::default().size(size)), "size");
        assert_refused(SortAndMatch::new(&code, SortAndMatchOptions::default().size(size)), "size");
        assert_refused(AdaptiveSortAndMatch::new(&code, adaptive.factor(size)), "factor");
        let limit = ExactSortAndMatchOptions::default().limit(size);
        assert_refused(ExactSortAndMatch::new(&code, limit), "limit");
    }
    for loss in [-1.0, f64::NAN] {
        assert_refused(PatternList::new(&code, PatternListOptions::default().loss(loss)), "loss");
    }
    assert_refused(Chase::new(&code, ChaseOptions::default().bits(64)), "bits");
}

#[test]
fn a_frame_of_the_wrong_length_is_refused_with_both_lengths() {
    let frames = [Received::from_llrs([1.0; 14]).unwrap()];
    for mut decoder in every_decoder(&bch(15, 7)) {
        let expected = Err(Error::Length { expected: 15, found: 14 });
        assert_eq!(batch::decode_all(&mut decoder, &frames), expected);
    }
}

#[test]
fn a_list_at_its_limit_ends_the_exact_search_with_the_best_so_far() {
    let options = ExactSortAndMatchOptions::default().limit(100);
    let mut decoder = ExactSortAndMatch::new(&bch(128, 64), options).unwrap();
    let llrs: Vec<_> = (0..128).map(|j| if j * j % 7 < 2 { -1.0 } else { 1.0 }).collect();
    let decoded = decoder.decode_llrs(&llrs).unwrap();
    assert!(bch(128, 64).matrix().is_codeword(decoded.word()));
    assert_eq!(decoded.counters(), [300, 1]);
}
