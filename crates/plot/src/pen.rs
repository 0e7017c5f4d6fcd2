//! How curves are told apart, in colour and in grey.

use crate::Style;

/// Red, green and blue, a byte each.
pub(crate) type Colour = u32;

pub(crate) const BLACK: Colour = 0x000000;
pub(crate) const WHITE: Colour = 0xffffff;

/// Okabe and Ito's palette for colour-blind readers, without the yellow that paper swallows.
const COLOURS: [Colour; 7] = [0x0072b2, 0xd55e00, 0x009e73, BLACK, 0xcc79a7, 0xe69f00, 0x56b4e9];
/// The same hues, dark enough that each prints at least as a middle grey.
const DARK_COLOURS: [Colour; 7] =
    [0x005a8e, 0xc05400, 0x007a59, BLACK, 0xa04878, 0x946600, 0x2f80ae];
const DASHES: [&[f64]; 5] = [&[], &[7.0, 3.0], &[2.0, 2.5], &[9.0, 3.0, 2.0, 3.0], &[4.0, 4.0]];
const GREY_DASHES: [&[f64]; 4] = [&[6.0, 4.0], &[1.5, 3.0], &[10.0, 3.0, 2.0, 3.0], &[]];

/// A shape about its centre.
#[derive(Clone, Copy)]
pub(crate) enum Marker {
    /// Of this radius.
    Circle(f64),
    /// With these corners.
    Polygon(&'static [(f64, f64)]),
}

#[rustfmt::skip]
const MARKERS: [Marker; 8] = [
    Marker::Circle(3.3),
    Marker::Polygon(&[(-3.0, -3.0), (3.0, -3.0), (3.0, 3.0), (-3.0, 3.0)]),
    Marker::Polygon(&[(0.0, -4.2), (3.9, 2.6), (-3.9, 2.6)]),
    Marker::Polygon(&[(0.0, -4.3), (4.0, 0.0), (0.0, 4.3), (-4.0, 0.0)]),
    Marker::Polygon(&[(-4.2, 0.0), (2.6, -3.9), (2.6, 3.9)]),
    Marker::Polygon(&[(4.2, 0.0), (-2.6, -3.9), (-2.6, 3.9)]),
    Marker::Polygon(&[
        (-1.3, -4.0), (1.3, -4.0), (1.3, -1.3), (4.0, -1.3), (4.0, 1.3), (1.3, 1.3),
        (1.3, 4.0), (-1.3, 4.0), (-1.3, 1.3), (-4.0, 1.3), (-4.0, -1.3), (-1.3, -1.3),
    ]),
    Marker::Polygon(&[(-3.2, -3.5), (3.2, -3.5), (-3.2, 3.5), (3.2, 3.5)]),
];

/// The markers of estimates, which no counted curve has.
#[rustfmt::skip]
const STAR: Marker = Marker::Polygon(&[
    (0.0, -5.0), (1.4, -1.9), (4.8, -1.5), (2.3, 0.8), (3.0, 4.1),
    (0.0, 2.4), (-3.0, 4.1), (-2.3, 0.8), (-4.8, -1.5), (-1.4, -1.9),
]);
const CROSS: Marker =
    Marker::Polygon(&[(-3.5, -3.5), (3.5, 3.5), (0.0, 0.0), (3.5, -3.5), (-3.5, 3.5), (0.0, 0.0)]);

#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub(crate) colour: Colour,
    pub(crate) dashes: &'static [f64],
    pub(crate) thickness: f64,
    pub(crate) marker: Marker,
    pub(crate) fill: Colour,
}

impl Pen {
    pub(crate) fn solid(colour: Colour, thickness: f64) -> Self {
        Self { colour, dashes: &[], thickness, marker: MARKERS[0], fill: colour }
    }

    /// The first 16 have different markers, and the first 80 differ without their colours.
    pub(crate) fn numbered(number: usize, style: Style) -> Self {
        let colours = if style == Style::Paper { DARK_COLOURS } else { COLOURS };
        let colour = colours[number % colours.len()];
        let is_open = (number % 2 == 1) != (number / MARKERS.len() % 2 == 1);
        Self {
            dashes: DASHES[number % DASHES.len()],
            marker: MARKERS[number % MARKERS.len()],
            fill: if is_open { WHITE } else { colour },
            ..Self::solid(colour, 1.4)
        }
    }

    /// In grey the colour would not tell whose an estimate is, so on paper it keeps its curve's dashes.
    pub(crate) fn estimated(number: usize, style: Style, trusted: bool) -> Self {
        let counted = Self::numbered(number, style);
        let dashes = if style == Style::Paper { counted.dashes } else { &[1.0, 3.0] };
        Self { marker: if trusted { STAR } else { CROSS }, fill: WHITE, dashes, ..counted }
    }

    pub(crate) fn grey(number: usize) -> Self {
        Self { dashes: GREY_DASHES[number % GREY_DASHES.len()], ..Self::solid(0x707070, 1.1) }
    }
}
