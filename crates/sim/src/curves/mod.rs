//! Rows, estimates and bounds grouped into curves, for a table or a plot.

mod axis;
mod build;
mod estimated;
mod legend;
mod pivot;
mod set;

pub use axis::Axis;
pub use estimated::EstimatedCurve;
pub use legend::Legend;
pub use set::{Curve, Curves};
