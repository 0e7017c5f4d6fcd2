//! What `tanner info`, `threshold`, `optimise` and `lift` report, as text or as JSON.
//!
//! ```
//! use tanner::facts::{self, Searches};
//!
//! let facts = facts::of_code(&tanner::CodeSource::new("hamming:n=7").load()?, Searches::default())?;
//! assert!(facts.render(true).contains("\"minimum_distance\": 3"));
//! # Ok::<(), tanner::Error>(())
//! ```

mod code;
mod design;
mod graph;
mod text;

pub use code::{Searches, of_code};
pub use design::{lifting_warning, of_degrees, of_lifting, of_threshold};
pub use text::Facts;
#[doc(hidden)]
pub use text::{columns, few};
