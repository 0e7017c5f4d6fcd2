//! The few shapes that a plot is made of, as SVG text.

use crate::style::Style;
use crate::text::escaped;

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

    fn attributes(self) -> String {
        let Self { left, top, width, height } = self;
        format!(r#"x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}""#)
    }
}

/// How far the arrow of an upper bound reaches below it.
pub(crate) const ARROW: f64 = 15.0;

#[derive(Default)]
pub(crate) struct Svg(String);

impl Svg {
    fn add(&mut self, element: String) {
        self.0.push_str(&element);
        self.0.push('\n');
    }

    pub(crate) fn finish(self, width: f64, height: f64) -> String {
        let (width, height) = (width.ceil(), height.ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\" \
             font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{}</svg>\n",
            self.0
        )
    }

    pub(crate) fn rectangle(&mut self, area: Rectangle, fill: &str, stroke: &str) {
        let area = area.attributes();
        self.add(format!(r#"<rect {area} fill="{fill}" stroke="{stroke}" stroke-width="0.8"/>"#));
    }

    pub(crate) fn clipped(&mut self, area: Rectangle, draw: impl FnOnce(&mut Self)) {
        // Plots that share a web page share its identifiers, so equal ones must mean equal areas.
        let id = format!("frame-{:.0}-{:.0}", area.left, area.top);
        self.add(format!(r#"<clipPath id="{id}"><rect {}/></clipPath>"#, area.attributes()));
        self.add(format!(r#"<g clip-path="url(#{id})">"#));
        draw(self);
        self.add("</g>".into());
    }

    fn stroke(&mut self, path: &str, colour: &str, thickness: f64, dashes: &str) {
        let dashes = if dashes == "none" {
            String::new()
        } else {
            format!(r#" stroke-dasharray="{dashes}""#)
        };
        if !path.is_empty() {
            self.add(format!(
                r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="{thickness}"{dashes}/>"#
            ));
        }
    }

    pub(crate) fn segments(&mut self, segments: &[(Place, Place)], colour: &str, thickness: f64) {
        let path: String = segments.iter().map(|&(a, b)| polyline(&[a, b])).collect();
        self.stroke(&path, colour, thickness, "none");
    }

    pub(crate) fn line(&mut self, places: &[Place], style: Style) {
        self.stroke(&polyline(places), style.colour, style.thickness, style.dashes);
    }

    pub(crate) fn marker(&mut self, (x, y): Place, style: Style) {
        let Style { marker, fill, colour, .. } = style;
        self.add(format!(r#"<path d="M{x:.1} {y:.1}{marker}" fill="{fill}" stroke="{colour}"/>"#));
    }

    pub(crate) fn arrow(&mut self, (x, y): Place, colour: &str) {
        let path = format!("M{x:.1} {y:.1}v{ARROW}m-3-4.5l3 4.5l3-4.5");
        self.stroke(&path, colour, 1.1, "none");
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub(crate) fn text(&mut self, place: Place, size: f64, anchor: &str, text: &str) {
        self.power(place, size, anchor, text, "");
    }

    pub(crate) fn power(
        &mut self,
        (x, y): Place,
        size: f64,
        anchor: &str,
        text: &str,
        exponent: &str,
    ) {
        let mut text = escaped(text);
        if !exponent.is_empty() {
            text += &format!(r#"<tspan dy="-5" font-size="{}">{exponent}</tspan>"#, size - 3.0);
        }
        self.add(format!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    /// Text that reads upwards, centred on `place`.
    pub(crate) fn upright_text(&mut self, (x, y): Place, size: f64, text: &str) {
        self.add(format!(r#"<g transform="translate({x:.1} {y:.1}) rotate(-90)">"#));
        self.text((0.0, 0.0), size, "middle", text);
        self.add("</g>".into());
    }
}

fn polyline(places: &[Place]) -> String {
    let step = |(index, (x, y))| format!("{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' });
    places.iter().copied().enumerate().map(step).collect()
}
