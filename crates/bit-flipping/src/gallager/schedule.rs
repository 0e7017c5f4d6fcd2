use tanner_core::{Conditions, Error};

use super::evolution::{Density, Evolution, Tree};
use super::graph::Graph;
use super::{GallagerOptions, GallagerRule};

/// The margin of each iteration at one channel point, worked out as far as the frames need it.
#[derive(Clone, Debug)]
pub(super) struct Schedule {
    rule: GallagerRule,
    min_margin: u32,
    margins: Vec<u32>,
    /// `None` for a rule with fixed margins, and from a fixed point on.
    evolution: Option<Evolution>,
}

impl Schedule {
    /// Refuses a channel that does not suit the rule.
    pub(super) fn new(
        graph: &Graph,
        options: GallagerOptions,
        point: &Conditions,
    ) -> Result<Self, Error> {
        let GallagerOptions { rule, min_margin, .. } = options;
        if point.erasure().get() > 0.0 {
            rule.allow_erasures("a channel with erasures")?;
        }
        let evolution = match point.crossover() {
            _ if !rule.has_evolving_margins() => None,
            Some(flip) => {
                Some(Evolution::on(Tree::of_graph(graph), Density::new(flip, point.erasure())))
            }
            None => {
                return Err(Error::Unsuitable(format!(
                    "{rule} takes its margins from the channel, so it needs a flip probability p or \
                     a sigma; gallager-a and algorithm-e need neither"
                )));
            }
        };
        Ok(Self { rule, min_margin, margins: Vec::new(), evolution })
    }

    /// The margin of an iteration, counted from 1.
    pub(super) fn margin(&mut self, iteration: u32) -> u32 {
        if let Some(margin) = self.rule.fixed_margin(iteration) {
            return margin;
        }
        while self.margins.len() < iteration as usize
            && let Some(evolution) = &mut self.evolution
        {
            let before = evolution.from_bits;
            self.margins.push(evolution.advance().max(self.min_margin));
            if evolution.from_bits == before {
                self.evolution = None;
            }
        }
        self.margins[self.margins.len().min(iteration as usize) - 1]
    }
}
