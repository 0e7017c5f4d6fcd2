//! Tells the user which frames failed.

use tanner::{Code, Decoded};

use crate::{Result, streams};

pub(super) struct Report {
    quiet: bool,
    done: u64,
    failed: u64,
}

impl Report {
    pub(super) fn new(quiet: bool) -> Self {
        Self { quiet, done: 0, failed: 0 }
    }

    /// The frames recorded so far.
    pub(super) fn done(&self) -> u64 {
        self.done
    }

    pub(super) fn most_failed(&self) -> bool {
        2 * self.failed > self.done
    }

    pub(super) fn record(&mut self, code: &Code, decoded: &Decoded) -> Result {
        self.done += 1;
        self.failed += u64::from(!decoded.is_codeword());
        if !decoded.is_codeword() && !self.quiet {
            streams::say(format_args!("frame {} failed: {}", self.done, fault(code, decoded)?));
        }
        Ok(())
    }

    pub(super) fn finish(&self) {
        if self.failed > 0 && !self.quiet {
            streams::say(format_args!("{} of {} frames failed", self.failed, self.done));
        }
    }
}

fn fault(code: &Code, decoded: &Decoded) -> Result<String> {
    Ok(match decoded.undecided().weight() {
        0 => format!("unsatisfied checks: {}", code.matrix().syndrome(decoded.word())?.weight()),
        bits => format!("undecided bits: {bits}"),
    })
}
