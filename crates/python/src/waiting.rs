//! Long work without the GIL, during which Python still hears of Ctrl-C and of progress.

use std::cell::Cell;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use tanner::codes::progress::{Progress, observe};

use crate::failure::Result;

const PERIOD: Duration = Duration::from_millis(50);
/// That of a process's main thread, on which the command does the same work.
const STACK: usize = 8 << 20;

/// Passes a line to Python's `tanner._report.Report`, whose methods are the kinds.
pub(crate) fn tell(py: Python<'_>, report: &Py<PyAny>, kind: &str, text: &str) -> PyResult<()> {
    report.call_method1(py, kind, (text,)).map(drop)
}

/// Does work that has no way to be interrupted on a thread of its own, and shows its stages.
///
/// After Ctrl-C this returns at once, and the thread unwinds when it next reports progress.
pub(crate) fn patiently<T: Send + 'static>(
    py: Python<'_>,
    report: &Py<PyAny>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let ((finish, finished), (tell_stage, stages)) = (mpsc::channel(), mpsc::channel());
    let observer = move |progress: Progress| {
        if tell_stage.send(progress).is_err() && !thread::panicking() {
            resume_unwind(Box::new(()));
        }
    };
    thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || drop(finish.send(observe(observer, work))))?;
    py.detach(move || {
        loop {
            match finished.recv_timeout(PERIOD) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("a fault in Tanner ended the work").into());
                }
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| {
                    py.check_signals()?;
                    let Some(Progress { stage, share, .. }) = stages.try_iter().last() else {
                        return Ok(());
                    };
                    tell(
                        py,
                        report,
                        "progress",
                        &format!("{stage}: {:.0}%", (100.0 * share).floor()),
                    )
                })?,
            }
        }
    })
}

/// The first exception of a run, from Ctrl-C or from a user's function on any thread.
#[derive(Default)]
pub(crate) struct Stop {
    pub(crate) flag: AtomicBool,
    exception: Mutex<Option<PyErr>>,
}

impl Stop {
    /// Calls into Python. An exception is kept, and stops the run.
    pub(crate) fn guard<T>(&self, call: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
        Python::attach(call).map_err(|exception| self.keep(exception)).ok()
    }

    fn keep(&self, exception: PyErr) {
        self.exception.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(exception);
        self.flag.store(true, Ordering::Relaxed);
    }

    pub(crate) fn exception(&self) -> Option<PyErr> {
        self.exception.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// Does work on this thread. It is given a function to call often, which is false after Ctrl-C.
pub(crate) fn heedfully<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&dyn Fn() -> bool) -> Result<T> + Send,
) -> Result<T> {
    py.detach(|| {
        let (checked, raised) = (Cell::new(Instant::now()), OnceLock::new());
        let outcome = work(&|| {
            if checked.get().elapsed() >= PERIOD {
                if let Err(exception) = Python::attach(|py| py.check_signals()) {
                    raised.get_or_init(|| exception);
                }
                checked.set(Instant::now());
            }
            raised.get().is_none()
        });
        raised.into_inner().map_or(outcome, |exception| Err(exception.into()))
    })
}
