//! Checks a simulation, and lists what it is to run.

use std::collections::HashSet;
use std::ops::Range;

use super::Simulation;
use super::task::{Task, guarded};
use super::worker::Worker;
use crate::files::is_own_column;
use crate::frames::Frames;
use crate::{CoreError, Error, ErrorsOn, Limits, Point, REVISION, Setup, revision};

const MOST_THREADS: usize = 4096;

pub(super) struct Plan {
    /// Decoder by decoder, with the points as they were given.
    pub(super) tasks: Vec<Task>,
    pub(super) limits: Limits,
    /// The frames that may be run.
    pub(super) frames: Range<u64>,
    pub(super) threads: usize,
    /// Each decoder's name with each of its warnings, once.
    pub(super) warnings: Vec<(String, String)>,
}

impl Plan {
    pub(super) fn new(simulation: &Simulation<'_>) -> Result<Self, Error> {
        let Simulation { link, limits, .. } = simulation;
        limits.check()?;
        link.code().try_encoder().map_err(CoreError::from)?;
        if simulation.decoders.is_empty() || simulation.points.is_empty() || link.n() == 0 {
            return Err(Error::unsuitable(
                "a simulation needs a decoder, a point, and a code of one bit or more",
            ));
        }
        simulation.judging.check(link, limits.errors_on)?;
        let threads = match simulation.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads @ ..=MOST_THREADS => threads,
            threads => {
                return Err(Error::out_of_range(
                    "threads",
                    threads,
                    format!("at most {MOST_THREADS}"),
                ));
            }
        };
        let (limits, frames) = match simulation.shard {
            Some(shard) => (limits.min_errors(0), shard.frames(limits.max_frames)?),
            None => (*limits, 0..limits.max_frames),
        };
        if limits.errors_on == ErrorsOn::Info && link.k() == 0 {
            return Err(Error::unsuitable(
                "this code has no message bits in which to count errors",
            ));
        }
        let (mut points, mut seen) = (Vec::new(), HashSet::new());
        for point in &simulation.points {
            let point = point.at_rate(link.rate())?;
            if seen.insert(point.identity()) {
                points.push(point);
            }
        }
        let mut plan = Self { tasks: Vec::new(), limits, frames, threads, warnings: Vec::new() };
        let mut names = HashSet::new();
        for (index, (name, _)) in simulation.decoders.iter().enumerate() {
            let name = simulation.normalised(name);
            if name.is_empty() || !names.insert(name.clone()) {
                return Err(Error::unsuitable(format!(
                    "each decoder needs a name of its own, and {name:?} is not"
                )));
            }
            plan.add_curve(simulation, index, name, &points)?;
        }
        Ok(plan)
    }

    fn add_curve(
        &mut self,
        simulation: &Simulation<'_>,
        index: usize,
        name: String,
        points: &[Point],
    ) -> Result<(), Error> {
        let (link, (_, make)) = (&simulation.link, &simulation.decoders[index]);
        let (mut decoder, code_id) = (make(), simulation.judging.code_id(link));
        let counters = [decoder.counters(), simulation.judging.counters(link)].concat();
        check_counters(&name, &counters)?;
        let mut warned = HashSet::new();
        for point in points {
            let setup = Setup {
                code: simulation.code_name.clone(),
                code_id: code_id.clone(),
                n: link.n(),
                k: link.k(),
                rate: link.rate(),
                decoder: name.clone(),
                point: point.clone(),
                source: simulation.source,
                seed: simulation.seed,
                revision: REVISION,
            };
            let mut frames = Frames::new(link, &setup, simulation.simd)?;
            frames.judging = simulation.judging.clone();
            let conditions = frames.conditions();
            let mut task = Task { decoder: index, counters: counters.clone(), setup, frames };
            let prepared = guarded(|| {
                decoder.prepare(&conditions)?;
                let revision =
                    revision::of_row(decoder.revision(&conditions), &*task.frames.channel)?;
                Ok((revision, decoder.warnings(&conditions)))
            });
            let (revision, mut warnings) = prepared.map_err(|cause| task.failed(cause))?;
            task.setup.revision = revision;
            warnings.extend(simulation.judging.warnings(&conditions));
            let new = warnings.into_iter().filter(|warning| warned.insert(warning.clone()));
            self.warnings.extend(new.map(|warning| (name.clone(), warning)));
            self.tasks.push(task);
        }
        Ok(())
    }

    /// The tasks in the order to run them. Points can be skipped only if the worse ones come first.
    pub(super) fn order(&self) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.tasks.len()).collect();
        if self.limits.skips() {
            order.sort_by(|&a, &b| {
                let (a, b) = (&self.tasks[a], &self.tasks[b]);
                let worse =
                    b.setup.point.level.noisiness().total_cmp(&a.setup.point.level.noisiness());
                a.decoder.cmp(&b.decoder).then(worse)
            });
        }
        order
    }
}

fn check_counters(decoder: &str, counters: &[&str]) -> Result<(), Error> {
    for (index, name) in counters.iter().enumerate() {
        let plain =
            name.starts_with(|first: char| first.is_ascii_alphabetic()) && name.trim() == *name;
        if !plain || is_own_column(name) || counters[..index].contains(name) {
            return Err(Error::unsuitable(format!(
                "{decoder} names a counter {name:?}; a name must start with a letter, and be no other column's"
            )));
        }
    }
    Ok(())
}

/// The workers of one process. They keep their decoders from one point of a curve to the next.
#[derive(Default)]
pub(super) struct Crew<'a> {
    task: Option<usize>,
    pub(super) workers: Vec<Worker<'a>>,
}

impl<'a> Crew<'a> {
    pub(super) fn turn_to(&mut self, simulation: &Simulation<'a>, plan: &Plan, task: usize) {
        let (last, decoder) = (self.task.replace(task), plan.tasks[task].decoder);
        if last.is_none_or(|last| plan.tasks[last].decoder != decoder) {
            let make = &simulation.decoders[decoder].1;
            self.workers.clear();
            self.workers.resize_with(plan.threads, || Worker::new(make(), plan.limits.errors_on));
        } else if last != Some(task) {
            self.workers.iter_mut().for_each(Worker::reset);
        }
    }
}
