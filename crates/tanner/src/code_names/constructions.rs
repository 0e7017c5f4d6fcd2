//! Random and algebraic codes.

use tanner_codes::{Code, construct};

use super::listing::Listing;
use crate::Error;
use crate::names::{Entry, Setting, Values, parse_degrees};

const N: Setting = Setting::needed("n", "the number of bits");
const M: Setting = Setting::needed("m", "the number of checks");
const DV: Setting = Setting::needed("dv", "the checks on each bit");
const DC: Setting = Setting::needed("dc", "the bits in each check");
const SEED: Setting = Setting::whole("seed", "1", "picks the matrix");

pub(super) const LISTINGS: &[Listing] = &[
    Listing {
        entry: Entry {
            name: "gallager",
            about: "Gallager's construction, from dv shuffled bands of checks",
            keys: &[N, DV, DC, SEED],
            examples: &["gallager:n=1020:dv=3:dc=6:seed=1"],
        },
        build: |keys| {
            let (n, dv, dc) = (keys.get("n")?, keys.get("dv")?, keys.get("dc")?);
            Ok(construct::gallager(n, dv, dc, keys.get("seed")?)?)
        },
    },
    Listing {
        entry: Entry {
            name: "regular",
            about: "A random regular code with no short cycles",
            keys: &[N, DV, DC, Setting::whole("girth", "6", "the least girth; 4 allows any"), SEED],
            examples: &["regular:n=1000:dv=4:dc=8:girth=6:seed=1"],
        },
        build: |keys| {
            let (n, dv, dc) = (keys.get("n")?, keys.get("dv")?, keys.get("dc")?);
            Ok(construct::regular(n, dv, dc, keys.get("girth")?, keys.get("seed")?)?)
        },
    },
    Listing {
        entry: Entry {
            name: "peg",
            about: "Progressive edge growth, with bits of one degree or of several",
            keys: &[
                N,
                M,
                Setting::whole("dv", "none", "the checks on each bit"),
                Setting::text(
                    "lambda",
                    "none",
                    "in place of dv, a polynomial whose term in x^(d-1) is the fraction of edges \
                     on bits of degree d",
                ),
                SEED,
            ],
            examples: &[
                "peg:n=1008:m=504:dv=3:seed=1",
                "peg:n=1000:m=500:lambda=0.3x+0.3x^2+0.4x^7",
            ],
        },
        build: peg,
    },
    Listing {
        entry: Entry {
            name: "kruskal",
            about: "A code with no cycles: a random spanning tree, by Kruskal's algorithm",
            keys: &[M, N, Setting::whole("distance", "1", "the least minimum distance"), SEED],
            examples: &["kruskal:m=3:n=5:seed=1"],
        },
        build: |keys| {
            let (m, n, distance) = (keys.get("m")?, keys.get("n")?, keys.get("distance")?);
            Ok(construct::kruskal(m, n, distance, keys.get("seed")?)?)
        },
    },
    Listing {
        entry: Entry {
            name: "bch",
            about: "A primitive narrow-sense BCH code",
            keys: &[EXTENSIBLE, Setting::needed("k", "the message bits")],
            examples: &["bch:n=31:k=21", "bch:n=128:k=64"],
        },
        build: |keys| Ok(construct::bch(keys.get("n")?, keys.get("k")?)?),
    },
    Listing {
        entry: Entry {
            name: "reed-solomon",
            about: "The binary image of a Reed-Solomon code",
            keys: &[
                Setting::needed(
                    "n",
                    "the length in symbols, each of the least m bits with n < 2^m",
                ),
                Setting::needed("k", "the message symbols"),
            ],
            examples: &["reed-solomon:n=15:k=11", "reed-solomon:n=204:k=188"],
        },
        build: |keys| Ok(construct::reed_solomon(keys.get("n")?, keys.get("k")?)?),
    },
    Listing {
        entry: Entry {
            name: "hamming",
            about: "A Hamming code",
            keys: &[EXTENSIBLE],
            examples: &["hamming:n=7"],
        },
        build: |keys| Ok(construct::hamming(keys.get("n")?)?),
    },
    Listing {
        entry: Entry {
            name: "golay",
            about: "The binary Golay code",
            keys: &[Setting::needed("n", "23, or 24 with a parity bit added")],
            examples: &["golay:n=24"],
        },
        build: |keys| Ok(construct::golay(keys.get("n")?)?),
    },
    Listing {
        entry: Entry {
            name: "tanner",
            about: "Tanner's (155, 64) quasi-cyclic code, of girth 8",
            keys: &[Setting::needed("n", "155")],
            examples: &["tanner:n=155"],
        },
        build: |keys| Ok(construct::tanner(keys.get("n")?)?),
    },
];

const EXTENSIBLE: Setting = Setting::needed("n", "2^m - 1, or 2^m with a parity bit added");

fn peg(keys: &Values) -> Result<Code, Error> {
    let (n, m, seed) = (keys.get("n")?, keys.get("m")?, keys.get("seed")?);
    match (keys.optional("dv")?, keys.optional::<String>("lambda")?) {
        (Some(dv), None) => Ok(construct::peg(n, m, dv, seed)?),
        (None, Some(lambda)) => Ok(construct::peg_irregular(n, m, &parse_degrees(&lambda)?, seed)?),
        _ => Err(Error::unsuitable("peg needs either dv or lambda, as in peg:n=1008:m=504:dv=3")),
    }
}
