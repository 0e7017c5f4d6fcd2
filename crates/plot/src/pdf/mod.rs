//! A drawing as a PDF of one page.

mod font;

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};

use self::font::Font;
use crate::Error;
use crate::drawing::{Anchor, Drawing, Place, Rectangle, Shape};
use crate::pen::{BLACK, Colour, Marker, Pen, WHITE};
use crate::text::Line;

const FONT: Name = Name(b"F");
const POINTS_IN_A_PIXEL: f32 = 0.75;

pub(crate) fn document(drawing: &Drawing) -> Result<Vec<u8>, Error> {
    let (width, height) = (drawing.width, drawing.height);
    let [right, top] = [width, height].map(|pixels| pixels as f32 * POINTS_IN_A_PIXEL);
    let mut page = Page { content: Content::new(), font: Font::new() };
    page.content.transform([POINTS_IN_A_PIXEL, 0.0, 0.0, -POINTS_IN_A_PIXEL, 0.0, top]);
    page.content.set_line_join(LineJoinStyle::RoundJoin);
    page.fill(WHITE);
    page.outline(&Rectangle { left: 0.0, top: 0.0, width, height }).fill_nonzero();
    page.draw(&drawing.shapes)?;

    let [catalog, tree, leaf, content, font] = [1, 2, 3, 4, 5].map(Ref::new);
    let mut pdf = Pdf::new();
    // The oldest version that journals take, which pdfTeX includes with no warning.
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([leaf]).count(1);
    let mut entry = pdf.page(leaf);
    entry.parent(tree).media_box(Rect::new(0.0, 0.0, right, top)).contents(content);
    entry.resources().fonts().pair(FONT, font);
    entry.finish();
    pdf.stream(content, &page.content.finish());
    page.font.embed(&mut pdf, font)?;
    Ok(pdf.finish())
}

struct Page {
    content: Content,
    font: Font,
}

fn parts(colour: Colour) -> [f32; 3] {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue].map(|part| f32::from(part) / 255.0)
}

impl Page {
    fn draw(&mut self, shapes: &[Shape]) -> Result<(), Error> {
        for shape in shapes {
            match shape {
                Shape::Lines(lines, pen) => {
                    self.take(pen);
                    lines.iter().for_each(|line| self.trace(line.iter().copied()));
                    self.content.stroke();
                }
                Shape::Marker(place, pen) => self.marker(*place, pen),
                Shape::Rectangle(area, fill, edge) => {
                    self.take(&Pen { fill: fill.unwrap_or(WHITE), ..Pen::solid(*edge, 0.8) });
                    match fill {
                        Some(_) => self.outline(area).fill_nonzero_and_stroke(),
                        None => self.outline(area).stroke(),
                    };
                }
                Shape::Text(place, anchor, line) => self.text(*place, (1.0, 0.0), *anchor, line)?,
                Shape::UprightText(place, line) => {
                    self.text(*place, (0.0, -1.0), Anchor::Middle, line)?;
                }
                Shape::Clipped(area, shapes) => {
                    self.content.save_state();
                    self.outline(area).clip_nonzero().end_path();
                    self.draw(shapes)?;
                    self.content.restore_state();
                }
            }
        }
        Ok(())
    }

    fn fill(&mut self, colour: Colour) {
        let [red, green, blue] = parts(colour);
        self.content.set_fill_rgb(red, green, blue);
    }

    fn take(&mut self, pen: &Pen) {
        let [red, green, blue] = parts(pen.colour);
        self.content.set_stroke_rgb(red, green, blue).set_line_width(pen.thickness as f32);
        self.content.set_dash_pattern(pen.dashes.iter().map(|&dash| dash as f32), 0.0);
        self.fill(pen.fill);
    }

    fn outline(&mut self, area: &Rectangle) -> &mut Content {
        self.content.rect(area.left as f32, area.top as f32, area.width as f32, area.height as f32)
    }

    fn trace(&mut self, places: impl Iterator<Item = Place>) {
        for (index, (x, y)) in places.enumerate() {
            let step = if index == 0 { Content::move_to } else { Content::line_to };
            step(&mut self.content, x as f32, y as f32);
        }
    }

    fn marker(&mut self, (x, y): Place, pen: &Pen) {
        self.take(&Pen { fill: pen.fill, ..Pen::solid(pen.colour, 1.0) });
        match pen.marker {
            Marker::Polygon(corners) => self.trace(corners.iter().map(|at| (x + at.0, y + at.1))),
            Marker::Circle(radius) => {
                // Four cubic curves, whose handles of this length keep them within 0.03% of a circle.
                let handle = 0.5523 * radius;
                self.trace([(x + radius, y)].into_iter());
                for (cos, sin) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
                    let turned = |(u, v): Place| (x + u * cos - v * sin, y + u * sin + v * cos);
                    let [a, b, end] =
                        [(radius, handle), (handle, radius), (0.0, radius)].map(turned);
                    let [x1, y1, x2, y2, x3, y3] =
                        [a.0, a.1, b.0, b.1, end.0, end.1].map(|at| at as f32);
                    self.content.cubic_to(x1, y1, x2, y2, x3, y3);
                }
            }
        }
        self.content.close_fill_nonzero_and_stroke();
    }

    /// `along` is the direction in which the text reads.
    fn text(
        &mut self,
        place: Place,
        along: Place,
        anchor: Anchor,
        line: &Line,
    ) -> Result<(), Error> {
        let (mut spans, mut width) = (Vec::new(), 0.0);
        for span in &line.spans {
            let (glyphs, ems) = self.font.encode(&span.text)?;
            width += ems * span.size;
            spans.push((span, glyphs));
        }
        let back = width * f64::from(anchor as u8) / 2.0;
        let (x, y) = (place.0 - back * along.0, place.1 - back * along.1);
        self.fill(BLACK);
        let matrix = [along.0, along.1, along.1, -along.0, x, y].map(|entry| entry as f32);
        self.content.begin_text().set_text_matrix(matrix);
        for (span, glyphs) in spans {
            self.content.set_font(FONT, span.size as f32).set_rise(span.rise as f32);
            self.content.show(Str(&glyphs));
        }
        self.content.end_text();
        Ok(())
    }
}
