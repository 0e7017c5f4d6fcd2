use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::Error;

/// A way of storing frames. Its name, as parsed and printed, is given first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FrameFormat {
    /// `text`: a line of numbers for each frame, or one number on each line.
    #[default]
    Text,
    /// `f32`: raw little-endian 32-bit floats, frame after frame.
    F32,
    /// `i8`: raw signed bytes, with no scaling. Writing rounds and saturates, but keeps every sign.
    I8,
    /// `npy`: a NumPy array whose last axis is the frame. It is written as `float32`, or `uint8` for words.
    Npy,
    /// `i16`: as `i8`, with little-endian 16-bit integers.
    I16,
    /// `bits`: a line of `0`, `1` and `?` for each frame, with any separator or none.
    Bits,
    /// `packed`: bits eight to a byte, the first in the highest place. Each frame starts a new byte.
    Packed,
}

impl FrameFormat {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Text, Self::F32, Self::I8, Self::Npy, Self::I16, Self::Bits, Self::Packed];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::F32 => "f32",
            Self::I8 => "i8",
            Self::Npy => "npy",
            Self::I16 => "i16",
            Self::Bits => "bits",
            Self::Packed => "packed",
        }
    }

    /// Whether it holds hard bits and nothing else.
    pub fn is_hard(self) -> bool {
        matches!(self, Self::Bits | Self::Packed)
    }

    /// Whether words can be written in it. The raw formats are for soft values.
    pub fn holds_words(self) -> bool {
        self.is_hard() || matches!(self, Self::Text | Self::Npy)
    }

    /// The format that a file's extension names: `.npy`, `.f32`, `.packed` and so on.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }
}

impl fmt::Display for FrameFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for FrameFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::invalid(format!(
                "the format must be one of {}, but is {name:?}",
                names.join(", ")
            ))
        })
    }
}
