//! The legend: in a free corner of the frame if there is one, and else below it.

use crate::style::Style;
use crate::svg::{ARROW, Place, Rectangle, Svg};
use crate::text::{width, wrapped};

const SIZE: f64 = 12.0;
const LINE: f64 = 16.0;
const SAMPLE: f64 = 32.0;
const GAP: f64 = 7.0;

pub(crate) enum Sample {
    Curve { style: Style, line: bool, marker: bool },
    Arrow,
}

pub(crate) struct Legend {
    entries: Vec<(Sample, Vec<String>)>,
    column_width: f64,
}

impl Legend {
    pub(crate) fn new(entries: Vec<(Sample, &str)>, frame: Rectangle) -> Self {
        let wrap = |(sample, name)| (sample, wrapped(name, SIZE, frame.width - SAMPLE - GAP));
        let mut entries: Vec<_> = entries.into_iter().map(wrap).collect();
        entries.retain(|(_, lines)| !lines.is_empty());
        let lines = entries.iter().flat_map(|(_, lines)| lines);
        let widest = lines.map(|line| width(line, SIZE)).fold(0.0, f64::max);
        Self { entries, column_width: SAMPLE + GAP + widest }
    }

    /// Keeps clear of `ink`, and gives the y at which whatever follows may start.
    pub(crate) fn draw(
        &self,
        svg: &mut Svg,
        frame: Rectangle,
        ink: &[(Place, Place)],
        below: f64,
    ) -> f64 {
        if self.entries.is_empty() {
            return below;
        }
        if let Some(area) = self.free_corner(frame, ink) {
            svg.rectangle(area, "#ffffff", "#b0b0b0");
            draw_column(svg, &self.entries, (area.left + GAP, area.top + GAP / 2.0));
            return below;
        }
        let pitch = self.column_width + 2.0 * GAP;
        let columns = (((frame.width + 2.0 * GAP) / pitch) as usize).max(1);
        let mut bottom = below;
        for (index, entries) in
            self.entries.chunks(self.entries.len().div_ceil(columns)).enumerate()
        {
            bottom =
                bottom.max(draw_column(svg, entries, (frame.left + index as f64 * pitch, below)));
        }
        bottom + GAP
    }

    fn free_corner(&self, frame: Rectangle, ink: &[(Place, Place)]) -> Option<Rectangle> {
        let lines: usize = self.entries.iter().map(|(_, lines)| lines.len()).sum();
        let (width, height) = (self.column_width + 2.0 * GAP, lines as f64 * LINE + GAP);
        let (left, right) = (frame.left + GAP, frame.right() - GAP - width);
        let (top, bottom) = (frame.top + GAP, frame.bottom() - GAP - height);
        [(left, bottom), (right, top), (right, bottom), (left, top)]
            .into_iter()
            .filter(|_| left <= right && top <= bottom)
            .map(|(left, top)| Rectangle { left, top, width, height })
            .find(|area| !ink.iter().any(|&segment| area.meets(segment, 8.0)))
    }
}

fn draw_column(svg: &mut Svg, entries: &[(Sample, Vec<String>)], (left, mut top): Place) -> f64 {
    for (sample, lines) in entries {
        let (x, y) = (left + SAMPLE / 2.0, top + LINE / 2.0);
        match *sample {
            Sample::Curve { style, line, marker } => {
                if line {
                    svg.line(&[(left, y), (left + SAMPLE, y)], style);
                }
                if marker {
                    svg.marker((x, y), style);
                }
            }
            Sample::Arrow => svg.arrow((x, y - ARROW / 2.0), "#000000"),
        }
        for line in lines {
            svg.text((left + SAMPLE + GAP, top + SIZE), SIZE, "start", line);
            top += LINE;
        }
    }
    top
}
