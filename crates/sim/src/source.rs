//! Which words are sent.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::error::choose;

/// The words that are sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// Uniformly random codewords.
    #[default]
    Random,
    /// The all-zero word. It is faster, but flatters a decoder that leans to 0, and it is refused on
    /// a channel that is not [symmetric](crate::Channel::is_symmetric).
    Zero,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Random => "random",
            Self::Zero => "zero",
        })
    }
}

impl FromStr for Source {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose("the source", text, &[Self::Random, Self::Zero])
    }
}
