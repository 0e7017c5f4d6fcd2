//! What a plot shows.

use crate::scale::Scale;
use crate::series::Kind;
use crate::{Axis, Length, Point, Series, Style};

/// Curves on a pair of axes.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) footnotes: Vec<String>,
    /// What was taken for granted in reading the data, for the [notes](Self::notes).
    pub(crate) assumptions: Vec<String>,
    pub(crate) series: Vec<Series>,
    pub(crate) style: Style,
    pub(crate) width: Option<Length>,
    pub(crate) height: Option<Length>,
    pub(crate) error_bars: bool,
}

impl Plot {
    /// A plot with no curves yet.
    pub fn new(x: Axis, y: Axis) -> Self {
        let (title, subtitle, footnotes, assumptions, series, style, width, height) =
            Default::default();
        Self {
            x,
            y,
            title,
            subtitle,
            footnotes,
            assumptions,
            series,
            style,
            width,
            height,
            error_bars: true,
        }
    }

    /// Sets the title above the frame.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Sets a smaller line under the title, for what the curves have in common.
    #[must_use]
    pub fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Self { subtitle: subtitle.into(), ..self }
    }

    /// Adds a line of small print at the foot.
    #[must_use]
    pub fn footnote(mut self, footnote: impl Into<String>) -> Self {
        self.footnotes.push(footnote.into());
        self
    }

    /// Adds a curve.
    #[must_use]
    pub fn series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Sets what the plot is for.
    #[must_use]
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Sets the width of the whole plot, in place of the style's. The text keeps its size.
    #[must_use]
    pub fn width(self, width: Length) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Sets the height of the whole plot, which otherwise suits the titles and the legend. If those
    /// leave no room for the frame, the plot is taller, and its [notes](Self::notes) say so.
    #[must_use]
    pub fn height(self, height: Length) -> Self {
        Self { height: Some(height), ..self }
    }

    /// Sets whether intervals are drawn, as they are at first. Upper bounds always are.
    #[must_use]
    pub fn error_bars(self, error_bars: bool) -> Self {
        Self { error_bars, ..self }
    }

    /// The subtitle and the footnotes, which [`Style::Paper`] does not draw.
    pub fn caption(&self) -> String {
        let parts = [&self.subtitle].into_iter().chain(&self.footnotes).filter(|it| !it.is_empty());
        Vec::from_iter(parts.map(|part| part.trim_end_matches('.'))).join("; ")
    }

    fn can_show(&self, point: &Point) -> bool {
        self.x.can_show(point.x) && self.y.can_show(point.y)
    }

    /// The points that the axes must fit.
    fn data(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().filter(|series| !series.is_grey()).flat_map(|series| &series.points)
    }

    pub(crate) fn x_scale(&self) -> Scale {
        let lines = self.series.iter().filter(|series| series.kind == Kind::Vertical);
        let lines = lines.map(|line| line.points[0].x);
        Scale::new(&self.x, self.data().map(|point| point.x).chain(lines))
    }

    pub(crate) fn y_scale(&self) -> Scale {
        let shown = || self.data().filter(|point| self.can_show(point));
        let references = self.series.iter().filter(|series| series.kind == Kind::Reference);
        // Some of each must show, but a bound that falls for ever must not flatten the curves.
        let tops =
            references.filter_map(|it| it.points.iter().map(|point| point.y).reduce(f64::max));
        let heights = || {
            shown()
                .flat_map(|point| {
                    let (low, high) =
                        point.interval.filter(|_| self.error_bars).unwrap_or((point.y, point.y));
                    // A bar may run off the bottom rather than flatten every curve.
                    [point.y, if self.y.log { low.max(point.y / 10.0) } else { low }, high]
                })
                .chain(tops.clone())
        };
        let data = Scale::new(&self.y, heights());
        let bounds = shown().filter(|point| point.is_bound && self.y.log);
        Scale::new(&self.y, heights().chain(bounds.map(|point| data.below(point.y, 0.05))))
    }

    /// The names of the curves that lie wholly above or wholly below the frame.
    pub(crate) fn out_of_frame(&self) -> impl Iterator<Item = &str> {
        let scale = self.y_scale();
        let is_out = move |series: &&Series| {
            let heights = || series.points.iter().map(|point| scale.fraction(point.y));
            let is_inside = series.points.iter().any(|point| scale.contains(point.y));
            !is_inside && (heights().all(|it| it < 0.0) || heights().all(|it| it > 1.0))
        };
        let curves =
            self.series.iter().filter(|it| it.kind != Kind::Vertical && !it.name.is_empty());
        curves.filter(is_out).map(|series| &*series.name)
    }

    pub(crate) fn omissions(&self) -> Option<String> {
        let lost: Vec<_> = self.data().filter(|point| !self.can_show(point)).collect();
        let at_zero =
            |point: &&Point| (self.x.log && point.x == 0.0) || (self.y.log && point.y == 0.0);
        let why = if lost.iter().all(at_zero) {
            "at 0, off the logarithmic axis"
        } else {
            "off the axes"
        };
        match lost.len() {
            0 => None,
            1 => Some(format!("Not shown: 1 point {why}.")),
            count => Some(format!("Not shown: {count} points {why}.")),
        }
    }
}
