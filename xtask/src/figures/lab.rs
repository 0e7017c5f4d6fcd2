//! Runs the simulations of a figure, with the effort and seed that were asked for.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result};
use tanner::floors::{self, Floor};
use tanner::sim::{Event, Limits, Point, Row, Simulation, Source};
use tanner::{Code, DecoderName};

use super::progress::Progress;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    Quick,
    Default,
    Full,
}

pub(crate) struct Lab {
    pub effort: Effort,
    pub seed: u64,
    /// The words sent. Each stage starts with random codewords.
    pub source: Source,
    /// The user's copy of the tabu paper's matrix.
    pub tabu_matrix: Option<Code>,
    threads: usize,
    pub progress: Progress,
}

impl Lab {
    /// `cost` is the sum of those of the papers to be run, and 0 `threads` is one for each core.
    pub(crate) fn new(effort: Effort, seed: u64, threads: usize, cost: f64) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let (threads, progress) =
            (if threads == 0 { cores() } else { threads }, Progress::new(cost));
        Self { effort, seed, source: Source::Random, tabu_matrix: None, threads, progress }
    }

    /// The one of these that suits the effort.
    pub(crate) fn pick<T>(&self, quick: T, default: T, full: T) -> T {
        match self.effort {
            Effort::Quick => quick,
            Effort::Default => default,
            Effort::Full => full,
        }
    }

    pub(crate) fn description(&self) -> String {
        let effort = ["quick", "default", "full"][self.effort as usize];
        format!("A {effort} run with seed {}.", self.seed)
    }

    /// Announces the next `points` simulations, which take about `share` of the paper's time.
    pub(crate) fn stage(&mut self, name: &str, share: f64, points: usize) {
        self.source = Source::Random;
        self.progress.begin_stage(name, share, points);
    }

    /// The limits for this effort, given those of a default run.
    pub(crate) fn limits(&self, errors: u64, frames: u64) -> Limits {
        let (errors, frames) = match self.effort {
            Effort::Quick => (errors.div_ceil(10), frames.div_ceil(25)),
            Effort::Default => (errors, frames),
            Effort::Full => (errors.max(1000), frames.max(100_000_000)),
        };
        Limits::default().min_errors(errors).max_frames(frames)
    }

    /// Runs a decoder of the catalogue at one point.
    pub(crate) fn simulate(
        &mut self,
        code: &Code,
        decoder: &str,
        point: Point,
        limits: Limits,
    ) -> Result<Row> {
        let name: DecoderName = decoder.parse()?;
        let simulation = Simulation::new("", code).decoder(&name.to_string(), name.build(code)?);
        let simulation =
            simulation.points([point]).limits(limits).seed(self.seed).source(self.source);
        let rows = simulation.threads(self.threads).run_with(|event| {
            if let Event::Progress(progress) = event {
                self.progress.show(&progress);
            }
        })?;
        self.progress.end_point();
        rows.into_iter().next().context("the simulation gave no row")
    }

    /// Runs an estimate of one decoder at one point.
    pub(crate) fn estimate(&mut self, floor: Floor<'_>) -> Result<floors::Row> {
        let rows = floor.seed(self.seed).threads(self.threads).run_with(|event| {
            if let floors::Event::Progress { row, .. } = event {
                self.progress.say(&format!("{} runs at {}", row.runs(), row.setup().point));
            }
        })?;
        self.progress.end_point();
        rows.into_iter().next().context("the estimate gave no row")
    }

    /// Does `work` on each item, as one point of the stage. The results are in the items' order.
    pub(crate) fn in_parallel<I: Sync, T: Send>(
        &mut self,
        state: &str,
        items: &[I],
        work: impl Fn(&I) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.progress.say(state);
        let (next, done) = (AtomicUsize::new(0), Mutex::new(BTreeMap::new()));
        let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&it| it < items.len());
        std::thread::scope(|scope| {
            for _ in 0..self.threads.min(items.len()) {
                scope.spawn(|| {
                    for index in std::iter::from_fn(take) {
                        let result = work(&items[index]);
                        done.lock().expect("no thread panics with the lock").insert(index, result);
                    }
                });
            }
        });
        self.progress.end_point();
        done.into_inner().expect("no thread panics with the lock").into_values().collect()
    }
}
