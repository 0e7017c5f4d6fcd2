//! The legend: in a free corner of the frame if there is one, and else below it.

use crate::Style;
use crate::drawing::{ARROW, Anchor, Drawing, Place, Rectangle, Shape};
use crate::pen::{BLACK, Pen, WHITE};
use crate::text::{Font, Line};

const GAP: f64 = 5.0;

#[derive(Clone, Copy)]
pub(crate) enum Sample {
    Curve { pen: Pen, line: bool, marker: bool },
    Arrow,
}

pub(crate) struct Legend {
    entries: Vec<(Sample, Vec<Line>)>,
    column_width: f64,
    /// The length of a sample, and the height of a line.
    sample: f64,
    pitch: f64,
}

impl Legend {
    /// No entry will be wider than `most`.
    pub(crate) fn new(entries: Vec<(Sample, &str)>, most: f64, style: Style) -> Self {
        let (font, sample) = (Font::new(style.sizes().legend, style), style.sizes().sample);
        let wrap = |(shown, name)| (shown, font.wrapped(name, most - sample - GAP));
        let mut entries: Vec<_> = entries.into_iter().map(wrap).collect();
        entries.retain(|(_, lines)| !lines.is_empty());
        let lines = entries.iter().flat_map(|(_, lines)| lines);
        let widest = lines.map(Line::width).fold(0.0, f64::max);
        Self { entries, column_width: sample + GAP + widest, sample, pitch: font.size + 4.0 }
    }

    /// Draws it in a corner of the frame that is clear of `ink`. Gives whether there was one.
    pub(crate) fn draw_inside(
        &self,
        drawing: &mut Drawing,
        frame: Rectangle,
        ink: &[(Place, Place)],
    ) -> bool {
        let lines: usize = self.entries.iter().map(|(_, lines)| lines.len()).sum();
        let (width, height) = (self.column_width + 2.0 * GAP, lines as f64 * self.pitch + GAP);
        let (left, right) = (frame.left + GAP, frame.right() - GAP - width);
        let (top, bottom) = (frame.top + GAP, frame.bottom() - GAP - height);
        let corner = [(left, bottom), (right, top), (right, bottom), (left, top)]
            .into_iter()
            .filter(|_| lines > 0 && left <= right && top <= bottom)
            .map(|(left, top)| Rectangle { left, top, width, height })
            .find(|area| !ink.iter().any(|&segment| area.meets(segment, 6.0)));
        if let Some(area) = corner {
            drawing.add(Shape::Rectangle(area, Some(WHITE), 0xb0b0b0));
            self.draw_column(drawing, &self.entries, (area.left + GAP, area.top + GAP / 2.0));
        }
        corner.is_some() || lines == 0
    }

    /// Draws it in columns from the top of `room`, under the `frame` if they fit there. Gives the y
    /// just below it.
    pub(crate) fn draw_below(
        &self,
        drawing: &mut Drawing,
        room: Rectangle,
        frame: Rectangle,
    ) -> f64 {
        let pitch = self.column_width + 2.0 * GAP;
        let columns = (((room.width + 2.0 * GAP) / pitch) as usize).max(1);
        let columns = self.entries.chunks(self.entries.len().div_ceil(columns).max(1));
        let left = frame.left.min(room.right() + 2.0 * GAP - columns.len() as f64 * pitch);
        let ends = columns.enumerate().map(|(index, entries)| {
            self.draw_column(drawing, entries, (left + index as f64 * pitch, room.top + 2.0))
        });
        ends.fold(room.top, f64::max) + 2.0
    }

    fn draw_column(
        &self,
        drawing: &mut Drawing,
        entries: &[(Sample, Vec<Line>)],
        (left, mut top): Place,
    ) -> f64 {
        for (sample, lines) in entries {
            let (x, y) = (left + self.sample / 2.0, top + self.pitch / 2.0);
            match *sample {
                Sample::Curve { pen, line, marker } => {
                    if line {
                        drawing.line(&[(left, y), (left + self.sample, y)], pen);
                    }
                    if marker {
                        drawing.add(Shape::Marker((x, y), pen));
                    }
                }
                Sample::Arrow => drawing.arrow((x, y - ARROW / 2.0), BLACK),
            }
            for line in lines {
                let place = (left + self.sample + GAP, top + line.size);
                drawing.text(place, Anchor::Start, line.clone());
                top += self.pitch;
            }
        }
        top
    }
}
