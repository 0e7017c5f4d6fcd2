//! Takes the points in turn: resumes, skips, applies the limits, saves, and tells the caller.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::cluster::Leader;
use super::job::{Job, Report, UNLIMITED};
use super::ledger::Ledger;
use super::plan::{Crew, Plan};
use super::pool::Pool;
use super::{Event, Progress, Simulation};
use crate::files::Checkpoint;
use crate::{Error, Row};

const WATCH_PERIOD: Duration = Duration::from_millis(25);
/// Other ranks are idle from the time that they report until they are answered.
const CLUSTER_PERIOD: Duration = Duration::from_millis(1);
const PROGRESS_PERIOD: Duration = Duration::from_millis(100);

pub(super) fn run(
    simulation: &Simulation<'_>,
    leader: Option<Leader<'_>>,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<Vec<Row>, Error> {
    let plan = Plan::new(simulation)?;
    let normalise = |name: &str| simulation.normalised(name);
    let failures =
        simulation.failures.as_ref().map(|(path, cap)| (&**path, *cap, &*simulation.code_origin));
    let setups = plan.tasks.iter().map(|task| (&task.setup, &task.counters[..]));
    let (checkpoint, notices) =
        Checkpoint::open(simulation.output.as_deref(), failures, setups, &normalise)?;
    let wanted = simulation.judging.keeps_histograms;
    (0..plan.tasks.len()).try_for_each(|task| check_histograms(checkpoint.row(task), wanted))?;
    plan.warnings.iter().for_each(|(decoder, text)| observe(Event::Warning { decoder, text }));
    notices.iter().for_each(|notice| observe(Event::Notice(notice)));

    let mut sweep = Sweep { simulation, plan: &plan, checkpoint, leader, observe, rows_done: 0 };
    let outcome = sweep.run_all();
    let saved = sweep.checkpoint.save();
    for rank in sweep.leader.as_mut().map(Leader::dismiss).unwrap_or_default() {
        (sweep.observe)(Event::Notice(&format!(
            "rank {rank} has stopped answering, so the job is ended without it; the counts do not \
             depend on it"
        )));
    }
    outcome.and(saved).map(|()| sweep.checkpoint.into_rows())
}

/// A histogram is of all of a row's frames, so a row must go on as it began.
fn check_histograms(stored: &Row, wanted: bool) -> Result<(), Error> {
    let why = match (stored.counts.histograms.is_some(), wanted) {
        (true, false) => "has histograms, so keep them again (--histograms) to go on from it",
        (false, true) if stored.counts.frames > 0 => {
            "has no histograms, and they cannot be added; write to another file"
        }
        _ => return Ok(()),
    };
    Err(Error::unsuitable(format!("{}: the stored row {why}", stored.setup)))
}

struct Sweep<'s, 'a, 'c> {
    simulation: &'s Simulation<'a>,
    plan: &'s Plan,
    checkpoint: Checkpoint<'s>,
    leader: Option<Leader<'c>>,
    observe: &'s mut dyn FnMut(Event<'_>),
    rows_done: usize,
}

/// The clocks of the point in hand.
struct Running {
    task: usize,
    /// The first frame of the job in hand that has not reached the checkpoint.
    next: u64,
    started: Instant,
    frames_at_start: u64,
    /// When time was last added to the row, and when the caller last heard of it.
    booked: Instant,
    shown: Instant,
}

impl<'a> Sweep<'_, 'a, '_> {
    fn run_all(&mut self) -> Result<(), Error> {
        let (plan, mut crew) = (self.plan, Crew::default());
        let mut curve_ends: Vec<usize> = Vec::new();
        for index in plan.order() {
            if self.interrupted() {
                break;
            }
            let task = &plan.tasks[index];
            if curve_ends.last().is_some_and(|&end| plan.tasks[end].decoder != task.decoder) {
                curve_ends.clear();
            }
            let is_worse =
                |&&end: &&usize| task.setup.point.is_better_than(&plan.tasks[end].setup.point);
            let worse = curve_ends.iter().find(is_worse);
            match worse {
                None => self.run_point(index, &mut crew)?,
                Some(_) if self.next_job(index).is_none() => {}
                Some(&worse) => {
                    let because = self.checkpoint.row(worse);
                    (self.observe)(Event::Skipped { setup: &task.setup, because });
                }
            }
            self.checkpoint.point_ended()?;
            let row = self.checkpoint.row(index);
            if row.counts.frames > 0 {
                (self.observe)(Event::Finished(row));
                if worse.is_none() && plan.limits.ends_curve(&row.counts) {
                    curve_ends.push(index);
                }
            }
            self.rows_done += 1;
        }
        Ok(())
    }

