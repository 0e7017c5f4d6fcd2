use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Why a stream of frames could not be read or written. It prints as "file, line 3: cause".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(super) path: Option<PathBuf>,
    pub(super) line: Option<usize>,
    pub(super) frame: Option<u64>,
    kind: io::ErrorKind,
    cause: String,
}

impl Error {
    pub(super) fn invalid(cause: impl ToString) -> Self {
        io::Error::new(io::ErrorKind::InvalidData, cause.to_string()).into()
    }

    /// [`io::ErrorKind::InvalidData`] for a fault in the data, and else what the system reported.
    pub fn kind(&self) -> io::ErrorKind {
        self.kind
    }

    /// The file, if the reader was given its name.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The line of a text stream, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The frame of a binary stream, from 0.
    pub fn frame(&self) -> Option<u64> {
        self.frame
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = [
            self.path.as_ref().map(|path| path.display().to_string()),
            self.line.map(|line| format!("line {line}")),
            self.frame.map(|frame| format!("frame {frame}")),
        ];
        let place = place.into_iter().flatten().collect::<Vec<_>>().join(", ");
        write!(f, "{place}{}{}", if place.is_empty() { "" } else { ": " }, self.cause)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self { path: None, line: None, frame: None, kind: error.kind(), cause: error.to_string() }
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.kind, error)
    }
}
