//! Frame error rates far below what counting reaches, with the evidence for them.
//!
//! It knows only the [`Decoder`] trait, so a decoder of your own is treated as the library's are:
//!
//! ```
//! use tanner_floors::Floor;
//! use tanner_floors::sim::{Code, CoreError, Decoded, Decoder, Matrix, Point, Received};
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
//! let rows = Floor::new("repetition", &code).decoder("vote", Vote).points([Point::bsc(1e-8)?]).run()?;
//! let estimate = rows[0].estimate();
//! assert!(estimate.doubt.is_none() && estimate.covers(3e-16 - 2e-24)); // 3p² - 2p³
//! assert_eq!(rows[0].least_failing_weight(), Some((2, 3)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In Gaussian noise it uses population annealing, and a search for the dominant error events followed
//! by importance sampling, each of which audits the other. On the BSC and BEC it stratifies by weight,
//! and turns to those two methods where the failures are too rare for that.
//!
//! Such an estimate can be far too low while its interval is narrow. So each one is judged, and has a
//! [doubt](sim::Estimate::doubt) unless the evidence bears it out.

mod evidence;
mod floor;
mod frames;
mod merge;
mod method;
mod noise;
mod population;
mod probe;
mod rare;
mod row;
mod run;
mod strata;
mod symmetry;
mod verdict;

pub use floor::Floor;
pub use merge::merge;
pub use row::{Row, TrappingSetShare};
pub use run::Event;
pub use tanner_core::Decoder;
pub use tanner_sim::{self as sim, Error, Estimate};
