//! Designing LDPC codes: protographs, their thresholds and their liftings, and optimised degrees.
//!
//! ```
//! use tanner_design::{LiftOptions, Protograph, threshold};
//!
//! // A terminated chain of ten (3, 6) protographs decodes far more erasures than one does.
//! let chain = Protograph::new([[3, 3]])?.coupled(10)?;
//! assert!((threshold::erasure(&chain)?.get() - 0.5046).abs() < 1e-4);
//!
//! let code = chain.lift(31, LiftOptions::default().girth(8))?;
//! assert!(code.n() == 620 && code.matrix().girth() >= Some(8));
//! # Ok::<(), tanner_design::Error>(())
//! ```

pub mod degrees;
mod graph;
mod lift;
mod protograph;
mod read;
pub mod threshold;

pub use lift::LiftOptions;
pub use protograph::Protograph;
pub use tanner_codes::{self as codes, Code, Ensemble, Error};
pub use tanner_core::{Probability, Sigma};
