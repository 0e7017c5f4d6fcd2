//! Counting the small trapping sets of a code, by branch and bound.
//!
//! Its threads only draw tasks from one counter, which is too little to bring `rayon` into every build.

mod counter;
mod tree;

use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc;
use std::time::Duration;

use tanner_core::Key;

use crate::progress::Stage;
use crate::{Code, Error, Matrix, QuasiCyclic};
pub use counter::TrappingSetCount;
use counter::{Counter, Ending, Shared, TASKS, Tallies};
use tree::Tree;

const MOST_BITS: usize = 64;
/// About the steps of the search that one core takes in a second.
const STEPS_PER_SECOND: f64 = 3e8;
const SECONDS_PER_DAY: f64 = 86_400.0;

/// An exhaustive search for the connected (a, b) sets up to a size.
///
/// ```
/// use tanner_codes::{TrappingSetSearch, construct};
///
/// let counts = TrappingSetSearch::new(&construct::tanner(155)?, 5, 3)?.run();
/// let last = counts.last().unwrap();
/// assert_eq!((last.a, last.b, last.absorbing), (5, 3, 155));
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct TrappingSetSearch {
    code: Code,
    max_a: usize,
    max_b: usize,
    symmetry: usize,
    steps: f64,
    threads: usize,
}

impl TrappingSetSearch {
    /// A search for the sets of at most `max_a` bits, which may be 64, and `max_b` odd checks.
    /// Refuses one that would take more than about a day on one core.
    pub fn new(code: &Code, max_a: usize, max_b: usize) -> Result<Self, Error> {
        Error::check_range("the most bits of a set, a", max_a, 1, MOST_BITS)?;
        let matrix = code.matrix();
        let table = code.quasi_cyclic().cloned().or_else(|| QuasiCyclic::tables_of(matrix).next());
        let symmetry = table.map_or(1, |table| table.lifting());
        let (a, b) = (max_a.min(matrix.n()).max(1), max_b.min(matrix.m()));
        let steps = estimate_steps(matrix, a, b, symmetry);
        let days = (steps / STEPS_PER_SECOND / SECONDS_PER_DAY).ceil();
        if days > 1.0 {
            let days = if days < 1e4 { format!("{days:.0}") } else { format!("{days:.0e}") };
            return Err(Error::TooLarge(format!(
                "the search for sets of up to {max_a} bits and {max_b} odd checks would take about \
                 {days} days on one core, and the limit is one; ask for fewer bits or odd checks"
            )));
        }
        Ok(Self { code: code.clone(), max_a: a, max_b: b, symmetry, steps, threads: 0 })
    }

    /// Sets the number of threads. 0, the default, is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The size of the circulants that H is made of, or 1. Only one bit of each block column starts a
    /// search, which is faster by about this factor.
    pub fn symmetry(&self) -> usize {
        self.symmetry
    }

    /// The counts of every (a, b) that has a set, by rising a and then b. It reports its
    /// [progress](crate::progress).
    pub fn run(&self) -> Vec<TrappingSetCount> {
        let mut stage = Stage::begin("searching for trapping sets", 1000);
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if self.threads == 0 { cores() } else { self.threads.min(TASKS) };
        let (shared, mut tallies) = (Shared::default(), Tallies::new());
        let tree = || Tree::new(self.code.matrix(), self.max_a, self.max_b);
        std::thread::scope(|scope| {
            let ((sender, receiver), _ending) = (mpsc::channel(), Ending(&shared));
            for _ in 0..threads {
                let (sender, shared) = (sender.clone(), &shared);
                scope.spawn(move || {
                    sender.send(Counter::new(tree(), self.symmetry, shared).count())
                });
            }
            drop(sender);
            loop {
                match receiver.recv_timeout(Duration::from_millis(100)) {
                    Ok(theirs) => theirs
                        .into_iter()
                        .for_each(|(kind, tally)| tallies.entry(kind).or_default().add(tally)),
                    Err(mpsc::RecvTimeoutError::Disconnected) => break,
                    Err(mpsc::RecvTimeoutError::Timeout) => {
                        // The steps are only an estimate, so the last percent waits for the end.
                        stage.reach(
                            ((1000.0 * shared.steps.load(Relaxed) as f64 / self.steps) as usize)
                                .min(990),
                        );
                    }
                }
            }
        });
        tallies.into_iter().map(|(kind, tally)| tally.finish(kind, self.symmetry)).collect()
    }
}

fn estimate_steps(matrix: &Matrix, max_a: usize, max_b: usize, symmetry: usize) -> f64 {
    let (mut tree, mut random) = (Tree::new(matrix, max_a, max_b), Key::new(1).stream());
    let (roots, mut sum, mut paths) = (matrix.n() / symmetry, 0.0, 0);
    while roots > 0 && paths < 20_000 && tree.steps < 20_000_000 {
        tree.add((random.below(roots) * symmetry) as u32);
        sum += tree.estimate_steps(&mut random);
        tree.remove_last();
        paths += 1;
    }
    (sum / f64::from(paths) * roots as f64).max(1.0)
}
