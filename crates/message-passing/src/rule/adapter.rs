//! Makes a rule into a check node of the engine.

use std::sync::Arc;

use tanner_core::batch::LANES;

use super::contract::Rule;
use super::edge::{Context, Edges};
use super::table::Table;
use super::weights::Weights;
use crate::lanes::{Element, Lanes};
use crate::nodes::{Check, CheckNode, EdgeNumbers, MESSAGE_LIMIT};

pub(super) struct Adapter<R, L> {
    rule: Arc<R>,
    weights: Vec<Weights>,
    context: Context<L>,
    /// `R::STATE` for each slot.
    states: Vec<L>,
    /// The greatest message of each slot from `first_lacking` on. It is 0 where H has no check.
    limits: Vec<L>,
    first_lacking: usize,
}

impl<R, L: Lanes> Adapter<R, L> {
    pub(super) fn new(zero: L, rule: Arc<R>, weights: Vec<Weights>) -> Self {
        let context = Context {
            iteration: zero,
            numbers: Vec::new(),
            lanes_differ: false,
            tables: Vec::new(),
        };
        Self {
            rule,
            weights,
            context,
            states: Vec::new(),
            limits: Vec::new(),
            first_lacking: usize::MAX,
        }
    }
}

/// A copy that has yet to be laid out.
impl<R, L: Lanes> Clone for Adapter<R, L> {
    fn clone(&self) -> Self {
        Self::new(self.context.iteration, self.rule.clone(), self.weights.clone())
    }
}

impl<R: Rule, L: Lanes> CheckNode<L> for Adapter<R, L> {
    #[inline(always)]
    fn update(&mut self, check: &mut impl Check<L>, [incoming, outgoing]: [&mut [L]; 2]) {
        let (rule, degree, first_slot) = (&*self.rule, check.degree(), check.first_slot());
        let states = &mut self.states[first_slot * R::STATE..][..degree * R::STATE];
        let mut edges =
            Edges { context: &self.context, first_slot, degree, states, per_edge: R::STATE };
        for index in 0..degree {
            let (extrinsic, mut edge) = (check.incoming(index), edges.edge(index));
            for number in edge.state() {
                *number = number.and(check.started());
            }
            incoming[index] = rule.variable_node(extrinsic, &mut edge);
            outgoing[index] = extrinsic.zero();
        }
        rule.check_node(&incoming[..degree], &mut outgoing[..degree], &mut edges);
        let limit = match first_slot.checked_sub(self.first_lacking) {
            Some(index) => self.limits[index],
            None => check.started().splat(MESSAGE_LIMIT),
        };
        for (index, message) in outgoing[..degree].iter().enumerate() {
            check.send(index, message.max(-limit).min(limit));
        }
    }

    #[inline(always)]
    fn begin_check(&mut self, first_slot: usize, degree: usize) {
        for table in &mut self.context.tables {
            table.fetch(first_slot, degree);
        }
    }

    fn lay_out(&mut self, numbers: impl FnOnce() -> EdgeNumbers) {
        let (edges, zero) = (numbers(), self.context.iteration.zero());
        let slots = edges.numbers.chunks_exact(edges.per_slot);
        self.states = vec![zero; slots.len() * R::STATE];
        self.first_lacking = edges.first_lacking;
        self.limits = Vec::from_iter(slots.skip(edges.first_lacking).map(|numbers| {
            let limits: Vec<_> =
                numbers.iter().map(|number| number.map_or(0.0, |_| MESSAGE_LIMIT)).collect();
            zero.load_f32(&limits)
        }));
        self.context = Context {
            iteration: zero,
            numbers: edges.numbers.iter().map(|number| number.unwrap_or(0) as f32).collect(),
            lanes_differ: edges.per_slot > 1,
            tables: self
                .weights
                .iter()
                .map(|weights| Table::new(zero, weights.clone(), &edges))
                .collect(),
        };
    }

    #[inline(always)]
    fn begin_iteration(&mut self, completed: impl Fn(usize) -> u32) {
        let mut iterations = [0; LANES];
        for (lane, element) in self.context.iteration.elements_mut().iter_mut().enumerate() {
            iterations[lane] = completed(lane);
            *element = Element::from_f64(iterations[lane].into());
        }
        for table in &mut self.context.tables {
            table.set_iterations(&iterations[..L::LEN]);
        }
    }
}
