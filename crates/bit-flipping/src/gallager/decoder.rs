use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Decoded, Decoder, Error, Received, with_simd};

use super::evolution::{MOST_CHECKS, check_degree};
use super::graph::Graph;
use super::schedule::Schedule;
use super::{Options, plain, sliced};

/// A Gallager decoder, flooding, under any [`Rule`](super::Rule).
///
/// It takes hard decisions of whatever arrives, and a value of exactly 0 is an erasure. It first tests
/// the checks after one iteration. A batch is decoded bit-sliced, up to 512 frames at once, which
/// takes up to 256 bytes for each one of the matrix.
#[derive(Clone, Debug)]
pub struct Gallager {
    graph: Arc<Graph>,
    options: Options,
    point: Option<(Conditions, Schedule)>,
}

impl Gallager {
    /// Refuses a column weight above 1,024, and a punctured code for Gallager A and B.
    pub fn new(code: &Code, options: Options) -> Result<Self, Error> {
        options.check()?;
        if !code.puncturing().punctured().is_empty() {
            options.rule.allow_erasures("punctured bits, which are erasures")?;
        }
        let graph = Graph::new(code);
        check_degree(graph.classes.last().map_or(0, |class| class.degree), MOST_CHECKS)?;
        Ok(Self { graph: Arc::new(graph), options, point: None })
    }

    fn at(&mut self, conditions: &Conditions) -> Result<(&Graph, &mut Schedule), Error> {
        let schedule = match self.point.take() {
            Some((known, schedule)) if known == *conditions => schedule,
            _ => Schedule::new(&self.graph, self.options, conditions)?,
        };
        Ok((&self.graph, &mut self.point.insert((*conditions, schedule)).1))
    }
}

impl Decoder for Gallager {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Error::check_length(self.graph.n, received.len())?;
        let options = self.options;
        let (graph, schedule) = self.at(received.conditions())?;
        Ok(plain::decode(graph, options, schedule, received))
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        self.at(conditions).map(drop)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        Error::check_length(self.graph.n, batch.n())?;
        let (options, conditions) = (self.options, batch.conditions());
        if conditions.simd().is_scalar() || options.iterations == 0 {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        let (graph, schedule) = self.at(&conditions)?;
        with_simd!(conditions.simd(), simd => sliced::decode(simd, graph, options, schedule, batch, outcomes))
    }

    fn counters(&self) -> &'static [&'static str] {
        if self.options.count_updates { &["message_updates"] } else { &[] }
    }
}
