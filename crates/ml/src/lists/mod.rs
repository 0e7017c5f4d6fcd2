//! Decoders that list light patterns: Nieda, Hosoya, Yagi and Hirasawa, "An Improved Soft-Decision
//! Decoding Algorithm based on Sort-and-Match Technique".

mod adaptive;
mod exact;
mod fixed;
mod list;
mod search;
mod size;
mod table;
mod whole;
mod windows;

pub use adaptive::{AdaptiveSortAndMatch, AdaptiveSortAndMatchOptions};
pub use exact::{ExactSortAndMatch, ExactSortAndMatchOptions, Start};
pub use fixed::{SortAndMatch, SortAndMatchOptions};
pub use whole::{PatternList, PatternListOptions};
