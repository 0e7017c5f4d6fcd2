//! Error-rate curves as SVG or PDF, fit for a paper.
//!
//! ```
//! use tanner_plot::{Axis, Plot, Point, Series};
//!
//! let points = [
//!     Point::measured(1.0, 0.21, 0.19, 0.23),
//!     Point::measured(2.0, 3.1e-3, 2.5e-3, 3.8e-3),
//!     Point::measured(3.0, 0.0, 0.0, 3.7e-6), // no event seen: drawn as an upper bound
//! ];
//! let svg = Plot::new(Axis::linear("Eb/N0 (dB)"), Axis::log("Frame error rate"))
//!     .series(Series::new("sum-product", points))
//!     .to_svg();
//! assert!(svg.contains(">sum-product</text>"));
//! ```
//!
//! [`error_rates`] makes such a plot from the result rows of the simulator, [`sim`], and [`figure()`]
//! adds other people's [tables](Table) and every [option](Options) of `tanner plot`. [`Style::Paper`] suits
//! a journal's column. PDF is behind the feature `pdf`.
//!
//! The same plot gives the same bytes on every platform, as no font is ever looked up. Curves
//! differ in marker and dashes as well as in colour, and the legend never covers data.

mod axis;
mod curve;
mod drawing;
mod figure;
mod frame;
mod histogram;
mod layout;
mod legend;
mod metric;
mod options;
mod output;
#[cfg(feature = "pdf")]
mod pdf;
mod pen;
mod plot;
mod rates;
mod reference;
mod scale;
mod series;
mod style;
mod svg;
mod table;
mod text;

pub use axis::Axis;
pub use figure::{error_rates, figure};
pub use metric::Metric;
pub use options::{AxisOptions, Options, Range};
pub use plot::Plot;
pub use reference::Reference;
pub use series::{Point, Series};
pub use style::{Length, Style};
pub use table::Table;
pub use tanner_core::Error;
pub use tanner_sim::{self as sim, Curves};
