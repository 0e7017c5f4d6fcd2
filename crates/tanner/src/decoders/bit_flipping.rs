//! Decoders that flip bits by a soft metric.

use tanner_bit_flipping::{
    Flips, Forbid, Gdbf, GdbfOptions, Pgdbf, PgdbfOptions, Stop, Tabu, TabuOptions, Tie, Wbf,
    WbfOptions,
};
use tanner_codes::Code;
use tanner_core::Error;

use super::AnyDecoder;
use super::listing::Listing;
use crate::names::{Entry, Setting, Values};

const ITERATIONS: Setting = Setting::iterations("100");
const FLIPS: Setting = Setting::choice(
    "flips",
    &["single", "multi"],
    "flip the bit with the least metric, or every bit below the threshold",
);
const THRESHOLD: Setting =
    Setting::real("threshold", "-0.6", "the metric below which flips=multi flips a bit");
const TIE: Setting = Setting::choice(
    "tie",
    &["checks", "zero"],
    "where a bit received as exactly 0 starts: as its checks say, or at 0 as in the papers",
);

const fn weight(default: &'static str) -> Setting {
    Setting::real("weight", default, "the weight of a check against a sample of 1")
}

const fn noise(default: &'static str) -> Setting {
    Setting::real("noise", default, "the noise on the metrics, in units of the channel's sigma")
}

pub(super) const LISTINGS: &[Listing] = &[
    Listing {
        entry: Entry {
            name: "gdbf",
            about: "Gradient-descent bit flipping",
            keys: &[ITERATIONS, weight("1"), FLIPS, THRESHOLD, TIE],
            examples: &["gdbf:flips=multi:threshold=-0.3"],
        },
        build: |code, keys| descent(code, keys, 0.0),
    },
    Listing {
        entry: Entry {
            name: "ngdbf",
            about: "Gradient-descent bit flipping with noise on the metrics",
            keys: &[ITERATIONS, weight("0.75"), noise("1"), FLIPS, THRESHOLD, TIE],
            examples: &["ngdbf:iterations=300:noise=0.7:flips=multi"],
        },
        build: |code, keys| descent(code, keys, keys.get("noise")?),
    },
    Listing {
        entry: Entry {
            name: "pgdbf",
            about: "Probabilistic gradient-descent bit flipping, on hard decisions",
            keys: &[
                Setting::iterations("300"),
                Setting::real(
                    "probability",
                    "0.7",
                    "the chance that a bit of greatest energy flips",
                ),
            ],
            examples: &["pgdbf:probability=0.9:iterations=100", "pgdbf:probability=1"],
        },
        build: |code, keys| {
            let options = PgdbfOptions::default()
                .iterations(keys.get("iterations")?)
                .probability(keys.get("probability")?);
            Pgdbf::new(code, options).map(AnyDecoder::new)
        },
    },
    Listing {
        entry: Entry {
            name: "tabu",
            about: "Gradient-descent bit flipping with tabu search",
            keys: &[
                ITERATIONS,
                Setting::whole(
                    "tenure",
                    "30",
                    "the iterations for which a word or bit is forbidden",
                ),
                Setting::choice(
                    "stop",
                    &["codeword", "never"],
                    "return the first codeword, or search on as the paper does",
                ),
                Setting::choice(
                    "forbid",
                    &["words", "bits"],
                    "forbid the words just visited, or the bits just flipped",
                ),
                weight("1"),
                noise("0"),
                FLIPS,
                THRESHOLD,
                TIE,
            ],
            examples: &[
                "tabu:tenure=10:stop=never",
                "tabu:forbid=bits:tenure=7:weight=0.75:noise=0.5",
            ],
        },
        build: tabu,
    },
    Listing {
        entry: Entry {
            name: "wbf",
            about: "Weighted bit flipping, modified when alpha is above 0",
            keys: &[
                ITERATIONS,
                Setting::real("alpha", "0", "the weight of a bit's own reliability"),
            ],
            examples: &["wbf:alpha=0.2"],
        },
        build: |code, keys| {
            let options =
                WbfOptions::default().iterations(keys.get("iterations")?).alpha(keys.get("alpha")?);
            Ok(AnyDecoder::new(Wbf::new(code, options)?))
        },
    },
];

fn descent(code: &Code, keys: &Values, noise: f64) -> Result<AnyDecoder, Error> {
    let options = GdbfOptions::default()
        .iterations(keys.get("iterations")?)
        .weight(keys.get("weight")?)
        .noise(noise)
        .flips(flips(keys))
        .threshold(keys.get("threshold")?)
        .tie(tie(keys));
    Ok(AnyDecoder::new(Gdbf::new(code, options)?))
}

fn tabu(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = TabuOptions::default()
        .iterations(keys.get("iterations")?)
        .tenure(keys.get("tenure")?)
        .stop(keys.pick("stop", [Stop::Codeword, Stop::Never]))
        .forbid(keys.pick("forbid", [Forbid::Words, Forbid::Bits]))
        .weight(keys.get("weight")?)
        .noise(keys.get("noise")?)
        .flips(flips(keys))
        .threshold(keys.get("threshold")?)
        .tie(tie(keys));
    Ok(AnyDecoder::new(Tabu::new(code, options)?))
}

fn flips(keys: &Values) -> Flips {
    keys.pick("flips", [Flips::Single, Flips::Multi])
}

fn tie(keys: &Values) -> Tie {
    keys.pick("tie", [Tie::Checks, Tie::Zero])
}
