//! Maximum likelihood on the syndrome trellis: Wolf, "Efficient maximum likelihood decoding of
//! linear block codes using a trellis".

mod sections;
mod viterbi;

use std::sync::Arc;

use tanner_core::batch::{Batch, Outcomes, lanes_of};
use tanner_core::with_simd;

use crate::checks::{Checks, word_of};
use crate::soft::Soft;
use crate::{Code, Decoded, Decoder, Error, Received, Word};
use sections::Trellis;
use viterbi::Input;

/// A finite loss is held to this, so that no sum of them overflows.
const MAX_LOSS: f32 = 1e34;

/// The options of [`MaximumLikelihood`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MaximumLikelihoodOptions {
    early_exit: bool,
}

impl MaximumLikelihoodOptions {
    /// Skips the search when the hard decision is a codeword. Only the count of branches changes.
    #[must_use]
    pub fn early_exit(self, early_exit: bool) -> Self {
        Self { early_exit }
    }
}

/// Finds the most likely codeword, by a Viterbi search of the code's minimal trellis.
///
/// The trellis has at most 2^min(k, n-k) states at a position, so codes of high and of low rate
/// both suit. The decoder counts its `branches`. A batch runs with a frame to a lane.
#[derive(Clone, Debug)]
pub struct MaximumLikelihood {
    trellis: Arc<Trellis>,
    early_exit: bool,
    checks: Checks,
    soft: Soft,
    /// For each choice in the trellis, the lanes in which the branch labelled 1 won.
    chosen: Vec<u16>,
}

/// What turns the result of a frame's search into its outcome.
struct Pending {
    undecided: Word,
    erased: Word,
}

impl MaximumLikelihood {
    /// Refuses a code longer than 4,096, or whose trellis has more than 2^20 states at a position
    /// or 2^25 in all.
    pub fn new(code: &Code, options: MaximumLikelihoodOptions) -> Result<Self, Error> {
        let (checks, n) = (Checks::new(code)?, code.n());
        let shortened = code.puncturing().shortened().iter().map(|&j| word_of(n, [j]));
        Ok(Self {
            trellis: Arc::new(Trellis::new(n, checks.rows().iter().cloned().chain(shortened))?),
            early_exit: options.early_exit,
            checks,
            soft: Soft::new(n),
            chosen: Vec::new(),
        })
    }

    fn read(&mut self, received: &Received) -> Result<(Input, Pending), Error> {
        self.soft.load(received)?;
        self.checks.erase(&self.soft.erased);
        // Ties follow the hard decision, so an erased bit needs a value that does not favour 0.
        let mut hard = self.soft.hard.clone();
        self.checks.fill(&mut hard);
        let losses = received.values().iter().map(|&value| {
            let loss = if value.is_finite() { value.abs().min(MAX_LOSS) } else { f32::INFINITY };
            if value < 0.0 { [loss, 0.0] } else { [0.0, loss] }
        });
        let (undecided, erased) = (self.checks.undecided().clone(), self.soft.erased.clone());
        Ok((Input { losses: losses.collect(), hard }, Pending { undecided, erased }))
    }

    /// Whether the frame last read needs no search.
    fn exits_early(&self) -> bool {
        self.early_exit && self.checks.pass(&self.soft.hard)
    }
}

impl Pending {
    fn finish(&self, input: Input, found: Option<Word>, branches: u64) -> Decoded {
        match found {
            Some(word) => Decoded::new(word, true).with_undecided(&self.undecided),
            None => Decoded::new(input.hard, false).with_undecided(&self.erased),
        }
        .with_counters([branches])
    }

    fn finish_early(&self, input: Input) -> Decoded {
        Decoded::new(input.hard, true).with_undecided(&self.undecided).with_counters([0])
    }
}

impl Decoder for MaximumLikelihood {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let (input, pending) = self.read(received)?;
        if self.exits_early() {
            return Ok(pending.finish_early(input));
        }
        let found = viterbi::search(&self.trellis, &input, &mut self.chosen);
        Ok(pending.finish(input, found, self.trellis.branches))
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let level = batch.conditions().simd();
        if level.is_scalar() {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        for index in 0..batch.tiles() {
            let (tile, outcome) = (batch.tile(index)?, outcomes.tile_mut(index));
            let (mut inputs, mut waiting) = (Vec::new(), Vec::new());
            for lane in lanes_of(tile.lanes()) {
                let (input, pending) = self.read(&tile.frame(lane))?;
                if self.exits_early() {
                    outcome.set_frame(lane, &pending.finish_early(input))?;
                } else {
                    inputs.push(input);
                    waiting.push((lane, pending));
                }
            }
            let (trellis, chosen) = (&*self.trellis, &mut self.chosen);
            let words =
                with_simd!(level, simd => viterbi::search_lanes(simd, trellis, &inputs, chosen));
            for (((lane, pending), input), found) in waiting.into_iter().zip(inputs).zip(words) {
                outcome.set_frame(lane, &pending.finish(input, found, trellis.branches))?;
            }
        }
        Ok(())
    }

    fn counters(&self) -> &'static [&'static str] {
        &["branches"]
    }
}
