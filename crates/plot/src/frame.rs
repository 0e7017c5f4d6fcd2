//! The box that the curves are drawn in, with its grid and labels.

use crate::Point;
use crate::scale::{Label, Scale, Tick};
use crate::svg::{Place, Rectangle, Svg};
use crate::text::{width, wrapped};

/// The width of the whole plot.
pub(crate) const WIDTH: f64 = 600.0;
pub(crate) const LABEL_SIZE: f64 = 13.0;
const TICK_SIZE: f64 = 12.0;
const HEIGHT: f64 = 370.0;
/// Keeps the sides of the box from hiding the first and last error bars.
const INSET: f64 = 10.0;

pub(crate) struct Frame {
    pub(crate) x: Scale,
    y: Scale,
    pub(crate) area: Rectangle,
}

fn label_width(tick: &Tick) -> f64 {
    let both =
        |label: &Label| width(&label.text, TICK_SIZE) + width(&label.exponent, TICK_SIZE - 3.0);
    tick.label.as_ref().map_or(0.0, both)
}

fn widest_label(scale: &Scale) -> f64 {
    scale.ticks.iter().map(label_width).fold(0.0, f64::max)
}

impl Frame {
    pub(crate) fn new(x: Scale, y: Scale, top: f64) -> Self {
        let left = (widest_label(&y) + 36.0).ceil();
        let right = (widest_label(&x) / 2.0 + 4.0).max(20.0).ceil();
        Self { x, y, area: Rectangle { left, top, width: WIDTH - right - left, height: HEIGHT } }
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
    pub(crate) fn draw(&self, svg: &mut Svg, x_label: &str, y_label: &str) -> f64 {
        let area = self.area;
        let across = |tick: &Tick| self.place(tick.value, 1.0).0;
        let down = |tick: &Tick| self.place(1.0, tick.value).1;
        for (major, colour) in [(false, "#ededed"), (true, "#cfcfcf")] {
            let of_rank = |tick: &&Tick| tick.label.is_some() == major;
            let xs = self.x.ticks.iter().filter(of_rank).map(across);
            let ys = self.y.ticks.iter().filter(of_rank).map(down);
            let grid = xs.map(|x| ((x, area.top), (x, area.bottom())));
            let grid = grid.chain(ys.map(|y| ((area.left, y), (area.right(), y))));
            svg.segments(&grid.collect::<Vec<_>>(), colour, 0.6);
        }
        svg.rectangle(area, "none", "#000000");

        let mut free_from = f64::NEG_INFINITY;
        for tick in &self.x.ticks {
            let (x, half) = (across(tick), label_width(tick) / 2.0);
            if let Some(Label { text, exponent }) =
                tick.label.as_ref().filter(|_| x - half > free_from)
            {
                svg.power((x, area.bottom() + 19.0), TICK_SIZE, "middle", text, exponent);
                free_from = x + half + 3.0;
            }
        }
        for tick in &self.y.ticks {
            if let Some(Label { text, exponent }) = &tick.label {
                svg.power((area.left - 7.0, down(tick) + 4.0), TICK_SIZE, "end", text, exponent);
            }
        }

        let shrink = (HEIGHT / width(y_label, LABEL_SIZE)).min(1.0);
        svg.upright_text((20.0, area.top + HEIGHT / 2.0), (LABEL_SIZE * shrink).floor(), y_label);
        let mut y = area.bottom() + 22.0;
        for line in wrapped(x_label, LABEL_SIZE, area.width) {
            y += LABEL_SIZE + 4.0;
            svg.text((area.left + area.width / 2.0, y), LABEL_SIZE, "middle", &line);
        }
        y + 10.0
    }
}
