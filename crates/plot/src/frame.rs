//! The box that the curves are drawn in, with its grid and labels.

use crate::drawing::{Anchor, Drawing, Place, Rectangle, Shape};
use crate::pen::BLACK;
use crate::scale::{Scale, Tick};
use crate::text::{Font, Line};
use crate::{Point, Style};

const LABEL_SIZE: f64 = 13.0;
const LABEL_PITCH: f64 = LABEL_SIZE + 4.0;
const TICK_SIZE: f64 = 12.0;
/// Keeps the sides of the box from hiding the first and last error bars.
const INSET: f64 = 10.0;

pub(crate) struct Frame {
    pub(crate) x: Scale,
    y: Scale,
    pub(crate) area: Rectangle,
    style: Style,
    y_label: Vec<Line>,
}

/// The value and the text of each tick that has a label.
fn labels(scale: &Scale, style: Style) -> Vec<(f64, Line)> {
    let font = Font::new(TICK_SIZE, style);
    let label = |tick: &Tick| Some((tick.value, font.line(tick.label.as_ref()?)));
    scale.ticks.iter().filter_map(label).collect()
}

/// Every label, or every second or third and so on, if it takes that to keep them apart. `extent` gives
/// the middle and the length of one.
fn thinned(
    labels: Vec<(f64, Line)>,
    extent: impl Fn(&(f64, Line)) -> (f64, f64),
) -> Vec<(f64, Line)> {
    let fits = |&step: &usize| {
        let extents: Vec<_> = labels.iter().step_by(step).map(&extent).collect();
        extents.array_windows().all(|[a, b]| (a.0 - b.0).abs() >= (a.1 + b.1) / 2.0 + 3.0)
    };
    let step = (1..).find(fits).unwrap_or(1);
    labels.into_iter().step_by(step).collect()
}

impl Frame {
    /// A box as high as `room`, and as wide as its labels leave of that.
    pub(crate) fn new(x: Scale, y: Scale, y_label: &str, room: Rectangle, style: Style) -> Self {
        let y_label = Font::new(LABEL_SIZE, style).wrapped(y_label, room.height);
        let widest = labels(&y, style).iter().map(|label| label.1.width()).fold(0.0, f64::max);
        let overhang = |label: Option<&(f64, Line)>| {
            label.map_or(0.0, |label| (label.1.width() / 2.0 - INSET).clamp(0.0, room.width / 4.0))
        };
        let of_x = labels(&x, style);
        let left = (y_label.len() as f64 * LABEL_PITCH + widest + 8.0).max(overhang(of_x.first()));
        let (left, right) = (left.min(room.width / 2.0).ceil(), overhang(of_x.last()).ceil());
        let area = Rectangle { left: room.left + left, width: room.width - left - right, ..room };
        Self { x, y, area, style, y_label }
    }

    pub(crate) fn place(&self, x: f64, y: f64) -> Place {
        let Rectangle { left, top, width, height } = self.area;
        (
            left + INSET + (width - 2.0 * INSET) * self.x.fraction(x),
            top + height * (1.0 - self.y.fraction(y)),
        )
    }

    pub(crate) fn can_show(&self, point: &Point) -> bool {
        self.x.can_show(point.x) && self.y.can_show(point.y)
    }

    pub(crate) fn contains(&self, point: &Point) -> bool {
        self.can_show(point) && self.x.contains(point.x) && self.y.contains(point.y)
    }

    /// Gives the y just below the label of the x axis.
    pub(crate) fn draw(&self, drawing: &mut Drawing, x_label: &str) -> f64 {
        let area = self.area;
        let across = |value: f64| self.place(value, 1.0).0;
        let down = |value: f64| self.place(1.0, value).1;
        for (major, colour) in [(false, 0xededed), (true, 0xcfcfcf)] {
            let of_rank = |tick: &Tick| (tick.label.is_some() == major).then_some(tick.value);
            let xs = self.x.ticks.iter().filter_map(of_rank).map(across);
            let ys = self.y.ticks.iter().filter_map(of_rank).map(down);
            let grid = xs.map(|x| ((x, area.top), (x, area.bottom())));
            let grid = grid.chain(ys.map(|y| ((area.left, y), (area.right(), y))));
            drawing.segments(&grid.collect::<Vec<_>>(), colour, 0.6);
        }
        drawing.add(Shape::Rectangle(area, None, BLACK));

        let of_x = thinned(labels(&self.x, self.style), |label| (across(label.0), label.1.width()));
        for (value, line) in of_x {
            drawing.text((across(value), area.bottom() + 18.0), Anchor::Middle, line);
        }
        let mut of_y = labels(&self.y, self.style);
        of_y.reverse();
        for (value, line) in thinned(of_y, |label| (down(label.0), TICK_SIZE)) {
            drawing.text((area.left - 5.0, down(value) + 4.0), Anchor::End, line);
        }

        for (index, line) in self.y_label.iter().enumerate() {
            let x = self.style.sizes().margin + LABEL_SIZE - 2.0 + index as f64 * LABEL_PITCH;
            drawing.add(Shape::UprightText((x, area.top + area.height / 2.0), line.clone()));
        }
        let lines = Font::new(LABEL_SIZE, self.style).wrapped(x_label, area.width);
        let middle = area.left + area.width / 2.0;
        drawing.paragraph((middle, area.bottom() + 23.0), Anchor::Middle, lines) + 1.0
    }
}
