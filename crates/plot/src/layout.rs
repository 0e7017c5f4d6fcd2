//! Where the parts of a plot go on its page.

use crate::curve::Curve;
use crate::drawing::{Anchor, Drawing, Rectangle};
use crate::frame::Frame;
use crate::legend::{Legend, Sample};
use crate::pen::Pen;
use crate::series::Kind;
use crate::text::Font;
use crate::{Length, Plot, Style};

const TITLE_SIZE: f64 = 15.0;
const SUBTITLE_SIZE: f64 = 12.0;
const SMALL_SIZE: f64 = 11.0;
const LEAST_FRAME_HEIGHT: f64 = 80.0;

pub(crate) fn draw(plot: &Plot) -> Drawing {
    let sizes = plot.style.sizes();
    let Some(height) = plot.height.map(Length::pixels) else {
        // A wider plot is taller too, though a figure across two columns is not twice as tall.
        let widening = plot.width.map_or(1.0, |width| width.pixels() / sizes.width);
        return with_frame(plot, (sizes.frame_height * widening.sqrt()).round(), true);
    };
    // The frame gives up what the rest takes. That grows if the legend no longer finds a corner.
    let (mut frame, mut may_be_inside) = (height, true);
    loop {
        let drawing = with_frame(plot, frame, may_be_inside);
        if drawing.height <= height.ceil() || frame == LEAST_FRAME_HEIGHT {
            let height = if drawing.height <= height.ceil() { height } else { drawing.height };
            return Drawing { height, ..drawing };
        }
        may_be_inside = frame == height;
        frame = (frame - (drawing.height - height.ceil())).floor().max(LEAST_FRAME_HEIGHT);
    }
}

fn with_frame(plot: &Plot, frame_height: f64, legend_may_be_inside: bool) -> Drawing {
    let (style, margin) = (plot.style, plot.style.sizes().margin);
    let width = plot.width.map_or(style.sizes().width, Length::pixels);
    let room =
        |top| Rectangle { left: margin, top, width: width - 2.0 * margin, height: frame_height };
    let lines = |text: &str, size, most| Font::new(size, style).wrapped(text, most);
    let (subtitle, footnotes) = match style {
        Style::Screen => (&*plot.subtitle, &plot.footnotes[..]),
        Style::Paper => ("", &[][..]),
    };

    let (mut drawing, mut top) = (Drawing::default(), margin);
    for (text, size) in [(&*plot.title, TITLE_SIZE), (subtitle, SUBTITLE_SIZE)] {
        top = drawing.paragraph(
            (width / 2.0, top),
            Anchor::Middle,
            lines(text, size, room(top).width),
        );
    }
    let frame = Frame::new(plot.x_scale(), plot.y_scale(), &plot.y.label, room(top + 11.0), style);
    let mut bottom = frame.draw(&mut drawing, &plot.x.label);

    let curves = curves(plot, &frame);
    drawing.clipped(frame.area, |inside| curves.iter().for_each(|curve| curve.draw_lines(inside)));
    curves.iter().for_each(|curve| curve.draw_marks(&mut drawing));

    let mut entries: Vec<_> = curves.iter().map(Curve::entry).collect();
    if curves.iter().any(Curve::has_bounds) {
        let words =
            if style == Style::Paper { "upper bound" } else { "upper bound: no event seen" };
        entries.push((Sample::Arrow, words));
    }
    let legend = Legend::new(entries, room(bottom).width, style);
    let ink: Vec<_> = curves.iter().flat_map(Curve::ink).collect();
    if !(legend_may_be_inside && legend.draw_inside(&mut drawing, frame.area, &ink)) {
        bottom = legend.draw_below(&mut drawing, room(bottom), frame.area);
    }
    for note in footnotes.iter().chain(&plot.omissions()) {
        let lines = lines(note, SMALL_SIZE, frame.area.width);
        bottom = drawing.paragraph((frame.area.left, bottom + 1.0), Anchor::Start, lines);
    }
    Drawing { width, height: (bottom + margin / 2.0).ceil(), ..drawing }
}

fn curves<'a>(plot: &'a Plot, frame: &Frame) -> Vec<Curve<'a>> {
    let (mut greys, mut others) = (0.., 0..);
    let curves = plot.series.iter().map(|series| {
        let next = if series.is_grey() { &mut greys } else { &mut others };
        let number = series.style.or_else(|| next.next()).unwrap_or(0);
        let pen = match series.kind {
            Kind::Reference | Kind::Vertical => Pen::grey(number),
            Kind::Estimated => Pen::estimated(number, plot.style, true),
            Kind::Doubtful => Pen::estimated(number, plot.style, false),
            _ => Pen::numbered(number, plot.style),
        };
        Curve::new(series, pen, frame, plot.error_bars)
    });
    curves.collect()
}
