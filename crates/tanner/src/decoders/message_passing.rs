//! Sum-product and min-sum.

use tanner_codes::Code;
use tanner_core::Error;
use tanner_message_passing::{
    MinSum, MinSumOptions, Precision, Schedule, Stop, SumProduct, SumProductOptions, Tie,
};

use super::{AnyDecoder, Listing};
use crate::names::{Entry, Setting, Values};

const STOP: Setting =
    Setting::choice("stop", &["codeword", "never"], "whether to stop at the first codeword");
const SCHEDULE_HELP: &str = "all checks and then all bits, or the rows one at a time";

pub(super) const LISTINGS: &[Listing] = &[
    Listing {
        entry: Entry {
            name: "sum-product",
            about: "Belief propagation",
            keys: &[
                Setting::iterations("50"),
                Setting::choice("schedule", &["flooding", "layered"], SCHEDULE_HELP),
                Setting::choice(
                    "precision",
                    &["f32", "f64"],
                    "a message saturates at an LLR of 17 in f32, and of 37 in f64",
                ),
                STOP,
                Setting::choice(
                    "tie",
                    &["received", "zero", "one", "coin"],
                    "what a bit becomes when its evidence favours neither value",
                ),
            ],
            examples: &["sum-product:iterations=100:schedule=layered:precision=f64"],
        },
        build: sum_product,
    },
    Listing {
        entry: Entry {
            name: "min-sum",
            about: "Plain, normalised and offset min-sum, in floating or fixed point",
            keys: &[
                Setting::iterations("50"),
                Setting::choice("schedule", &["layered", "flooding"], SCHEDULE_HELP),
                Setting::real("scale", "0.75", "the factor on a check's message; 1 is plain"),
                Setting::real("offset", "0", "what is then taken off it, in LLR units"),
                Setting::choice(
                    "precision",
                    &["f32", "i16", "i8"],
                    "the type of a message; fixed point chooses its own scaling",
                ),
                Setting::whole("bits", "all", "narrows a fixed-point message, the sign included"),
                STOP,
            ],
            examples: &[
                "min-sum:scale=1:offset=0.5",
                "min-sum:schedule=flooding:precision=i8",
                "min-sum:precision=i8:bits=5",
            ],
        },
        build: min_sum,
    },
];

fn sum_product(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = SumProductOptions::default()
        .iterations(keys.get("iterations")?)
        .schedule(keys.pick("schedule", [Schedule::Flooding, Schedule::Layered]))
        .precision(keys.pick("precision", [Precision::F32, Precision::F64]))
        .stop(keys.pick("stop", [Stop::Codeword, Stop::Never]))
        .tie(keys.pick("tie", [Tie::Received, Tie::Zero, Tie::One, Tie::Coin]));
    SumProduct::new(code, options).map(AnyDecoder::new)
}

fn min_sum(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = MinSumOptions::default()
        .iterations(keys.get("iterations")?)
        .schedule(keys.pick("schedule", [Schedule::Layered, Schedule::Flooding]))
        .scale(keys.get("scale")?)
        .offset(keys.get("offset")?)
        .precision(keys.pick("precision", [Precision::F32, Precision::I16, Precision::I8]))
        .stop(keys.pick("stop", [Stop::Codeword, Stop::Never]));
    let options = keys.optional("bits")?.map_or(options, |bits| options.bits(bits));
    MinSum::new(code, options).map(AnyDecoder::new)
}
