use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::{Decoder, Error};

use super::adapter::Adapter;
use super::contract::Rule;
use super::weights::Weights;
use crate::engine::{Algorithm, Engine, Plan, Runner, Settings, decode_by_engine};
use crate::lanes::Width;
use crate::nodes::Llrs;
use crate::options::{Schedule, Stop, setters};

/// The options of [`MessagePassing`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MessagePassingOptions {
    iterations: u32,
    schedule: Schedule,
    stop: Stop,
}

impl Default for MessagePassingOptions {
    fn default() -> Self {
        Self { iterations: 50, schedule: Schedule::Layered, stop: Stop::Codeword }
    }
}

impl MessagePassingOptions {
    setters! {
        /// The most iterations: 50 by default. With 0 the result is the hard decision.
        iterations: u32;
        /// Layered by default.
        schedule: Schedule;
        /// At the first codeword by default.
        stop: Stop;
    }
}

/// The decoder of any [`Rule`]. The [`rule`](crate::rule) module has an example.
///
/// A tied bit takes the value received, and is left undecided if it was erased or punctured.
#[derive(Clone, Debug)]
pub struct MessagePassing {
    engine: Engine,
}

impl MessagePassing {
    /// A decoder for any code. Refuses a rule whose weights are for another number of edges.
    pub fn new(
        code: &Code,
        rule: impl Rule,
        options: MessagePassingOptions,
    ) -> Result<Self, Error> {
        let MessagePassingOptions { iterations, schedule, stop } = options;
        let weights = rule.weights();
        weights.iter().try_for_each(|weights| weights.check_code(code))?;
        let algorithm = Scheduled { rule: Arc::new(rule), weights, schedule };
        Ok(Self { engine: Engine::new(code, Settings::new(iterations, stop), algorithm) })
    }
}

struct Scheduled<R> {
    rule: Arc<R>,
    weights: Vec<Weights>,
    schedule: Schedule,
}

impl<R: Rule> Algorithm for Scheduled<R> {
    fn build(&self, width: impl Width, plan: &Plan) -> Box<dyn Runner> {
        let zero = width.f32();
        plan.scheduled(
            self.schedule,
            Llrs::<_>(zero),
            Adapter::new(zero, self.rule.clone(), self.weights.clone()),
        )
    }
}

impl Decoder for MessagePassing {
    decode_by_engine!();
}
