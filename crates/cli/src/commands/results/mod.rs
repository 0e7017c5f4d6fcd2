//! The commands that read result files: `merge`, `pivot` and `plot`.

mod inputs;
mod merge;
mod pivot;
mod plot;

pub(super) use merge::Merge;
pub(super) use pivot::Pivot;
pub(super) use plot::Plot;
