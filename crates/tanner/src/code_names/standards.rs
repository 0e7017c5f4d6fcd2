//! The codes of 5G NR, DVB-S2 and CCSDS.

use tanner_codes::Code;

use super::Listing;
use crate::Error;
use crate::names::{Entry, Setting, Values};

const DVB_S2_RATES: &[&str] =
    &["1/2", "1/4", "1/3", "2/5", "3/5", "2/3", "3/4", "4/5", "5/6", "8/9", "9/10"];

pub(super) const LISTINGS: &[Listing] = &[
    Listing {
        entry: Entry {
            name: "5g",
            about: "5G NR: a whole base graph with its first 2Z bits punctured, or a rate-matched \
                    code block",
            keys: &[
                Setting::whole("bg", "none", "the base graph, 1 or 2"),
                Setting::whole("z", "none", "the lifting size, from 2 to 384"),
                Setting::whole("k", "none", "in place of bg and z, the message bits"),
                Setting::whole("n", "none", "with k, the bits sent"),
            ],
            examples: &["5g:bg=1:z=384", "5g:k=1000:n=2000"],
        },
        build: nr,
    },
    Listing {
        entry: Entry {
            name: "dvb-s2",
            about: "The LDPC code of DVB-S2, without the outer BCH code",
            keys: &[
                Setting::choice("frame", &["normal", "short"], "64,800 bits or 16,200"),
                Setting::choice("rate", DVB_S2_RATES, "the nominal rate"),
            ],
            examples: &["dvb-s2:frame=normal:rate=1/2"],
        },
        build: |keys| Ok(tanner_standards::dvb_s2(keys.get("frame")?, keys.get("rate")?)?),
    },
    Listing {
        entry: Entry {
            name: "ccsds-ar4ja",
            about: "A CCSDS deep-space telemetry code, with its last block punctured",
            keys: &[
                Setting::needed("k", "the message bits: 1024, 4096 or 16384"),
                Setting::choice("rate", &["1/2", "2/3", "4/5"], "k over the bits sent"),
            ],
            examples: &["ccsds-ar4ja:k=1024:rate=1/2"],
        },
        build: |keys| Ok(tanner_standards::ccsds_ar4ja(keys.get("k")?, keys.get("rate")?)?),
    },
    Listing {
        entry: Entry {
            name: "ccsds-c2",
            about: "The CCSDS near-Earth (8176, 7156) code",
            keys: &[],
            examples: &[],
        },
        build: |_| Ok(tanner_standards::ccsds_c2()),
    },
    Listing {
        entry: Entry {
            name: "ccsds-tc",
            about: "A CCSDS telecommand code of rate 1/2",
            keys: &[Setting::needed("n", "the number of bits: 128, 256 or 512")],
            examples: &["ccsds-tc:n=128"],
        },
        build: |keys| Ok(tanner_standards::ccsds_tc(keys.get("n")?)?),
    },
];

fn nr(keys: &Values) -> Result<Code, Error> {
    let [graph, z, k, n] = ["bg", "z", "k", "n"].map(|key| keys.optional(key));
    match (graph?, z?, k?, n?) {
        (Some(graph), Some(z), None, None) => Ok(tanner_standards::nr(graph, z)?),
        (None, None, Some(k), Some(n)) => Ok(tanner_standards::nr_rate_matched(k, n)?),
        _ => Err(Error::unsuitable(
            "5g needs bg and z, or k and n, as in 5g:bg=1:z=384 or 5g:k=1000:n=2000",
        )),
    }
}
