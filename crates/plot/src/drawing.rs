//! The few shapes that a plot is made of, whatever file they go to.

use crate::pen::{Colour, Pen};
use crate::text::Line;

/// x to the right and y downwards, in pixels.
pub(crate) type Place = (f64, f64);

#[derive(Clone, Copy)]
pub(crate) struct Rectangle {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Rectangle {
    pub(crate) fn right(self) -> f64 {
        self.left + self.width
    }

    pub(crate) fn bottom(self) -> f64 {
        self.top + self.height
    }

    /// Whether any part of the line from `a` to `b` comes within `margin` of it.
    pub(crate) fn meets(self, (a, b): (Place, Place), margin: f64) -> bool {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        let sides = [(a.0, b.0, self.left, self.right()), (a.1, b.1, self.top, self.bottom())];
        for (start, end, low, high) in sides {
            let [one, other] =
                [low - margin, high + margin].map(|side| (side - start) / (end - start));
            (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
        }
        enters <= leaves
    }
}

/// How far the arrow of an upper bound reaches below it.
pub(crate) const ARROW: f64 = 15.0;

/// The part of a line of text that stands at its place.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

pub(crate) enum Shape {
    /// Lines, each through its places.
    Lines(Vec<Vec<Place>>, Pen),
    Marker(Place, Pen),
    /// Its fill, and the colour of its edge.
    Rectangle(Rectangle, Option<Colour>, Colour),
    Text(Place, Anchor, Line),
    /// Text that reads upwards, centred on its place.
    UprightText(Place, Line),
    /// Shapes that show only inside the rectangle.
    Clipped(Rectangle, Vec<Shape>),
}

/// Shapes on a white page, each in front of those before it.
#[derive(Default)]
pub(crate) struct Drawing {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) shapes: Vec<Shape>,
}

impl Drawing {
    pub(crate) fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }

    pub(crate) fn clipped(&mut self, area: Rectangle, draw: impl FnOnce(&mut Self)) {
        let mut inside = Self::default();
        draw(&mut inside);
        self.add(Shape::Clipped(area, inside.shapes));
    }

    pub(crate) fn segments(&mut self, segments: &[(Place, Place)], colour: Colour, thickness: f64) {
        if !segments.is_empty() {
            let lines = segments.iter().map(|&(from, to)| vec![from, to]).collect();
            self.add(Shape::Lines(lines, Pen::solid(colour, thickness)));
        }
    }

    pub(crate) fn line(&mut self, places: &[Place], pen: Pen) {
        self.add(Shape::Lines(vec![places.to_vec()], pen));
    }

    pub(crate) fn arrow(&mut self, (x, y): Place, colour: Colour) {
        let (tip, barb) = ((x, y + ARROW), |side: f64| (x + side, y + ARROW - 4.5));
        let lines = vec![vec![(x, y), tip], vec![barb(-3.0), tip, barb(3.0)]];
        self.add(Shape::Lines(lines, Pen::solid(colour, 1.1)));
    }

    pub(crate) fn text(&mut self, place: Place, anchor: Anchor, line: Line) {
        self.add(Shape::Text(place, anchor, line));
    }

    /// Lines of text from the top down. Gives the y just below the last.
    pub(crate) fn paragraph(&mut self, (x, mut y): Place, anchor: Anchor, lines: Vec<Line>) -> f64 {
        for line in lines {
            let size = line.size;
            self.text((x, y + size), anchor, line);
            y += size + 5.0;
        }
        y
    }
}
