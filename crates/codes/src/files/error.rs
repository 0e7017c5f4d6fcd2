use std::path::{Path, PathBuf};
use std::{fmt, io};

use tanner_core::internal::Fault;

pub(super) type Result<T> = std::result::Result<T, Error>;

/// Why a matrix file could not be read or written. It prints as "file, line 3: cause".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    path: Option<PathBuf>,
    line: Option<usize>,
    cause: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not open, read or write the file.
    Io(io::ErrorKind),
    /// The file breaks the rules of its format, or is cut short.
    Malformed,
    /// The file holds a matrix over a larger field than GF(2).
    NotBinary,
    /// The content alone does not say which matrix is meant: it needs a format, a lifting size or
    /// the name of a variable.
    Ambiguous,
    /// The file or its matrix is past a limit.
    TooLarge,
    /// The format is unknown, or does not suit the code or the options.
    Unsupported,
}

impl ErrorKind {
    pub(super) fn because(self, cause: impl ToString) -> Error {
        Error { kind: self, path: None, line: None, cause: cause.to_string() }
    }

    pub(super) fn at(self, line: usize, cause: impl ToString) -> Error {
        self.because(cause).on(line)
    }
}

impl Error {
    /// What kind of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file, if it was given by its path.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The line, from 1, if the fault has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Line 0 stands for a place in a file that has no lines.
    pub(super) fn on(self, line: usize) -> Self {
        Self { line: (line > 0).then_some(line), ..self }
    }

    pub(super) fn in_file(self, path: &Path) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    pub(super) fn with_hint(self, hint: impl fmt::Display) -> Self {
        Self { cause: format!("{} ({hint})", self.cause), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.path, self.line) {
            (Some(path), Some(line)) => write!(f, "{}, line {line}: ", path.display())?,
            (Some(path), None) => write!(f, "{}: ", path.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData => ErrorKind::Malformed.because(error),
            kind => ErrorKind::Io(kind).because(error),
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        ErrorKind::Malformed.at(fault.line, fault.cause)
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::TooLarge(_) => ErrorKind::TooLarge.because(error),
            _ => ErrorKind::Malformed.because(error),
        }
    }
}
