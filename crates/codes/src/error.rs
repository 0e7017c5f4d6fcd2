use crate::CoreError;

/// Why a matrix, a construction or an analysis was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter is out of range, or a word has the wrong length.
    #[error(transparent)]
    Core(#[from] CoreError),
    /// A matrix was given an entry past its last column.
    #[error("row {row} has an entry in column {column}, but there are only {n} columns")]
    #[non_exhaustive]
    EntryOutside {
        /// The row, from 0.
        row: usize,
        /// The column, from 0.
        column: usize,
        /// The number of columns.
        n: usize,
    },
    /// A matrix was given one entry twice.
    #[error("the entry in row {row} and column {column} is given twice")]
    #[non_exhaustive]
    RepeatedEntry {
        /// The row, from 0.
        row: usize,
        /// The column, from 0.
        column: usize,
    },
    /// A matrix was given an entry other than 0 or 1.
    #[error("the entry in row {row} and column {column} is neither 0 nor 1")]
    #[non_exhaustive]
    NotBinary {
        /// The row, from 0.
        row: usize,
        /// The column, from 0.
        column: usize,
    },
    /// No code has the properties asked for. The text says why.
    #[error("{0}")]
    Impossible(String),
    /// A random construction gave up, though such a code may exist. The text says what to change.
    #[error("{0}")]
    NotFound(String),
    /// The work would take too long or too much memory. The text gives the limit.
    #[error("{0}")]
    TooLarge(String),
}

impl Error {
    pub(crate) fn out_of_range(name: &str, value: impl ToString, allowed: impl ToString) -> Self {
        CoreError::out_of_range(name, value, allowed).into()
    }

    /// Passes if `value` is from `least` to `most`.
    pub(crate) fn check_range(
        name: &str,
        value: usize,
        least: usize,
        most: usize,
    ) -> Result<(), Self> {
        if (least..=most).contains(&value) {
            return Ok(());
        }
        Err(Self::out_of_range(name, value, format!("from {least} to {most}")))
    }
}

/// Lets a decoder or a channel pass this error on with `?`.
impl From<Error> for CoreError {
    fn from(error: Error) -> Self {
        match error {
            Error::Core(error) => error,
            other => Self::Unsuitable(other.to_string()),
        }
    }
}
