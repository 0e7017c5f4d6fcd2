//! The catalogue of codes.

mod constructions;
#[cfg(feature = "standards")]
mod links;
mod listing;
mod name;
mod source;
#[cfg(feature = "standards")]
mod standards;

pub use name::CodeName;
pub use source::{CodeSource, Loaded};
