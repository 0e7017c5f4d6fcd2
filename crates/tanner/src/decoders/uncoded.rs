//! The baseline: no decoding at all.

use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Decoded, Decoder, Error, Received};

use super::AnyDecoder;
use super::listing::Listing;
use crate::names::Entry;

pub(super) const LISTINGS: &[Listing] = &[Listing {
    entry: Entry {
        name: "none",
        about: "The hard decision, as an uncoded baseline",
        keys: &[],
        examples: &[],
    },
    build: |code, _| Ok(AnyDecoder::new(HardDecision(code.clone()))),
}];

/// Takes each bit as it was received. An erased bit stays undecided.
#[derive(Clone)]
struct HardDecision(Code);

impl Decoder for HardDecision {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Error::check_length(self.0.n(), received.len())?;
        let word = received.hard_decisions();
        let is_codeword = self.0.matrix().is_codeword(&word);
        Ok(Decoded::new(word, is_codeword).with_undecided(&received.erasures()))
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        Error::check_length(self.0.n(), batch.n())?;
        if batch.conditions().simd().is_scalar() {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        let matrix = self.0.matrix();
        for index in 0..batch.tiles() {
            let (hard, outcome) = (batch.tile(index)?.hard(), outcomes.tile_mut(index));
            outcome.ones_mut().copy_from_slice(hard.ones);
            let mut failed = hard.erased.iter().fold(0, |lanes, plane| lanes | plane);
            if failed != 0 {
                outcome.undecided_mut().copy_from_slice(hard.erased);
            }
            for check in 0..matrix.m() {
                if failed == u64::MAX {
                    break;
                }
                failed |= matrix.row(check).iter().fold(0, |sum, &j| sum ^ hard.ones[j as usize]);
            }
            outcome.mark_codewords(!failed);
        }
        Ok(())
    }

    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        let posteriors = received.llrs().iter().map(|&llr| llr.into()).collect();
        Ok(self.decode(received)?.with_posteriors(posteriors))
    }
}
