//! How many frames had each value of a count.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use tanner_core::Error;

/// A count that each frame has. As text it is the name of the column that holds its sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PerFrame {
    /// The iterations, over all of a frame's code blocks and transmissions.
    Iterations,
    /// The wrong or undecided bits, over all positions.
    BitErrors,
}

impl PerFrame {
    /// Every such count.
    pub const ALL: &[Self] = &[Self::Iterations, Self::BitErrors];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        ["iterations", "bit_errors"][self as usize]
    }
}

impl fmt::Display for PerFrame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for PerFrame {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|count| count.name() == text.replace('-', "_"));
        let refusal = || Error::out_of_range("the histogram", text, "iterations or bit_errors");
        found.copied().ok_or_else(refusal)
    }
}

/// The frames that had each value. As text it is `value=frames` for each that occurred: `0=97 3=2 41=1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Histogram(pub(crate) BTreeMap<u64, u64>);

impl Histogram {
    /// The columns of a result file, in the order of [`PerFrame::ALL`].
    pub(crate) const COLUMNS: [&str; 2] = ["iterations_histogram", "bit_errors_histogram"];

    /// Each value that occurred, in rising order, with its frames.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u64, u64)> + DoubleEndedIterator + '_ {
        self.0.iter().map(|(&value, &frames)| (value, frames))
    }

    /// The frames that had this value.
    pub fn frames_at(&self, value: u64) -> u64 {
        self.0.get(&value).copied().unwrap_or(0)
    }

    /// All the frames.
    pub fn frames(&self) -> u64 {
        self.0.values().fold(0, |sum, &frames| sum.saturating_add(frames))
    }

    pub(crate) fn count(&mut self, value: u64, frames: u64) {
        if frames > 0 {
            let held = self.0.entry(value).or_default();
            *held = held.saturating_add(frames);
        }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        other.iter().for_each(|(value, frames)| self.count(value, frames));
    }

    /// The histogram of a cell, if it is one of so many frames, whose values have this sum.
    pub(crate) fn parse(cell: &str, frames: u64, sum: u128) -> Option<Self> {
        let (mut histogram, mut found) = (Self::default(), 0_u128);
        for item in cell.split_whitespace() {
            let (value, frames) = item.split_once('=')?;
            let (value, frames): (u64, u64) = (value.parse().ok()?, frames.parse().ok()?);
            histogram.count(value, frames);
            found = found.checked_add(u128::from(value) * u128::from(frames))?;
        }
        (histogram.frames() == frames && found == sum).then_some(histogram)
    }
}

impl fmt::Display for Histogram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = self.iter().map(|(value, frames)| format!("{value}={frames}"));
        f.pad(&Vec::from_iter(items).join(" "))
    }
}
