//! The catalogue of codes.

mod base;
mod constructions;
#[cfg(feature = "standards")]
mod links;
mod listing;
mod name;
mod source;
#[cfg(feature = "standards")]
mod standards;

pub use base::LoadedBase;
pub use name::CodeName;
pub use source::{CodeSource, Loaded};