    fn interrupted(&self) -> bool {
        self.simulation.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// The first run of frames that the row lacks, as far as one rule for errors holds.
    fn next_job(&self, task: usize) -> Option<Job> {
        let (row, limits) = (self.checkpoint.row(task), &self.plan.limits);
        let mut frames =
            row.frame_ranges.missing(self.plan.frames.clone()).ranges().first()?.clone();
        let mut allowed = limits.max_frames.saturating_sub(row.counts.frames);
        let mut budget = UNLIMITED;
        if limits.min_errors > 0 && row.counts.frames < limits.min_frames {
            allowed = allowed.min(limits.min_frames - row.counts.frames);
        } else if limits.min_errors > 0 {
            budget = limits.min_errors.saturating_sub(row.counts.errors(limits.errors_on));
        }
        frames.end = frames.end.min(frames.start + allowed);
        let room = self.checkpoint.room_for_failures(task, frames.start);
        (allowed > 0 && budget > 0 && !self.out_of_time(row)).then_some(Job {
            frames,
            budget,
            room,
        })
    }

    fn out_of_time(&self, row: &Row) -> bool {
        row.counts.frames > 0 && row.seconds >= self.plan.limits.max_seconds
    }

    /// The limit on time is the row's, so other shards in the same file may have used it up.
    fn explain_idle_shard(&mut self, task: usize) {
        let (row, frames) = (self.checkpoint.row(task), &self.plan.frames);
        let missing = row.frame_ranges.missing(frames.clone());
        let has_others = row.counts.frames + missing.count() > frames.end - frames.start;
        if has_others && missing.count() > 0 && self.out_of_time(row) {
            (self.observe)(Event::Notice(&format!(
                "{}: frames {missing} were not run, since the stored row has used up max-seconds; \
                 give each shard its own file",
                row.setup
            )));
        }
    }

    fn run_point(&mut self, task: usize, crew: &mut Crew<'a>) -> Result<(), Error> {
        let plan = self.plan;
        if self.next_job(task).is_none() {
            self.explain_idle_shard(task);
            return Ok(());
        }
        crew.turn_to(self.simulation, plan, task);
        let (started, frames_at_start) = (Instant::now(), self.checkpoint.row(task).counts.frames);
        let mut running =
            Running { task, next: 0, started, frames_at_start, booked: started, shown: started };
        self.show(&running);
        while let Some(job) = self.next_job(task).filter(|_| !self.interrupted()) {
            let (ranks, period) = match &mut self.leader {
                Some(leader) => {
                    (leader.begin(task, &plan.tasks[task], plan.limits.errors_on), CLUSTER_PERIOD)
                }
                None => (1, WATCH_PERIOD),
            };
            running.next = job.frames.start;
            let before = &self.checkpoint.row(task).counts;
            let pool = Pool::new(Ledger::new(
                job,
                plan.limits.errors_on,
                before,
                (ranks * plan.threads) as u64,
            ));
            let mut watch = || self.watch(&pool, &mut running);
            let outcome = pool.run(&plan.tasks[task], &mut crew.workers, period, &mut watch);
            self.book(pool.update(Ledger::drain), &mut running);
            outcome?;
        }
        Ok(())
    }

    fn watch(&mut self, pool: &Pool, running: &mut Running) -> Result<(), Error> {
        if let Some(leader) = &mut self.leader {
            leader.serve(pool)?;
        }
        self.book(pool.update(Ledger::drain), running);
        if self.interrupted() {
            pool.update(Ledger::stop);
            // A slow decoder may outlast the patience of whoever sent the signal.
            return self.checkpoint.save();
        }
        if self.out_of_time(self.checkpoint.row(running.task)) {
            pool.update(Ledger::wind_down);
        }
        if running.shown.elapsed() >= PROGRESS_PERIOD {
            running.shown = Instant::now();
            self.show(running);
        }
        self.checkpoint.save_if_due()
    }

    fn book(&mut self, report: Report, running: &mut Running) {
        let (now, end) = (Instant::now(), running.next + report.counts.frames);
        let seconds = (now - running.booked).as_secs_f64();
        self.checkpoint.add(
            running.task,
            running.next..end,
            report.counts,
            report.failures,
            seconds,
        );
        (running.next, running.booked) = (end, now);
    }

    fn show(&mut self, running: &Running) {
        let (row, limits) = (self.checkpoint.row(running.task), &self.plan.limits);
        let (frames, errors) = (row.counts.frames as f64, row.counts.errors(limits.errors_on));
        let mut frames_left = row.frame_ranges.missing(self.plan.frames.clone()).count() as f64;
        if limits.min_errors > 0 && errors > 0 {
            let needed = frames * limits.min_errors as f64 / errors as f64;
            frames_left = frames_left.min(needed.max(limits.min_frames as f64) - frames);
        }
        let seconds = running.started.elapsed().as_secs_f64().max(1e-9);
        let frames_per_second = (row.counts.frames - running.frames_at_start) as f64 / seconds;
        let seconds_left = (frames_per_second > 0.0).then(|| {
            (frames_left / frames_per_second).min(limits.max_seconds - row.seconds).max(0.0)
        });
        let (rows_done, rows) = (self.rows_done, self.plan.tasks.len());
        (self.observe)(Event::Progress(Progress {
            row,
            rows_done,
            rows,
            frames_per_second,
            seconds_left,
        }));
    }
}
