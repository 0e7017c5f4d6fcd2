//! The one decoder behind every message-passing algorithm.

use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Decoded, Decoder, Error, Received, SimdLevel, with_simd};

use super::plan::Plan;
use super::runner::Runner;
use super::settings::Settings;
use crate::lanes::{Plain, Width};

/// A choice of nodes and of a schedule.
pub(crate) trait Algorithm: Send + Sync + 'static {
    /// Makes the nodes in lanes of this width, and hands them to one of the schedules of `plan`.
    fn build(&self, width: impl Width, plan: &Plan) -> Box<dyn Runner>;
}

type Build = dyn Fn(SimdLevel, &Plan) -> Box<dyn Runner> + Send + Sync;

pub(crate) struct Engine {
    plan: Plan,
    build: Arc<Build>,
    /// One for each SIMD level that has been used. A clone makes its own.
    runners: Vec<(SimdLevel, Box<dyn Runner>)>,
}

impl Engine {
    pub(crate) fn new(code: &Code, settings: Settings, algorithm: impl Algorithm) -> Self {
        let build = move |level: SimdLevel, plan: &Plan| match level {
            SimdLevel::SCALAR => algorithm.build(Plain, plan),
            _ => with_simd!(level, simd => algorithm.build(simd, plan)),
        };
        Self { plan: Plan::new(code, settings), build: Arc::new(build), runners: Vec::new() }
    }

    fn runner(&mut self, level: SimdLevel) -> &mut dyn Runner {
        // With no iterations there is nothing to make fast.
        let level = if self.plan.settings.iterations == 0 { SimdLevel::SCALAR } else { level };
        let index = self.runners.iter().position(|runner| runner.0 == level).unwrap_or_else(|| {
            self.runners.push((level, (self.build)(level, &self.plan)));
            self.runners.len() - 1
        });
        &mut *self.runners[index].1
    }

    fn decode_one(&mut self, received: &Received, with_posteriors: bool) -> Result<Decoded, Error> {
        Error::check_length(self.plan.graph.n(), received.len())?;
        let conditions = received.conditions();
        let is_tuned = self.runner(conditions.simd()).takes_one_frame(conditions);
        let level = if is_tuned { conditions.simd() } else { SimdLevel::SCALAR };
        Ok(self.runner(level).decode(received, with_posteriors))
    }
}

impl Decoder for Engine {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.decode_one(received, false)
    }

    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.decode_one(received, true)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        Error::check_length(self.plan.graph.n(), batch.n())?;
        self.runner(batch.conditions().simd()).decode_batch(batch, outcomes)
    }
}

/// The decoding methods of [`Decoder`], for a type that leaves them to its field `engine`.
macro_rules! decode_by_engine {
    () => {
        fn decode(
            &mut self,
            received: &$crate::Received,
        ) -> Result<$crate::Decoded, $crate::Error> {
            self.engine.decode(received)
        }

        fn decode_with_posteriors(
            &mut self,
            received: &$crate::Received,
        ) -> Result<$crate::Decoded, $crate::Error> {
            self.engine.decode_with_posteriors(received)
        }

        fn decode_batch(
            &mut self,
            batch: &mut $crate::batch::Batch<'_>,
            outcomes: &mut $crate::batch::Outcomes,
        ) -> Result<(), $crate::Error> {
            self.engine.decode_batch(batch, outcomes)
        }
    };
}
pub(crate) use decode_by_engine;

impl Clone for Engine {
    fn clone(&self) -> Self {
        Self { plan: self.plan.clone(), build: self.build.clone(), runners: Vec::new() }
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Plan { graph, settings, .. } = &self.plan;
        f.debug_struct("Engine").field("n", &graph.n()).field("settings", settings).finish()
    }
}
