//! The codes of 5G NR, DVB-S2, Wi-Fi, WiMAX and CCSDS.

use tanner_codes::Code;

use super::links;
use super::listing::Listing;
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
                Setting::whole(
                    "bg",
                    "none",
                    "the base graph, 1 or 2; with k and n, in place of their choice",
                ),
                Setting::whole("z", "none", "the lifting size, from 2 to 384"),
                Setting::whole("k", "none", "in place of z, the message bits"),
                Setting::whole("n", "none", "with k, the bits sent"),
            ],
            examples: &["5g:bg=1:z=384", "5g:k=1000:n=2000", "5g:k=1000:n=1440:bg=2"],
        },
        build: nr,
    },
    Listing {
        entry: Entry {
            name: "5g-tb",
            about: "A 5G NR transport block: CRCs, code blocks, rate matching, interleaving and HARQ",
            keys: &[
                Setting::whole("a", "none", "the payload bits, without the CRC"),
                Setting::real(
                    "rate",
                    "none",
                    "with a, the target rate, which picks the base graph",
                ),
                Setting::whole("g", "none", "with a, the bits of one transmission"),
                Setting::whole("qm", "none", "with a, the bits in a symbol: 1, 2, 4, 6, 8 or 10"),
                Setting::whole(
                    "table",
                    "none",
                    "with mcs, its table of TS 38.214, from 1 to 4; 1 if left out",
                ),
                Setting::whole("mcs", "none", "in place of a, rate, g and qm, the MCS index"),
                Setting::whole("prb", "none", "with mcs, the resource blocks"),
                Setting::whole("symbols", "none", "with mcs, the OFDM symbols"),
                Setting::whole(
                    "dmrs",
                    "none",
                    "with mcs, the resource elements of each block that carry no data",
                ),
                Setting::whole("layers", "1", "the layers, from 1 to 4"),
                Setting::text(
                    "rv",
                    "0",
                    "the redundancy versions sent, such as 0+2+3+1; their LLRs add",
                ),
                Setting::choice(
                    "harq",
                    &["all", "stop"],
                    "sends every version, or stops once the CRCs pass",
                ),
                Setting::whole("lbrm", "none", "limits the circular buffer by this TBS_LBRM"),
                Setting::whole(
                    "nref",
                    "none",
                    "in place of lbrm, the bits of each code block's buffer",
                ),
            ],
            examples: &[
                "5g-tb:a=1256:rate=0.4785:g=2640:qm=4",
                "5g-tb:table=1:mcs=17:prb=7:symbols=13:dmrs=18:rv=0+2+3+1:harq=stop",
            ],
        },
        build: |keys| Ok(links::transport_block(keys)?.0.code().clone()),
    },
    Listing {
        entry: Entry {
            name: "dvb-s2",
            about: "DVB-S2: its LDPC code, alone or with the outer BCH code and the bit interleaver",
            keys: &[
                Setting::choice("frame", &["normal", "short"], "64,800 bits or 16,200"),
                Setting::choice("rate", DVB_S2_RATES, "the nominal rate"),
                Setting::text("outer", "none", "bch adds the outer code"),
                Setting::text(
                    "modulation",
                    "none",
                    "8psk, 16-apsk or 32-apsk adds its interleaver, as --modulation does",
                ),
            ],
            examples: &["dvb-s2:frame=normal:rate=1/2", "dvb-s2:frame=short:rate=2/3:outer=bch"],
        },
        build: |keys| Ok(links::dvb_s2(keys)?.0.code().clone()),
    },
    Listing {
        entry: Entry {
            name: "wifi",
            about: "A code of IEEE 802.11n, ac and ax",
            keys: &[
                Setting::needed("n", "the number of bits: 648, 1296 or 1944"),
                Setting::choice("rate", &["1/2", "2/3", "3/4", "5/6"], "k over n"),
            ],
            examples: &["wifi:n=648:rate=1/2"],
        },
        build: |keys| Ok(tanner_standards::wifi(keys.get("n")?, keys.get("rate")?)?),
    },
    Listing {
        entry: Entry {
            name: "wimax",
            about: "A code of IEEE 802.16",
            keys: &[
                Setting::needed("n", "the number of bits, from 576 to 2304 in steps of 96"),
                Setting::choice(
                    "rate",
                    &["1/2", "2/3a", "2/3b", "3/4a", "3/4b", "5/6"],
                    "k over n, and the variant",
                ),
            ],
            examples: &["wimax:n=576:rate=2/3a"],
        },
        build: |keys| Ok(tanner_standards::wimax(keys.get("n")?, &keys.get::<String>("rate")?)?),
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
            about: "A CCSDS telecommand code of rate 1/2, from 231.0-B, or 231.1-O-1 for n = 256",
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
        (Some(graph), None, Some(k), Some(n)) => {
            Ok(tanner_standards::nr_rate_matched_on(graph, k, n)?)
        }
        _ => Err(Error::unsuitable(
            "5g needs bg and z, or k and n, as in 5g:bg=1:z=384 or 5g:k=1000:n=2000",
        )),
    }
}
