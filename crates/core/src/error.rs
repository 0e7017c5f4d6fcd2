/// Why a value, a frame or a pairing of decoder, code and channel was refused.
///
/// Failing to decode is not an error: see [`Decoded::is_codeword`](crate::Decoded::is_codeword).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter lies outside its range.
    #[error("{name} must be {allowed}, but is {value}")]
    #[non_exhaustive]
    OutOfRange {
        /// The parameter.
        name: String,
        /// The value given.
        value: String,
        /// The values that would do.
        allowed: String,
    },
    /// A word or frame has the wrong length.
    #[error("expected {expected} values, but found {found}")]
    Length {
        /// The length that the code needs.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// A frame holds a NaN.
    #[error("the value at position {position} is not a number")]
    NotANumber {
        /// Where, from 0.
        position: usize,
    },
    /// The text of a word holds something other than a bit.
    #[error("expected 0 or 1 at position {position}, but found {found:?}")]
    NotABit {
        /// Where, from 0.
        position: usize,
        /// The character there.
        found: char,
    },
    /// A decoder or channel cannot do what was asked. The text says why, and what would work.
    #[error("{0}")]
    Unsuitable(String),
}

impl Error {
    /// An [`Error::OutOfRange`], which reads "`name` must be `allowed`, but is `value`".
    pub fn out_of_range(name: &str, value: impl ToString, allowed: impl ToString) -> Self {
        let mut value = value.to_string();
        // A float never shows an exponent by itself, so 1e300 would fill four lines.
        if let Some(number) = value.parse::<f64>().ok().filter(|_| value.len() > 24) {
            value = format!("{number:e}");
        }
        Self::OutOfRange { name: name.into(), value, allowed: allowed.to_string() }
    }

    /// Passes if a length is the one expected, and gives an [`Error::Length`] if not.
    pub fn check_length(expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Length { expected, found }) }
    }
}
