use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::tables::out_of_range;

/// The fraction by which a standard names a code. As text it is `1/2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NominalRate {
    numerator: u32,
    denominator: u32,
}

impl NominalRate {
    /// The name `numerator/denominator`. It is not reduced, so 2/4 names nothing.
    pub const fn new(numerator: u32, denominator: u32) -> Self {
        Self { numerator, denominator }
    }
}

impl fmt::Display for NominalRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}

impl FromStr for NominalRate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.split_once('/')
            .and_then(|(above, below)| Some(Self::new(above.parse().ok()?, below.parse().ok()?)))
            .ok_or_else(|| out_of_range("a standard's rate", text, "a fraction such as 1/2"))
    }
}
