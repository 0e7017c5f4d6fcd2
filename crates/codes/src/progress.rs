//! Reports of long work on a code: a construction, the rank, the cycles or the weights.
//!
//! ```
//! use tanner_codes::{construct, progress};
//!
//! let show = |progress: progress::Progress| eprintln!("{}: {:.2}", progress.stage, progress.share);
//! let code = progress::observe(show, || construct::peg(96, 48, 3, 1))?;
//! # Ok::<(), tanner_codes::Error>(())
//! ```

use std::cell::RefCell;
use std::rc::Rc;

/// A stage is reported about this many times at most.
const REPORTS: usize = 1000;

type Observer = Option<Rc<dyn Fn(Progress)>>;

thread_local! {
    static OBSERVER: RefCell<Observer> = const { RefCell::new(None) };
}

/// How far one stage of the work has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as `finding the girth`.
    pub stage: &'static str,
    /// The share that is done. A stage starts with 0 and ends with 1, even if it fails.
    pub share: f64,
}

/// Does `work`, and meanwhile tells `observer` of the stages that run on this thread.
pub fn observe<T>(observer: impl Fn(Progress) + 'static, work: impl FnOnce() -> T) -> T {
    struct Restore(Observer);

    impl Drop for Restore {
        fn drop(&mut self) {
            OBSERVER.set(self.0.take());
        }
    }

    let _restore = Restore(OBSERVER.replace(Some(Rc::new(observer))));
    work()
}

/// A stage in hand, which ends when it is dropped.
#[doc(hidden)]
pub struct Stage {
    observer: Observer,
    name: &'static str,
    steps: usize,
    next_report: usize,
}

impl Stage {
    pub fn begin(name: &'static str, steps: usize) -> Self {
        let stage =
            Self { observer: OBSERVER.with_borrow(Clone::clone), name, steps, next_report: 1 };
        stage.report(0.0);
        stage
    }

    /// Says that this many of the steps are done. It is cheap enough for an inner loop.
    #[inline]
    pub fn reach(&mut self, done: usize) {
        if (self.next_report..self.steps).contains(&done) {
            self.next_report = done + self.steps.div_ceil(REPORTS);
            self.report(done as f64 / self.steps as f64);
        }
    }

    fn report(&self, share: f64) {
        if let Some(observer) = &self.observer {
            observer(Progress { stage: self.name, share });
        }
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.report(1.0);
    }
}
