use std::io;
use std::path::Path;

use tanner_core::internal::replace_file;

use crate::curve::Curve;
use crate::frame::{Frame, LABEL_SIZE, WIDTH};
use crate::legend::{Legend, Sample};
use crate::scale::Scale;
use crate::series::Kind;
use crate::style::Style;
use crate::svg::{Place, Svg};
use crate::text::wrapped;
use crate::{Axis, Point, Series};

const TITLE_SIZE: f64 = 15.0;
const SMALL_SIZE: f64 = 11.0;
const MARGIN: f64 = 12.0;

/// Curves on a pair of axes.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    x: Axis,
    y: Axis,
    title: String,
    subtitle: String,
    footnotes: Vec<String>,
    series: Vec<Series>,
}

impl Plot {
    /// A plot with no curves yet.
    pub fn new(x: Axis, y: Axis) -> Self {
        let (title, subtitle) = Default::default();
        Self { x, y, title, subtitle, footnotes: Vec::new(), series: Vec::new() }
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

    /// Writes the SVG to `path`, or leaves `path` as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        replace_file(path.as_ref(), |out| out.write_all(self.to_svg().as_bytes()))
    }

    /// The plot as an SVG document, 600 pixels wide. Its height suits the titles and the legend.
    pub fn to_svg(&self) -> String {
        let mut svg = Svg::default();
        let mut top = MARGIN;
        for (text, size) in [(&self.title, TITLE_SIZE), (&self.subtitle, LABEL_SIZE - 1.0)] {
            top =
                paragraph(&mut svg, text, size, "middle", (WIDTH / 2.0, top), WIDTH - 2.0 * MARGIN);
        }
        let frame = Frame::new(self.x_scale(), self.y_scale(), top + 8.0);
        let below = frame.draw(&mut svg, &self.x.label, &self.y.label);

        let curves: Vec<_> =
            self.styled().map(|(series, style)| Curve::new(series, style, &frame)).collect();
        svg.clipped(frame.area, |svg| curves.iter().for_each(|curve| curve.draw_lines(svg)));
        curves.iter().for_each(|curve| curve.draw_marks(&mut svg));

        let mut entries: Vec<_> = curves.iter().map(Curve::entry).collect();
        if curves.iter().any(Curve::has_bounds) {
            entries.push((Sample::Arrow, "upper bound: no event seen"));
        }
        let ink: Vec<_> = curves.iter().flat_map(Curve::ink).collect();
        let mut bottom = Legend::new(entries, frame.area).draw(&mut svg, frame.area, &ink, below);
        for note in self.footnotes.iter().chain(&self.omissions()) {
            bottom = paragraph(
                &mut svg,
                note,
                SMALL_SIZE,
                "start",
                (frame.area.left, bottom),
                frame.area.width,
            );
        }
        svg.finish(WIDTH, bottom + MARGIN / 2.0)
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

    fn y_scale(&self) -> Scale {
        let shown = || self.data().filter(|point| self.can_show(point));
        let references = self.series.iter().filter(|series| series.kind == Kind::Reference);
        let references = references.flat_map(|series| &series.points).map(|point| point.y);
        let top = references.chain(shown().map(|point| point.y)).reduce(f64::max);
        let heights = || {
            shown()
                .flat_map(|point| {
                    let (low, high) = point.interval.unwrap_or((point.y, point.y));
                    // A bar may run off the bottom rather than flatten every curve.
                    [point.y, if self.y.log { low.max(point.y / 10.0) } else { low }, high]
                })
                .chain(top)
        };
        let data = Scale::new(&self.y, heights());
        let bounds = shown().filter(|point| point.is_bound && self.y.log);
        Scale::new(&self.y, heights().chain(bounds.map(|point| data.below(point.y, 0.05))))
    }

    fn omissions(&self) -> Option<String> {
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

    fn styled(&self) -> impl Iterator<Item = (&Series, Style)> {
        let (mut greys, mut others) = (0.., 0..);
        self.series.iter().map(move |series| {
            let next = if series.is_grey() { &mut greys } else { &mut others };
            let number = series.style.or_else(|| next.next()).unwrap_or(0);
            let style = match series.kind {
                Kind::Reference | Kind::Vertical => Style::grey(number),
                Kind::Estimated => Style::estimated(number, true),
                Kind::Doubtful => Style::estimated(number, false),
                _ => Style::numbered(number),
            };
            (series, style)
        })
    }
}

/// Gives the y just below the last line.
fn paragraph(
    svg: &mut Svg,
    text: &str,
    size: f64,
    anchor: &str,
    (x, mut y): Place,
    width: f64,
) -> f64 {
    for line in wrapped(text, size, width) {
        svg.text((x, y + size), size, anchor, &line);
        y += size + 5.0;
    }
    y
}
