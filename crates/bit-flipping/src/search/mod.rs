//! The one local search under GDBF, NGDBF, tabu search and weighted bit flipping.
//!
//! A bit's metric is its own term plus the weights of its satisfied checks, less those of its
//! unsatisfied ones. The search flips the bit with the least.

mod fixed;
#[cfg(test)]
mod golden;
mod noise;
mod plain;
mod rule;
mod scale;
mod start;
mod tuned;

pub(crate) use rule::{Kind, Rule};
pub(crate) use start::settle;
use tanner_core::batch::{Batch, Outcomes, lanes_of};

use crate::{Code, Conditions, Decoded, Decoder, Error, Received};
use noise::Noise;
use rule::Plan;
use scale::{Power, Scale};
use start::Start;
use tuned::Tuned;

#[derive(Clone, Debug)]
pub(crate) struct Search {
    code: Code,
    plan: Plan,
    /// Made for the first batch.
    tuned: Option<Tuned>,
}

impl Search {
    pub(crate) fn new(code: &Code, rule: Rule) -> Result<Self, Error> {
        match code.puncturing().punctured().len() {
            0 => {
                Ok(Self { code: code.clone(), plan: Plan::new(rule, code.matrix())?, tuned: None })
            }
            count => Err(Error::Unsuitable(format!(
                "bit flipping cannot use punctured bits, and this code has {count}; \
                 min-sum and sum-product can"
            ))),
        }
    }
}

impl Decoder for Search {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let (matrix, plan, conditions) = (self.code.matrix(), &self.plan, received.conditions());
        Error::check_length(matrix.n(), received.len())?;
        let scale = Scale::of_channel(conditions)?.unwrap_or_else(|| {
            let mut power = Power::default();
            received.values().iter().for_each(|&llr| power.add(llr));
            Scale::of_llrs(power, plan.rule.kind)
        });
        let start = Start::new(matrix, plan, received, scale);
        let mut noise = Noise::new(plan.rule.noise, scale.sigma, received.key(), conditions.simd());
        Ok(plain::search(matrix, plan, &start, || Some(noise.as_mut()?.integers(matrix.n()))))
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        Scale::of_channel(conditions).map(drop)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let conditions = batch.conditions();
        if conditions.simd().is_scalar() {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        Error::check_length(self.code.n(), batch.n())?;
        let scale = Scale::of_channel(&conditions)?;
        for index in 0..batch.tiles() {
            let (tile, outcome) = (batch.tile(index)?, outcomes.tile_mut(index));
            let matrix = self.code.matrix();
            let tuned = self.tuned.get_or_insert_with(|| Tuned::new(matrix, &self.plan));
            let left = tuned.decode(matrix, conditions.simd(), scale, tile, outcome);
            for lane in lanes_of(left) {
                outcome.set_frame(lane, &self.decode(&tile.frame(lane))?)?;
            }
        }
        Ok(())
    }
}

/// Makes a decoder of a type that wraps a [`Search`].
macro_rules! decoder {
    ($name:ident) => {
        impl $crate::Decoder for $name {
            fn decode(&mut self, received: &$crate::Received) -> Result<$crate::Decoded, Error> {
                self.0.decode(received)
            }

            fn prepare(&mut self, conditions: &$crate::Conditions) -> Result<(), Error> {
                self.0.prepare(conditions)
            }

            fn decode_batch(
                &mut self,
                batch: &mut $crate::batch::Batch<'_>,
                outcomes: &mut $crate::batch::Outcomes,
            ) -> Result<(), Error> {
                self.0.decode_batch(batch, outcomes)
            }
        }
    };
}
pub(crate) use decoder;
