//! The library's errors as Python's exceptions.

use std::error::Error;
use std::io;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tanner::codes::files;

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

/// An `OSError` if the system refused a file, and otherwise a `ValueError`, with the library's message.
/// An exception of Python's own stays as it is.
pub(crate) struct Failure(PyErr);

impl<E: Into<Box<dyn Error + Send + Sync>>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(match error.into().downcast::<PyErr>() {
            Ok(exception) => *exception,
            Err(error) => match io_kind(&*error) {
                Some(kind) => io::Error::new(kind, error.to_string()).into(),
                None => PyValueError::new_err(error.to_string()),
            },
        })
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

fn io_kind(error: &(dyn Error + 'static)) -> Option<io::ErrorKind> {
    let of_matrix_file = match error.downcast_ref() {
        Some(tanner::Error::File(error)) => Some(error),
        _ => error.downcast_ref::<files::Error>(),
    };
    match (of_matrix_file.map(files::Error::kind), error.downcast_ref()) {
        (Some(files::ErrorKind::Io(kind)), _) => Some(kind),
        (_, Some(tanner::sim::Error::Io { cause, .. })) => Some(cause.kind()),
        _ => error.downcast_ref().map(io::Error::kind),
    }
}
