//! A series as it lies on the page.

use crate::Series;
use crate::drawing::{ARROW, Drawing, Place, Shape};
use crate::frame::Frame;
use crate::legend::Sample;
use crate::pen::Pen;
use crate::series::Kind;

pub(crate) struct Curve<'a> {
    series: &'a Series,
    pen: Pen,
    lines: Vec<Vec<Place>>,
    bars: Vec<(Place, Place)>,
    markers: Vec<Place>,
    bounds: Vec<Place>,
}

impl<'a> Curve<'a> {
    pub(crate) fn new(series: &'a Series, pen: Pen, frame: &Frame, has_bars: bool) -> Self {
        let (lines, bars, markers, bounds) = Default::default();
        let mut curve = Self { series, pen, lines, bars, markers, bounds };
        if series.kind == Kind::Vertical {
            let x = Some(series.points[0].x).filter(|&x| frame.x.can_show(x));
            let ends =
                |x| [frame.area.top, frame.area.bottom()].map(|y| (frame.place(x, 1.0).0, y));
            curve.lines.extend(x.map(|x| ends(x).to_vec()));
            return curve;
        }
        for run in series.points.split(|point| point.is_bound || !frame.can_show(point)) {
            let places = run.iter().map(|point| frame.place(point.x, point.y));
            if run.len() > 1 && series.kind.has_line() {
                curve.lines.push(places.collect());
            } else if series.kind == Kind::Exact {
                curve.markers.extend(
                    run.iter()
                        .filter(|point| frame.contains(point))
                        .map(|point| frame.place(point.x, point.y)),
                );
            }
        }
        for point in series.points.iter().filter(|point| frame.contains(point)) {
            let (x, y) = frame.place(point.x, point.y);
            if point.is_bound {
                curve.bounds.push((x, y));
            }
            if point.is_bound || series.kind.has_markers() {
                curve.markers.push((x, y));
            }
            if let Some((low, high)) = point.interval.filter(|(low, high)| has_bars && low < high) {
                let [low, high] = [low, high].map(|end| frame.place(point.x, end).1);
                let (top, bottom) = (frame.area.top, frame.area.bottom());
                curve.bars.push(((x, low.clamp(top, bottom)), (x, high.clamp(top, bottom))));
                let caps = [low, high].into_iter().filter(|y| (top..=bottom).contains(y));
                curve.bars.extend(caps.map(|y| ((x - 2.5, y), (x + 2.5, y))));
            }
        }
        curve
    }

    pub(crate) fn has_bounds(&self) -> bool {
        !self.bounds.is_empty()
    }

    pub(crate) fn draw_lines(&self, drawing: &mut Drawing) {
        self.lines.iter().for_each(|line| drawing.line(line, self.pen));
    }

    pub(crate) fn draw_marks(&self, drawing: &mut Drawing) {
        drawing.segments(&self.bars, self.pen.colour, 0.9);
        self.bounds.iter().for_each(|&place| drawing.arrow(place, self.pen.colour));
        self.markers.iter().for_each(|&place| drawing.add(Shape::Marker(place, self.pen)));
    }

    pub(crate) fn entry(&self) -> (Sample, &'a str) {
        let kind = self.series.kind;
        let marker = kind.has_markers() || !self.markers.is_empty();
        (Sample::Curve { pen: self.pen, line: kind.has_line(), marker }, &self.series.name)
    }

    /// Segments that stand for everything drawn.
    pub(crate) fn ink(&self) -> impl Iterator<Item = (Place, Place)> {
        let lines =
            self.lines.iter().flat_map(|line| line.windows(2).map(|pair| (pair[0], pair[1])));
        let arrows = self.bounds.iter().map(|&(x, y)| ((x, y), (x, y + ARROW)));
        let markers = self.markers.iter().map(|&place| (place, place));
        lines.chain(self.bars.iter().copied()).chain(arrows).chain(markers)
    }
}
