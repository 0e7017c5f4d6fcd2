//! Codes made from a few parameters.
//!
//! A random construction gives the same matrix for a seed on every platform and in every release.
//! It delivers the weights and girth asked for, or fails within a bounded time and says why.
//!
//! ```
//! use tanner_codes::construct;
//!
//! let code = construct::regular(96, 3, 6, 6, 1)?;
//! assert_eq!(code.matrix().four_cycles(), 0);
//! # Ok::<(), tanner_codes::Error>(())
//! ```

mod algebraic;
mod gallager;
mod kruskal;
mod limits;
mod peg;
mod reed_solomon;
mod regular;

pub use algebraic::{bch, golay, hamming, tanner};
pub use gallager::gallager;
pub use kruskal::kruskal;
pub use peg::{peg, peg_irregular};
pub use reed_solomon::reed_solomon;
pub use regular::regular;
