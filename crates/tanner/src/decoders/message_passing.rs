//! Sum-product, min-sum with its variants, and linear programming.

use tanner_codes::Code;
use tanner_core::Error;
use tanner_message_passing::rule::{Rule, Weights};
use tanner_message_passing::{
    FixedMinSum, FixedMinSumOptions, LinearProgramming, LinearProgrammingOptions, MessagePassing,
    MessagePassingOptions, MinSum, MinSumOptions, Precision, Rounding, Schedule,
    SelfCorrectedMinSum, Stop, SumProduct, SumProductOptions, Tie, WeightedMinSum,
};

use super::AnyDecoder;
use super::listing::Listing;
use crate::names::{Entry, Setting, Values, table_file};

const STOP: Setting =
    Setting::choice("stop", &["codeword", "never"], "whether to stop at the first codeword");
const SCHEDULE_HELP: &str = "all checks and then all bits, or the rows one at a time";
const LAYERED: Setting = Setting::choice("schedule", &["layered", "flooding"], SCHEDULE_HELP);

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
                LAYERED,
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
    Listing {
        entry: Entry {
            name: "self-corrected-min-sum",
            about: "Min-sum that erases a message whose sign has changed",
            keys: &[
                Setting::iterations("50"),
                LAYERED,
                Setting::real("scale", "1", "the factor on a check's message"),
                STOP,
            ],
            examples: &["self-corrected-min-sum:schedule=flooding:scale=0.9"],
        },
        build: self_corrected_min_sum,
    },
    Listing {
        entry: Entry {
            name: "weighted-min-sum",
            about: "Min-sum with trained weights for each iteration, or each iteration and edge",
            keys: &[
                Setting::iterations("50"),
                LAYERED,
                Setting::file(
                    "scales",
                    "a text or .npy file with a row for each iteration, of one factor or of one \
                     for each edge along the rows of H; the last row repeats",
                ),
                Setting::file("offsets", "a file of that form, of what is then taken off"),
                STOP,
            ],
            examples: &[],
        },
        build: weighted_min_sum,
    },
    Listing {
        entry: Entry {
            name: "fixed-min-sum",
            about: "A bit-true model of min-sum in hardware",
            keys: &[
                Setting::iterations("50"),
                LAYERED,
                Setting::real("step", "0.25", "the LLR that the integer 1 stands for"),
                Setting::whole("channel-bits", "6", "the width of an LLR, the sign included"),
                Setting::whole("message-bits", "6", "the width of a message"),
                Setting::whole("total-bits", "8", "the width of a bit's total, up to 16"),
                Setting::real("scale", "0.75", "the factor on a check's message, in sixteenths"),
                Setting::whole("offset", "0", "what is then taken off it, in steps"),
                Setting::choice(
                    "rounding",
                    &["floor", "nearest"],
                    "how a scaled message is rounded",
                ),
                STOP,
            ],
            examples: &[
                "fixed-min-sum:step=0.5:channel-bits=5:message-bits=4:total-bits=7:scale=1:offset=1",
                "fixed-min-sum:step=0.0625:channel-bits=8:message-bits=8:total-bits=11",
            ],
        },
        build: fixed_min_sum,
    },
    Listing {
        entry: Entry {
            name: "lp",
            about: "Linear programming by ADMM, which proves its codewords the most likely",
            keys: &[Setting::iterations("1000")],
            examples: &["lp:iterations=200"],
        },
        build: |code, keys| {
            let options = LinearProgrammingOptions::default().iterations(keys.get("iterations")?);
            LinearProgramming::new(code, options).map(AnyDecoder::new)
        },
    },
];

fn sum_product(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = SumProductOptions::default()
        .iterations(keys.get("iterations")?)
        .schedule(keys.pick("schedule", [Schedule::Flooding, Schedule::Layered]))
        .precision(keys.pick("precision", [Precision::F32, Precision::F64]))
        .stop(stop(keys))
        .tie(keys.pick("tie", [Tie::Received, Tie::Zero, Tie::One, Tie::Coin]));
    SumProduct::new(code, options).map(AnyDecoder::new)
}

fn min_sum(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = MinSumOptions::default()
        .iterations(keys.get("iterations")?)
        .schedule(layered_or_not(keys))
        .scale(keys.get("scale")?)
        .offset(keys.get("offset")?)
        .precision(keys.pick("precision", [Precision::F32, Precision::I16, Precision::I8]))
        .stop(stop(keys));
    let options = keys.optional("bits")?.map_or(options, |bits| options.bits(bits));
    MinSum::new(code, options).map(AnyDecoder::new)
}

fn self_corrected_min_sum(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    with_rule(code, keys, SelfCorrectedMinSum::new(keys.get("scale")?)?)
}

fn weighted_min_sum(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let mut rule = WeightedMinSum::default();
    if let Some(file) = keys.optional::<String>("scales")? {
        rule = rule.scales(weights(code, &file)?);
    }
    if let Some(file) = keys.optional::<String>("offsets")? {
        rule = rule.offsets(weights(code, &file)?);
    }
    with_rule(code, keys, rule)
}

fn weights(code: &Code, file: &str) -> Result<Weights, Error> {
    let (path, rows) = table_file::load(file).map_err(Error::Unsuitable)?;
    let read = || {
        // A flat array with a number for each edge is far likelier than so many iterations.
        if rows.len() == code.matrix().ones() && rows.len() > 1 && rows[0].len() == 1 {
            return Err(Error::Unsuitable(format!(
                "these {} numbers could be one for each edge or one for each iteration. For the \
                 first, put them in one row; for the second, repeat the last",
                rows.len()
            )));
        }
        let weights = Weights::from_rows(&rows)?;
        weights.check_code(code).map(|()| weights)
    };
    read().map_err(|error| Error::Unsuitable(format!("{path}: {error}")))
}

fn with_rule(code: &Code, keys: &Values, rule: impl Rule) -> Result<AnyDecoder, Error> {
    let options = MessagePassingOptions::default()
        .iterations(keys.get("iterations")?)
        .schedule(layered_or_not(keys))
        .stop(stop(keys));
    MessagePassing::new(code, rule, options).map(AnyDecoder::new)
}

fn fixed_min_sum(code: &Code, keys: &Values) -> Result<AnyDecoder, Error> {
    let options = FixedMinSumOptions::default()
        .iterations(keys.get("iterations")?)
        .schedule(layered_or_not(keys))
        .step(keys.get("step")?)
        .channel_bits(keys.get("channel-bits")?)
        .message_bits(keys.get("message-bits")?)
        .total_bits(keys.get("total-bits")?)
        .scale(keys.get("scale")?)
        .offset(keys.get("offset")?)
        .rounding(keys.pick("rounding", [Rounding::Floor, Rounding::Nearest]))
        .stop(stop(keys));
    FixedMinSum::new(code, options).map(AnyDecoder::new)
}

fn layered_or_not(keys: &Values) -> Schedule {
    keys.pick("schedule", [Schedule::Layered, Schedule::Flooding])
}

fn stop(keys: &Values) -> Stop {
    keys.pick("stop", [Stop::Codeword, Stop::Never])
}
