//! What a plot is for, and the sizes that follow from it.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// Where a plot will be seen. As text it is `screen` or `paper`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// 600 pixels wide, with a subtitle and footnotes.
    #[default]
    Screen,
    /// 3.5 inches wide, for one column of a journal. No text is under 8 points, the colours print well
    /// in grey, and the subtitle and footnotes are left to the [caption](crate::Plot::caption).
    Paper,
}

/// Lengths in pixels, of which 96 make an inch.
pub(crate) struct Sizes {
    pub(crate) width: f64,
    pub(crate) frame_height: f64,
    /// The space round everything.
    pub(crate) margin: f64,
    /// The text of the legend, and the length of the line that it shows of each curve.
    pub(crate) legend: f64,
    pub(crate) sample: f64,
    /// The least size of a subscript or an exponent.
    pub(crate) script: f64,
}

impl Style {
    /// Every style.
    pub const ALL: &[Self] = &[Self::Screen, Self::Paper];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Screen => "screen",
            Self::Paper => "paper",
        }
    }

    #[rustfmt::skip]
    pub(crate) fn sizes(self) -> &'static Sizes {
        match self {
            Self::Screen => &Sizes { width: 600.0, frame_height: 370.0, margin: 10.0, legend: 12.0, sample: 32.0, script: 9.0 },
            Self::Paper => &Sizes { width: 336.0, frame_height: 220.0, margin: 2.0, legend: 11.0, sample: 28.0, script: 11.0 },
        }
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Style {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|style| style.name().eq_ignore_ascii_case(text));
        found.copied().ok_or_else(|| Error::out_of_range("the style", text, "screen or paper"))
    }
}

/// The width or height of a plot. As text it has a unit: `3.5in`, `8.8cm`, `88mm`, `252pt` or `600px`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length(f64);

impl Length {
    /// Refuses less than 1.5 inches, in which no plot is legible, and more than 100.
    pub fn inches(inches: f64) -> Result<Self, Error> {
        if !(1.5..=100.0).contains(&inches) {
            let found = format!("{inches:.2}in");
            return Err(Error::out_of_range("a plot's size", found, "from 1.5in to 100in"));
        }
        Ok(Self(inches * 96.0))
    }

    pub(crate) fn pixels(self) -> f64 {
        self.0
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let units = [("in", 1.0), ("cm", 2.54), ("mm", 25.4), ("pt", 72.0), ("px", 96.0)];
        let inches = units.into_iter().find_map(|(unit, in_an_inch)| {
            Some(text.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()? / in_an_inch)
        });
        let allowed = "a number and a unit, such as 3.5in, 8.8cm, 88mm, 252pt or 600px";
        Self::inches(inches.ok_or_else(|| Error::out_of_range("a length", text, allowed))?)
    }
}
