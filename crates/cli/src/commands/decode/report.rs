//! Tells the user which frames failed.

use tanner::facts::few;
use tanner::{Delivered, Link};

use crate::error::Result;
use crate::streams;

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

    /// `fault` says what is wrong with a frame that has not passed.
    pub(super) fn record(
        &mut self,
        passed: bool,
        fault: impl FnOnce() -> Result<String>,
    ) -> Result {
        self.done += 1;
        self.failed += u64::from(!passed);
        if !passed && !self.quiet {
            streams::say(format_args!("frame {} failed: {}", self.done, fault()?));
        }
        Ok(())
    }

    pub(super) fn finish(&self, link: &Link) {
        let Self { quiet, done, failed } = *self;
        if link.has_crc() && !quiet {
            streams::say(format_args!("{} of {done} frames passed their CRC", done - failed));
        } else if failed > 0 && !quiet {
            streams::say(format_args!("{failed} of {done} frames failed"));
        }
    }
}

pub(super) fn fault(link: &Link, frame: &Delivered) -> Result<String> {
    let (decoded, blocks) = (frame.frame(), frame.failed_blocks());
    Ok(match decoded.undecided().weight() {
        _ if link.blocks() > 1 && !blocks.is_empty() => {
            format!(
                "the CRC of code blocks {} of {}",
                few(blocks.iter().map(|block| block + 1), 8),
                link.blocks()
            )
        }
        _ if link.has_crc() => "the payload's CRC".into(),
        _ if link.is_checked() => "too many errors for the outer code".into(),
        0 => format!(
            "unsatisfied checks: {}",
            link.code().matrix().syndrome(decoded.word())?.weight()
        ),
        bits => format!("undecided bits: {bits}"),
    })
}
