//! Maximum likelihood, and the decoders that come near it on short codes.

use tanner_ml::{
    AdaptiveSortAndMatch, AdaptiveSortAndMatchOptions, BoundedDistance, Chase, ChaseOptions,
    ExactSortAndMatch, ExactSortAndMatchOptions, MaximumLikelihood, MaximumLikelihoodOptions,
    Orbgrand, OrbgrandOptions, OrderedStatistics, OrderedStatisticsOptions, PatternList,
    PatternListOptions, SortAndMatch, SortAndMatchOptions, Start, SymbolMap,
};

use super::AnyDecoder;
use super::listing::Listing;
use crate::names::{Entry, Setting};

const SIZE: Setting =
    Setting::whole("size", "auto", "the patterns on each half (M); auto is the root of 2^(n-k)");
const SYMBOL_BITS: Setting = Setting::whole(
    "symbol-bits",
    "auto",
    "the bits in a symbol, which no window cuts; auto is a Reed-Solomon code's, or else 1",
)
.added_later();
const EARLY_EXIT: Setting = Setting::choice(
    "early-exit",
    &["false", "true"],
    "stop at a word that is provably the most likely; only the counts of work change",
);

pub(super) const LISTINGS: &[Listing] = &[
    Listing {
        entry: Entry {
            name: "ml",
            about: "The most likely word, from the trellis of a short code",
            keys: &[EARLY_EXIT],
            examples: &[],
        },
        build: |code, keys| {
            let options = MaximumLikelihoodOptions::default().early_exit(keys.get("early-exit")?);
            MaximumLikelihood::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "map",
            about: "The most likely value of each bit, from a list of all the codewords",
            keys: &[],
            examples: &[],
        },
        build: |code, _| SymbolMap::new(code).map(AnyDecoder::new),
    },
    Listing {
        entry: Entry {
            name: "pattern-list",
            about: "The first codeword in a list of the lightest error patterns",
            keys: &[
                Setting::whole(
                    "size",
                    "auto",
                    "the most patterns (N); auto is 2^(n-k), or 2^20 with a loss",
                ),
                Setting::real("loss", "none", "the most loss of a pattern, in LLR units"),
            ],
            examples: &["pattern-list:size=64", "pattern-list:loss=4"],
        },
        build: |code, keys| {
            let options = PatternListOptions::default()
                .size(keys.optional("size")?)
                .loss(keys.optional("loss")?);
            PatternList::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "sort-and-match",
            about: "Dumer's match of fixed lists of patterns on two halves of the word",
            keys: &[SIZE, EARLY_EXIT, SYMBOL_BITS],
            examples: &["sort-and-match:size=4"],
        },
        build: |code, keys| {
            let options = SortAndMatchOptions::default()
                .size(keys.optional("size")?)
                .symbol_bits(keys.optional("symbol-bits")?)
                .early_exit(keys.get("early-exit")?);
            SortAndMatch::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "sort-and-match-exact",
            about: "The most likely word, by sort-and-match with lists bounded by loss",
            keys: &[
                Setting::choice(
                    "start",
                    &["reliable", "fixed"],
                    "the information set that gives the first codeword",
                ),
                Setting::whole("limit", "1048576", "the most patterns in a list"),
                EARLY_EXIT,
                SYMBOL_BITS,
            ],
            examples: &["sort-and-match-exact:limit=16:early-exit=true"],
        },
        build: |code, keys| {
            let options = ExactSortAndMatchOptions::default()
                .start(keys.pick("start", [Start::Reliable, Start::Fixed]))
                .limit(keys.get("limit")?)
                .symbol_bits(keys.optional("symbol-bits")?)
                .early_exit(keys.get("early-exit")?);
            ExactSortAndMatch::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "sort-and-match-adaptive",
            about: "Sort-and-match with fixed lists up to the first codeword, then lists bounded by loss",
            keys: &[
                SIZE,
                Setting::whole("factor", "10", "how many times longer a bounded list may be (v)"),
                Setting::choice("skip", &["false", "true"], "leave out windows already covered"),
                EARLY_EXIT,
                SYMBOL_BITS,
            ],
            examples: &["sort-and-match-adaptive:factor=1:skip=true"],
        },
        build: |code, keys| {
            let options = AdaptiveSortAndMatchOptions::default()
                .size(keys.optional("size")?)
                .factor(keys.get("factor")?)
                .skip(keys.get("skip")?)
                .symbol_bits(keys.optional("symbol-bits")?)
                .early_exit(keys.get("early-exit")?);
            AdaptiveSortAndMatch::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "bch",
            about: "Bounded-distance decoding of a BCH code, with errors and erasures",
            keys: &[],
            examples: &[],
        },
        build: |code, _| BoundedDistance::new(code).map(AnyDecoder::new),
    },
    Listing {
        entry: Entry {
            name: "chase",
            about: "Chase's algorithm 2 on a BCH code",
            keys: &[
                Setting::whole(
                    "bits",
                    "4",
                    "how many of the least reliable bits are tried both ways",
                ),
                EARLY_EXIT,
            ],
            examples: &["chase:bits=2"],
        },
        build: |code, keys| {
            let options =
                ChaseOptions::default().bits(keys.get("bits")?).early_exit(keys.get("early-exit")?);
            Chase::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "osd",
            about: "Ordered-statistics decoding, near maximum likelihood on any short code; \
                    in sum-product+osd it starts from the posteriors",
            keys: &[
                Setting::whole("order", "2", "the most flips among the most reliable bits"),
                Setting::whole(
                    "sweep",
                    "none",
                    "try every single flip, but pairs only among this many bits (OSD-CS)",
                )
                .added_later(),
            ],
            examples: &["osd:order=0", "osd:order=3", "osd:sweep=7"],
        },
        build: |code, keys| {
            let options = OrderedStatisticsOptions::default()
                .order(keys.get("order")?)
                .sweep(keys.optional::<usize>("sweep")?);
            OrderedStatistics::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "orbgrand",
            about: "Guessing the noise in the order of the bits' ranks, for codes of high rate",
            keys: &[Setting::whole("queries", "100000", "the most patterns to try on a frame")],
            examples: &["orbgrand:queries=100"],
        },
        build: |code, keys| {
            let options = OrbgrandOptions::default().queries(keys.get("queries")?);
            Orbgrand::new(code, options).map(AnyDecoder::new)
        },
    },
];
