//! A line on the terminal that shows how far long work on a code has come, whatever the command.

use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use tanner::codes::progress::{Progress, observe};

/// A stage that ends sooner than this is never shown.
const DELAY: Duration = Duration::from_millis(300);

static HIDDEN: AtomicBool = AtomicBool::new(false);

/// From now on no stage is shown.
pub(crate) fn hide() {
    HIDDEN.store(true, Ordering::Relaxed);
}

/// Does `work`, and shows its long stages if standard error is a terminal.
pub(crate) fn shown<T>(work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (started, line) = (Cell::new(Instant::now()), Cell::new(None));
    let show = move |Progress { stage, share, .. }| {
        if share == 0.0 {
            started.set(Instant::now());
        } else if share == 1.0 {
            line.take().inspect(ProgressBar::finish_and_clear);
        } else if started.get().elapsed() >= DELAY && !HIDDEN.load(Ordering::Relaxed) {
            let bar = line.take().unwrap_or_else(new_line);
            bar.set_message(format!("{stage}: {:.0}%", (100.0 * share).floor()));
            line.set(Some(bar));
        }
    };
    observe(show, work)
}

pub(crate) fn new_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
    ProgressBar::no_length().with_style(style)
}
