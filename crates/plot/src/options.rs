//! The choices that the flags of `tanner plot` make.

use std::str::FromStr;

use tanner_sim::PerFrame;

use crate::scale::is_wide_enough;
use crate::{Axis, Error, Length, Metric, Reference, Style};

/// How a [`figure`](crate::figure()) is drawn. What is left at its default follows from the curves.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The column of a [table](crate::Table) that holds x. Where a table has none of this name, nor any
    /// other that we know, its first column is taken.
    pub axis: Option<String>,
    /// What to draw. By default it is the frame error rate, or for a link the block error rate.
    pub metric: Option<Metric>,
    /// Draws each row's histogram of this count, in place of a metric.
    pub histogram: Option<PerFrame>,
    /// Grey lines to hold the curves against.
    pub references: Vec<Reference>,
    /// A label for each curve, in the legend's order, or none at all. An empty one hides its entry.
    /// In any text of a plot, `_{…}` is a subscript and `^{…}` an exponent.
    pub labels: Vec<String>,
    /// A title above the frame.
    pub title: Option<String>,
    /// The horizontal axis.
    pub x: AxisOptions,
    /// The vertical axis.
    pub y: AxisOptions,
    /// Where the plot will be seen.
    pub style: Style,
    /// The width of the whole plot.
    pub width: Option<Length>,
    /// The height of the whole plot.
    pub height: Option<Length>,
    /// Leaves out the intervals.
    pub no_error_bars: bool,
}

/// What to change in one axis.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AxisOptions {
    /// The text beside it.
    pub label: Option<String>,
    /// The values at its ends.
    pub range: Option<Range>,
    /// Whether it is logarithmic.
    pub log: Option<bool>,
}

impl AxisOptions {
    pub(crate) fn apply(&self, mut axis: Axis, name: &str) -> Result<Axis, Error> {
        if !axis.words.is_empty() && (self.range.is_some() || self.log == Some(true)) {
            let why = format!(
                "the values of {} are not all numbers, so it has no range or scale",
                axis.label
            );
            return Err(Error::Unsuitable(why));
        }
        axis.label = self.label.clone().unwrap_or(axis.label);
        axis.log = self.log.unwrap_or(axis.log);
        match self.range {
            Some(Range(from, to)) if axis.can_show(from) => Ok(axis.range(from, to)),
            Some(Range(from, _)) => {
                let name = format!("the start of the logarithmic {name} axis");
                Err(Error::out_of_range(&name, from, "above 0"))
            }
            None => Ok(axis),
        }
    }
}

/// The ends of an axis. As text it is `1e-6:1` or `1e-6,1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range(f64, f64);

impl Range {
    /// The ends may come in either order. Refuses those that are equal or not finite.
    pub fn new(from: f64, to: f64) -> Result<Self, Error> {
        let (low, high) = (from.min(to), from.max(to));
        if [from, to].iter().all(|end| end.abs() <= 1e300) && is_wide_enough(low, high) {
            return Ok(Self(low, high));
        }
        Err(Error::out_of_range("a range", format!("{from}:{to}"), "two different finite numbers"))
    }
}

impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let ends = text.split_once([':', ',']).or_else(|| text.split_once(".."));
        let ends = ends.and_then(|(from, to)| from.trim().parse().ok().zip(to.trim().parse().ok()));
        let allowed = "written FROM:TO, such as 0:5 or 1e-6:1";
        let (from, to) = ends.ok_or_else(|| Error::out_of_range("a range", text, allowed))?;
        Self::new(from, to)
    }
}
