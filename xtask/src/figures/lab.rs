//! Runs the simulations of a figure, with the effort and seed that were asked for.

use anyhow::{Context, Result};
use tanner::codes::files::{ReadOptions, read};
use tanner::sim::{Event, Limits, Point, Row, Simulation, Source};
use tanner::{Code, DecoderName};

use super::Arguments;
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
    pub(super) progress: Progress,
}

impl Lab {
    pub(super) fn new(arguments: &Arguments, cost: f64) -> Result<Self> {
        let tabu_matrix =
            arguments.tabu_matrix.as_ref().map(|path| read(path, &ReadOptions::default()));
        Ok(Self {
            effort: arguments.effort(),
            seed: arguments.seed.unwrap_or(1),
            source: Source::Random,
            tabu_matrix: tabu_matrix.transpose()?.map(|file| file.code),
            threads: arguments.threads.map_or(0, usize::from),
            progress: Progress::new(cost),
        })
    }

    pub(super) fn description(&self) -> String {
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
}
