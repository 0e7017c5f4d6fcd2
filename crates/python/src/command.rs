//! The `tanner` command.

use std::ffi::OsString;
use std::process::ExitCode;

use pyo3::prelude::*;

use crate::failure::Result;

/// Runs a command line as the binary does, and gives its exit status.
#[pyfunction]
pub(crate) fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = tanner_cli::main(arguments);
        (0..=u8::MAX).find(|&number| ExitCode::from(number) == status).unwrap_or(1)
    })
}

/// Runs a command line that writes to a file, and gives its notes and warnings.
#[pyfunction]
pub(crate) fn call(py: Python<'_>, arguments: Vec<OsString>) -> Result<Vec<String>> {
    Ok(py.detach(|| tanner_cli::call(arguments))?)
}
