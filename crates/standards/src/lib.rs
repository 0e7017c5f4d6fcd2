//! The LDPC codes of 5G NR, DVB-S2, Wi-Fi, WiMAX and CCSDS, and the links of the first two.
//!
//! ```
//! let code = tanner_standards::nr_rate_matched(1000, 2000)?;
//! assert_eq!((code.k(), code.puncturing().sent_len()), (1000, 2000));
//!
//! let code = tanner_standards::ccsds_ar4ja(1024, "4/5".parse()?)?;
//! assert_eq!((code.n(), code.rate()), (1408, 0.8));
//! # Ok::<(), tanner_standards::Error>(())
//! ```
//!
//! Rows and columns are in the standard's order, and a code carries the standard's puncturing. The
//! tables are in the folder `tables`, but for the telecommand codes, which `labrador-ldpc` has.

mod ccsds;
mod dvb_s2;
mod dvb_s2_link;
mod ieee;
mod nr;
mod rate;
mod tables;

pub use ccsds::{ccsds_ar4ja, ccsds_c2, ccsds_tc};
pub use dvb_s2::{FrameSize, dvb_s2};
pub use dvb_s2_link::DvbS2;
pub use ieee::{wifi, wimax};
pub use nr::{Allocation, TransportBlock, nr, nr_rate_matched, nr_rate_matched_on};
pub use rate::NominalRate;
pub use tanner_codes::{self as codes, Code, Error, Link};
