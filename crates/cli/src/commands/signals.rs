//! Ctrl-C and SIGTERM end a run cleanly. SIGHUP is left alone, so that `nohup` works.

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use tanner::mpi::World;

use crate::error::Result;

/// A shell reports a death by signal as this plus the signal's number.
const KILLED: u8 = 128;

#[derive(Default)]
pub(crate) struct Signals {
    stop: Arc<AtomicBool>,
    last: Arc<AtomicUsize>,
}

impl Signals {
    /// Listens, and passes `ready` through if every rank is ready.
    pub(crate) fn listen_once_ready<T>(
        &self,
        ready: Result<T>,
        world: Option<&mut World>,
    ) -> Result<T> {
        let ready = ready.and_then(|ready| Ok(self.listen().map(|()| ready)?));
        match world {
            Some(world) => Ok(world.agree(ready)?),
            None => ready,
        }
    }

    fn listen(&self) -> io::Result<()> {
        // A second Ctrl-C is a person who will not wait. A scheduler may just repeat itself.
        if io::stderr().is_terminal() {
            let status = i32::from(KILLED) + SIGINT;
            flag::register_conditional_shutdown(SIGINT, status, self.stop.clone())?;
        }
        for signal in [SIGINT, SIGTERM] {
            flag::register_usize(signal, self.last.clone(), signal as usize)?;
            flag::register(signal, self.stop.clone())?;
        }
        Ok(())
    }

    pub(crate) fn flag(&self) -> &AtomicBool {
        &self.stop
    }

    pub(crate) fn stop(&self) {
        self.stop.store(true, Ordering::SeqCst);
    }

    /// The status to exit with, if a signal came.
    pub(crate) fn exit_status(&self) -> Option<ExitCode> {
        let signal = self.last.load(Ordering::SeqCst) as u8;
        (signal != 0).then(|| ExitCode::from(KILLED + signal))
    }
}
