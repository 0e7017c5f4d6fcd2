use tanner_channels::Awgn;
use tanner_core::{Channel, Decibels, Stream};
use tanner_ml::*;

pub(crate) fn bch(n: usize, k: usize) -> Code {
    Bch::new(n, k).unwrap().into()
}

pub(crate) fn code_of(n: usize, rows: impl IntoIterator<Item = Vec<usize>>) -> Code {
    Code::new(Matrix::from_rows(n, rows).unwrap())
}

/// A code of length 1 to 12. Its matrix may have empty, repeated or too many rows, and empty columns.
pub(crate) fn awkward_code(stream: &mut Stream) -> Code {
    let n = 1 + stream.below(12);
    let (m, sparsity) = (1 + stream.below(n + 1), 2 + stream.below(3));
    code_of(n, (0..m).map(|_| (0..n).filter(|_| stream.below(sparsity) == 0).collect()))
}

/// Finite LLRs of a random one of three kinds: all distinct, full of ties, or with erasures too.
pub(crate) fn awkward_llrs(n: usize, stream: &mut Stream) -> Vec<f32> {
    let (least, levels) = [(1, 4096), (1, 2), (0, 3)][stream.below(3)];
    let llr = |_| (least + stream.below(levels)) as f32 / [4.0, -4.0][stream.below(2)];
    (0..n).map(llr).collect()
}

pub(crate) fn random_codeword(code: &Code, stream: &mut Stream) -> Word {
    code.encoder().encode(&(0..code.k()).map(|_| stream.below(2) == 1).collect()).unwrap()
}

pub(crate) fn codewords(code: &Code) -> Vec<Word> {
    let all = (0..1 << code.n()).map(|bits| Word::from_blocks(vec![bits], code.n()));
    all.filter(|word| code.matrix().is_codeword(word)).collect()
}

pub(crate) fn noisy(code: &Code, sent: &Word, ebn0: f64, stream: &mut Stream) -> Received {
    let sigma = Sigma::from_ebn0(Decibels::new(ebn0).unwrap(), code.rate()).unwrap();
    Awgn::new(sigma).transmit(sent, stream).unwrap()
}

pub(crate) fn loss(word: &Word, llrs: &[f32]) -> f64 {
    let flipped = word.iter().zip(llrs).filter(|&(bit, &llr)| bit != (llr < 0.0));
    flipped.map(|(_, llr)| f64::from(llr.abs())).sum()
}

pub(crate) fn boxed(decoder: Result<impl Decoder + 'static, Error>) -> Box<dyn Decoder> {
    Box::new(decoder.unwrap())
}

/// Every decoder that has an early exit, with settings that make its answers differ from the others'.
pub(crate) fn with_early_exit(code: &Code, on: bool) -> Vec<Box<dyn Decoder>> {
    let fixed = SortAndMatchOptions::default().early_exit(on);
    let exact = ExactSortAndMatchOptions::default().early_exit(on);
    let adaptive = AdaptiveSortAndMatchOptions::default().early_exit(on);
    let mut decoders = vec![
        boxed(MaximumLikelihood::new(code, MaximumLikelihoodOptions::default().early_exit(on))),
        boxed(SortAndMatch::new(code, fixed)),
        boxed(SortAndMatch::new(code, fixed.size(2))),
        boxed(ExactSortAndMatch::new(code, exact)),
        boxed(ExactSortAndMatch::new(code, exact.start(Start::Fixed).limit(3))),
        boxed(AdaptiveSortAndMatch::new(code, adaptive)),
        boxed(AdaptiveSortAndMatch::new(code, adaptive.size(2).factor(1).skip(true))),
    ];
    decoders.extend(
        code.bch().map(|_| boxed(Chase::new(code, ChaseOptions::default().early_exit(on)))),
    );
    decoders
}

pub(crate) fn every_decoder(code: &Code) -> Vec<Box<dyn Decoder>> {
    let mut decoders = with_early_exit(code, false);
    decoders.extend(with_early_exit(code, true));
    decoders.extend([
        boxed(SymbolMap::new(code)),
        boxed(PatternList::new(code, Default::default())),
        boxed(PatternList::new(code, PatternListOptions::default().loss(0.5))),
        boxed(OrderedStatistics::new(code, OrderedStatisticsOptions::default().order(0))),
        boxed(OrderedStatistics::new(code, Default::default())),
        boxed(OrderedStatistics::new(code, OrderedStatisticsOptions::default().sweep(Some(3)))),
        boxed(Orbgrand::new(code, OrbgrandOptions::default().queries(50))),
    ]);
    decoders.extend(code.bch().map(|_| boxed(BoundedDistance::new(code))));
    decoders
}

/// The decoders that always find the most likely word.
pub(crate) fn exact_decoders(code: &Code) -> Vec<Box<dyn Decoder>> {
    let exact = ExactSortAndMatchOptions::default();
    let swept = OrderedStatisticsOptions::default().sweep(Some(code.k()));
    vec![
        boxed(MaximumLikelihood::new(code, Default::default())),
        boxed(ExactSortAndMatch::new(code, exact)),
        boxed(ExactSortAndMatch::new(code, exact.start(Start::Fixed).early_exit(true))),
        boxed(PatternList::new(code, PatternListOptions::default().size(1 << 20))),
        boxed(OrderedStatistics::new(code, OrderedStatisticsOptions::default().order(code.k()))),
        boxed(OrderedStatistics::new(code, swept.order(code.k()))),
    ]
}
