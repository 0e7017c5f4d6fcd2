use std::path::{Path, PathBuf};

use crate::CoreError;

/// Why a simulation, or the reading or writing of its results, was refused or cut short.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value is out of range, or things do not go together.
    #[error(transparent)]
    Invalid(#[from] CoreError),
    /// A decoder or channel refused a point, failed on a frame, or panicked.
    #[error("{decoder} at {point}: {cause}")]
    #[non_exhaustive]
    Decoding {
        /// The decoder's name.
        decoder: String,
        /// The point, in words.
        point: String,
        /// What went wrong.
        cause: CoreError,
    },
    /// A file could not be read or written.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: std::io::Error,
    },
    /// A file does not hold what it should.
    #[error("{}, line {line}: {cause}", path.display())]
    #[non_exhaustive]
    Malformed {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: u64,
        /// What is wrong there.
        cause: String,
    },
    /// Two rows count some of the same frames, so that they cannot be added.
    #[error("{0}")]
    Overlap(String),
    /// A thread could not be started, or another rank of a cluster failed.
    #[error("{0}")]
    Workers(String),
}

impl Error {
    pub(crate) fn out_of_range(name: &str, value: impl ToString, allowed: impl ToString) -> Self {
        CoreError::out_of_range(name, value, allowed).into()
    }

    pub(crate) fn unsuitable(why: impl Into<String>) -> Self {
        CoreError::Unsuitable(why.into()).into()
    }

    pub(crate) fn io(path: &Path, cause: std::io::Error) -> Self {
        Self::Io { path: path.into(), cause }
    }
}

/// The one of `choices` that is written as `text`.
pub(crate) fn choose<T: ToString + Copy>(
    name: &str,
    text: &str,
    choices: &[T],
) -> Result<T, Error> {
    let names: Vec<_> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|choice| choice.eq_ignore_ascii_case(text)) {
        Some(index) => Ok(choices[index]),
        None => Err(Error::out_of_range(name, text, format!("one of {}", names.join(", ")))),
    }
}
