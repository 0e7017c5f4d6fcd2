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
    /// `npy`: a NumPy array whose last axis is the frame. It is written as `float32`.
    Npy,
}

impl FrameFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Text, Self::F32, Self::I8, Self::Npy];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::F32 => "f32",
            Self::I8 => "i8",
            Self::Npy => "npy",
        }
    }

    /// The format that a file's extension names: `.f32`, `.i8` or `.npy`.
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
        let unknown =
            || Error::invalid(format!("the format must be text, f32, i8 or npy, but is {name:?}"));
        found.copied().ok_or_else(unknown)
    }
}
