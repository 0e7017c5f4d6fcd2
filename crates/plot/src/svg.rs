//! A drawing as SVG. It is written here since a plotting crate would measure text with the machine's
//! fonts, and so give other bytes on another machine.

use crate::Style;
use crate::drawing::{Anchor, Drawing, Place, Rectangle, Shape};
use crate::pen::{Colour, Marker, Pen};
use crate::text::Line;

pub(crate) fn document(drawing: &Drawing, style: Style) -> String {
    let (width, height) = (short(drawing.width), short(drawing.height));
    // Programs disagree on the size of a pixel, but not on that of a point.
    let [outer_width, outer_height] = [width, height].map(|pixels| match style {
        Style::Paper => format!("{}pt", short(0.75 * pixels)),
        Style::Screen => pixels.to_string(),
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" \
         viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\" \
         font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{}</svg>\n",
        elements(&drawing.shapes)
    )
}

fn elements(shapes: &[Shape]) -> String {
    shapes.iter().map(|shape| element(shape) + "\n").collect()
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Lines(lines, pen) => stroke(lines, pen),
        Shape::Marker(place, pen) => marker(*place, pen),
        Shape::Rectangle(area, fill, edge) => {
            let (area, fill, edge) = (sides(area), fill.map_or("none".into(), hex), hex(*edge));
            format!(r#"<rect {area} fill="{fill}" stroke="{edge}" stroke-width="0.8"/>"#)
        }
        Shape::Text(place, anchor, line) => text(*place, *anchor, line),
        Shape::UprightText((x, y), line) => format!(
            "<g transform=\"translate({x:.1} {y:.1}) rotate(-90)\">\n{}\n</g>",
            text((0.0, 0.0), Anchor::Middle, line)
        ),
        Shape::Clipped(area @ Rectangle { left, top, width, height }, shapes) => {
            // Plots that share a web page share its identifiers, so equal ones must mean equal areas.
            let id = format!("frame-{left:.0}-{top:.0}-{width:.0}-{height:.0}");
            let (area, inside) = (sides(area), elements(shapes));
            format!(
                "<clipPath id=\"{id}\"><rect {area}/></clipPath>\n\
                 <g clip-path=\"url(#{id})\">\n{inside}</g>"
            )
        }
    }
}

/// To two decimals, so that it prints briefly.
fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

fn hex(colour: Colour) -> String {
    format!("#{colour:06x}")
}

fn sides(Rectangle { left, top, width, height }: &Rectangle) -> String {
    format!(r#"x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}""#)
}

fn stroke(lines: &[Vec<Place>], pen: &Pen) -> String {
    let step = |(index, (x, y)): (usize, &Place)| {
        format!("{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' })
    };
    let path: String = lines.iter().flat_map(|line| line.iter().enumerate().map(step)).collect();
    let mut dashes = Vec::from_iter(pen.dashes.iter().map(f64::to_string)).join(" ");
    if !dashes.is_empty() {
        dashes = format!(r#" stroke-dasharray="{dashes}""#);
    }
    let (colour, thickness) = (hex(pen.colour), pen.thickness);
    format!(
        r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="{thickness}"{dashes}/>"#
    )
}

fn marker((x, y): Place, pen: &Pen) -> String {
    let outline = match pen.marker {
        Marker::Circle(r) => format!("-{r} 0a{r} {r} 0 1 0 {0} 0a{r} {r} 0 1 0-{0} 0", 2.0 * r),
        Marker::Polygon(corners) => {
            let steps = [(0.0, 0.0)].iter().chain(corners).zip(corners);
            let step =
                |(a, b): (&Place, &Place)| format!("{} {}", short(b.0 - a.0), short(b.1 - a.1));
            Vec::from_iter(steps.map(step)).join("l")
        }
    };
    let (fill, colour) = (hex(pen.fill), hex(pen.colour));
    format!(r#"<path d="M{x:.1} {y:.1}m{outline}z" fill="{fill}" stroke="{colour}"/>"#)
}

fn text((x, y): Place, anchor: Anchor, line: &Line) -> String {
    let (mut content, mut rise) = (String::new(), 0.0);
    for span in &line.spans {
        let text = span.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        content += &match rise - span.rise {
            0.0 => text,
            down => format!(r#"<tspan dy="{down}" font-size="{}">{text}</tspan>"#, span.size),
        };
        rise = span.rise;
    }
    let (size, anchor) = (line.size, ["start", "middle", "end"][anchor as usize]);
    // Some viewers drop a space that follows a subscript.
    let spaces = if content.contains("\"> ") { r#" xml:space="preserve""# } else { "" };
    format!(
        r#"<text x="{x:.1}" y="{y:.1}"{spaces} font-size="{size}" text-anchor="{anchor}">{content}</text>"#
    )
}
