//! How curves are told apart, in colour and in grey.

/// Okabe and Ito's palette for colour-blind readers, without the yellow that paper swallows.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES: [&str; 5] = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];
const GREY_DASHES: [&str; 4] = ["6 4", "1.5 3", "10 3 2 3", "none"];

/// Paths relative to the centre: circle, square, triangle, diamond, and then rarer shapes.
const MARKERS: [&str; 8] = [
    "m-3.3 0a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0-6.6 0z",
    "m-3-3h6v6h-6z",
    "m0-4.2l3.9 6.8h-7.8z",
    "m0-4.3l4 4.3l-4 4.3l-4-4.3z",
    "m-4.2 0l6.8-3.9v7.8z",
    "m4.2 0l-6.8-3.9v7.8z",
    "m-1.3-4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z",
    "m-3.2-3.5h6.4l-6.4 7h6.4z",
];

/// The markers of estimates, which no counted curve has.
const STAR: &str = "m0-5l1.4 3.1l3.4.4l-2.5 2.3l.7 3.3l-3-1.7l-3 1.7l.7-3.3l-2.5-2.3l3.4-.4z";
const CROSS: &str = "m-3.5-3.5l7 7m0-7l-7 7";

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) colour: &'static str,
    pub(crate) dashes: &'static str,
    pub(crate) thickness: f64,
    pub(crate) marker: &'static str,
    pub(crate) fill: &'static str,
}

impl Style {
    /// The first 16 have different markers, and the first 80 differ without their colours.
    pub(crate) fn numbered(number: usize) -> Self {
        let colour = COLOURS[number % COLOURS.len()];
        let is_open = (number % 2 == 1) != (number / MARKERS.len() % 2 == 1);
        Self {
            colour,
            dashes: DASHES[number % DASHES.len()],
            thickness: 1.4,
            marker: MARKERS[number % MARKERS.len()],
            fill: if is_open { "#ffffff" } else { colour },
        }
    }

    pub(crate) fn estimated(number: usize, trusted: bool) -> Self {
        let marker = if trusted { STAR } else { CROSS };
        Self { marker, fill: "#ffffff", dashes: "1 3", ..Self::numbered(number) }
    }

    pub(crate) fn grey(number: usize) -> Self {
        let dashes = GREY_DASHES[number % GREY_DASHES.len()];
        Self { colour: "#707070", fill: "#707070", dashes, thickness: 1.1, ..Self::numbered(0) }
    }
}
