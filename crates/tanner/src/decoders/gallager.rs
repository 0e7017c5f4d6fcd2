//! Decoders whose messages are bits or erasures.

use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule};
use tanner_codes::Code;
use tanner_core::Error;
use tanner_message_passing::{Peeling, PeelingOptions};

use super::AnyDecoder;
use super::listing::Listing;
use crate::names::{Entry, Setting, Values};

const ITERATIONS: Setting = Setting::iterations("50");
const MIN_MARGIN: Setting = Setting::whole(
    "min-margin",
    "1",
    "the least margin by which the checks must outvote a received bit",
);
const STABLE: Setting = Setting::choice(
    "stable",
    &["none", "bits", "checks"],
    "whose messages count only when they repeat those of the iteration before",
);

pub(super) const LISTINGS: &[Listing] = &[
    Listing {
        entry: Entry {
            name: "gallager-a",
            about: "Gallager A: hard decisions, overturned only by unanimous checks",
            keys: &[ITERATIONS],
            examples: &["gallager-a:iterations=200"],
        },
        build,
    },
    Listing {
        entry: Entry {
            name: "gallager-b",
            about: "Gallager B: hard decisions, with margins from density evolution",
            keys: &[ITERATIONS, MIN_MARGIN],
            examples: &["gallager-b:min-margin=2"],
        },
        build,
    },
    Listing {
        entry: Entry {
            name: "gallager-e",
            about: "Gallager E: Gallager B for errors and erasures",
            keys: &[ITERATIONS, STABLE, MIN_MARGIN],
            examples: &["gallager-e:stable=bits:min-margin=2"],
        },
        build,
    },
    Listing {
        entry: Entry {
            name: "algorithm-e",
            about: "Richardson and Urbanke's decoder with messages of -1, 0 and +1",
            keys: &[ITERATIONS],
            examples: &["algorithm-e:iterations=200"],
        },
        build,
    },
    Listing {
        entry: Entry {
            name: "peeling",
            about: "Erasure decoding: a check with one erased bit fills it in",
            keys: &[ITERATIONS],
            examples: &["peeling:iterations=200"],
        },
        build: |code, keys| {
            let options = PeelingOptions::default().iterations(keys.get("iterations")?);
            Peeling::new(code, options).map(AnyDecoder::new)
        },
    },
];

fn build(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = options(keys)?.expect("only Gallager decoders are built here");
    Ok(AnyDecoder::new(Gallager::new(code, options)?))
}

/// The options that a name stands for, if it is that of a Gallager decoder.
pub(crate) fn options(keys: &Values) -> Result<Option<GallagerOptions>, Error> {
    let rule = match keys.name() {
        "gallager-a" => GallagerRule::A,
        "gallager-b" => GallagerRule::B,
        "gallager-e" => keys.pick(
            "stable",
            [GallagerRule::E, GallagerRule::StableBits, GallagerRule::StableChecks],
        ),
        "algorithm-e" => GallagerRule::AlgorithmE,
        _ => return Ok(None),
    };
    let min_margin = keys.text("min-margin").map_or(Ok(1), |_| keys.get("min-margin"))?;
    Ok(Some(
        GallagerOptions::default()
            .rule(rule)
            .iterations(keys.get("iterations")?)
            .min_margin(min_margin),
    ))
}
