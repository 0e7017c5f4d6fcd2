//! Parity-check matrices with no cycles: the spanning trees of the complete bipartite graph K(m,n).
//!
//! [`construct::kruskal`](crate::construct::kruskal) draws one at random.
//!
//! ```
//! use tanner_codes::trees;
//!
//! assert_eq!(trees::all(2, 3)?.len(), 12);
//! let distances: Vec<_> = trees::classes(2, 3)?.iter().map(|class| class.distance()).collect();
//! assert_eq!(distances, [Some(3), Some(2)]);
//! # Ok::<(), tanner_codes::Error>(())
//! ```

mod classes;
mod spanning;

pub use classes::{Class, classes};
pub(crate) use spanning::{Forest, distance};
pub use spanning::{all, from_weights};
