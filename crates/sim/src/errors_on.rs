//! Which errors end a point.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::error::choose;

/// What [`Limits::min_errors`](crate::Limits::min_errors) counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorsOn {
    /// Frames with an error anywhere.
    #[default]
    Codeword,
    /// Frames with an error in the message.
    Info,
}

impl fmt::Display for ErrorsOn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Codeword => "codeword",
            Self::Info => "info",
        })
    }
}

/// Takes `codeword` or `info`.
impl FromStr for ErrorsOn {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose("the errors to count", text, &[Self::Codeword, Self::Info])
    }
}
