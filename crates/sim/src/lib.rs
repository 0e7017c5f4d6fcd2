//! A reproducible Monte Carlo simulator for decoders, with result files that resume and merge.
//!
//! It knows only the [`Decoder`] and [`Channel`] traits, so a decoder of your own gets every core,
//! intervals and [resuming](Simulation::output) as the library's decoders do:
//!
//! ```
//! use tanner_sim::{Code, CoreError, Decoded, Decoder, Matrix, Point, Received, Simulation};
//!
//! #[derive(Clone)]
//! struct Vote;
//!
//! impl Decoder for Vote {
//!     fn decode(&mut self, received: &Received) -> Result<Decoded, CoreError> {
//!         let bit = received.hard_decisions().weight() >= 2;
//!         Ok(Decoded::new([bit; 3].into_iter().collect(), true))
//!     }
//! }
//!
//! let code = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2]])?);
//! let rows = Simulation::new("repetition", &code)
//!     .decoder("vote", Vote)
//!     .points(Point::sweep("0.2,0.1", Point::bsc)?)
//!     .run()?;
//! assert_eq!(rows[1].counts.frame_errors, 100);
//! assert!(rows[1].fer().contains(0.028)); // 3p² - 2p³
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Frames are numbered, and each is a function of the seed, the point and its number. They are
//! counted in order, and a point ends at the very frame that reaches its [limit](Limits). So a seed
//! fixes the counts on any number of threads or machines, at any SIMD level, and after an interruption.

mod counts;
mod curves;
mod decoder_keys;
mod error;
mod errors_on;
mod estimate;
mod failure;
mod files;
mod frames;
mod grouping;
mod harq;
mod histogram;
mod histogram_curves;
mod interval;
mod judging;
mod labels;
mod limits;
mod matching;
mod merge;
#[doc(hidden)]
pub mod messages;
mod metric;
mod ml_errors;
mod numbers;
mod point;
mod ranges;
mod replay;
mod revision;
mod row;
mod run;
mod setup;
mod source;
mod sum;

pub use counts::{Counter, Counts};
pub use curves::{Axis, Curve, Curves, EstimatedCurve, Legend};
pub use error::Error;
pub use errors_on::ErrorsOn;
pub use estimate::Estimate;
#[doc(hidden)]
pub use failure::ChosenNoise;
pub use failure::{FailedRun, Failure};
#[doc(hidden)]
pub use files::{add_chosen_failures, holds_estimates, update_estimates};
pub use files::{merge_files, parse_rows, read_failed_runs, read_failures, read_rows, write_rows};
pub use files::{read_estimates, write_estimates};
pub use histogram::{Histogram, PerFrame};
pub use interval::Rate;
pub use limits::{Limits, Shard};
pub use merge::{Merged, Merger, merge};
pub use numbers::{parse_count, parse_sweep};
pub use point::Point;
pub use ranges::FrameRanges;
pub use replay::Frame;
pub use revision::REVISION;
pub use row::Row;
pub use run::{Cluster, Event, Progress, Simulation};
pub use setup::Setup;
pub use source::Source;
pub use tanner_channels::{Demapper, Fading, Modem, Modulation};
pub use tanner_codes::{self as codes, Code, Link, Logicals, Matrix};
pub use tanner_core::{
    Channel, Conditions, Decoded, Decoder, Error as CoreError, Received, SimdLevel, Stream, Word,
    batch,
};
