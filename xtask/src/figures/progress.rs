//! A bar on a terminal, and otherwise a line for each stage. Both say how much time is left.

use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

use crate::markdown::count;

const STEPS: f64 = 1000.0;

/// Work is measured in the papers' own estimates of their cost.
pub(crate) struct Progress {
    bar: ProgressBar,
    start: Instant,
    total: f64,
    done: f64,
    paper: &'static str,
    paper_cost: f64,
    paper_end: f64,
    stage: String,
    stage_end: f64,
    point_cost: f64,
}

impl Progress {
    pub(super) fn new(total: f64) -> Self {
        let style =
            ProgressStyle::with_template("{bar:24} {wide_msg}").expect("the template is valid");
        Self {
            bar: ProgressBar::new(STEPS as u64).with_style(style),
            start: Instant::now(),
            total,
            done: 0.0,
            paper: "",
            paper_cost: 0.0,
            paper_end: 0.0,
            stage: String::new(),
            stage_end: 0.0,
            point_cost: 0.0,
        }
    }

    pub(crate) fn begin_paper(&mut self, name: &'static str, cost: f64) {
        (self.done, self.stage_end) = (self.paper_end, self.paper_end);
        (self.paper, self.paper_cost, self.paper_end) = (name, cost, self.done + cost);
    }

    pub(super) fn begin_stage(&mut self, name: &str, share: f64, points: usize) {
        self.done = self.stage_end;
        self.stage_end = (self.done + share * self.paper_cost).min(self.paper_end);
        self.point_cost = (self.stage_end - self.done) / points.max(1) as f64;
        self.stage = format!("{} {name}", self.paper);
        if self.bar.is_hidden() {
            eprintln!(
                "[{:4.0} s] {}{}",
                self.start.elapsed().as_secs_f64(),
                self.stage,
                self.time_left()
            );
        }
    }

    pub(super) fn show(&self, progress: &tanner::sim::Progress<'_>) {
        let (counts, point) = (&progress.row.counts, &progress.row.setup.point);
        let (errors, frames) = (count(counts.frame_errors), count(counts.frames));
        self.say(&format!("{errors} errors in {frames} at {point}"));
    }

    pub(super) fn say(&self, state: &str) {
        self.bar.set_position((self.done / self.total * STEPS) as u64);
        self.bar.set_message(format!("{}{}: {state}", self.stage, self.time_left()));
    }

    pub(super) fn end_point(&mut self) {
        self.done = (self.done + self.point_cost).min(self.stage_end);
    }

    pub(crate) fn finish(&self) {
        self.bar.finish_and_clear();
        eprintln!("[{:4.0} s] done", self.start.elapsed().as_secs_f64());
    }

    fn time_left(&self) -> String {
        let left = self.start.elapsed().as_secs_f64() * (self.total - self.done) / self.done;
        match Duration::try_from_secs_f64(left) {
            Ok(left) if self.done > self.total / 50.0 => {
                format!(", about {} left", HumanDuration(left))
            }
            _ => String::new(),
        }
    }
}
