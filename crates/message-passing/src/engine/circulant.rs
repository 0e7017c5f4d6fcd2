//! Frames of a quasi-cyclic code one at a time, with a circulant across the lanes.

use std::sync::Arc;

use tanner_core::batch::{Batch, LANES, Outcomes, lanes_of};
use tanner_core::internal::Aligned;
use tanner_core::{Conditions, Decoded, Error, with_simd};

use super::posteriors::posteriors;
use super::runner::Nodes;
use super::settings::Settings;
use crate::lanes::{FRAMES_AT_ONCE, Vector, frames_of, planes_of};
use crate::nodes::{CheckNode, VariableNode};
use crate::options::Stop;
use crate::scaling::Gains;
use crate::schedule::circulant::{Blocks, Frame, Messages};

pub(super) struct Circulants<N: VariableNode, C, M> {
    blocks: Arc<Blocks>,
    settings: Settings,
    nodes: Nodes<N, C>,
    frame: Frame<N, M>,
    /// Some frames of a tile, one after another.
    values: Aligned<f32>,
}

impl<N: VariableNode, C: CheckNode<N::Message>, M: Messages<N>> Circulants<N, C, M> {
    pub(super) fn new(blocks: Arc<Blocks>, settings: Settings, variable: N, check: &C) -> Self {
        let nodes = Nodes::new(variable, check, blocks.longest_row(), || {
            blocks.edge_numbers(N::Message::LEN)
        });
        Self {
            frame: Frame::new(&blocks, variable),
            values: Aligned::default(),
            nodes,
            blocks,
            settings,
        }
    }

    pub(super) fn decode(
        &mut self,
        conditions: &Conditions,
        values: &[f32],
        with_posteriors: bool,
    ) -> Decoded {
        let (blocks, frame) = (&*self.blocks, &mut self.frame);
        let scale = self.settings.scaling.of_frame(conditions, values);
        (0..N::Message::LEN).for_each(|lane| self.nodes.check.enter(lane, scale));
        frame.load(blocks, values, &Gains::new(&[scale]));
        let mut iterations = 0;
        let is_codeword = loop {
            let fresh = if iterations == 0 { u64::MAX } else { 0 };
            frame.iterate(blocks, self.nodes.sweep(fresh, |_| iterations));
            iterations += 1;
            if iterations == self.settings.iterations {
                break frame.decide(blocks);
            }
            if self.settings.stop == Stop::Codeword
                && !frame.surely_fails(blocks)
                && frame.decide(blocks)
            {
                break true;
            }
        };
        let [ones, undecided] = frame.words(blocks);
        let decoded =
            Decoded::new(ones, is_codeword).with_undecided(&undecided).with_iterations(iterations);
        if !with_posteriors {
            return decoded;
        }
        let posteriors = posteriors(
            self.nodes.variable,
            values,
            scale,
            &frame.sums(blocks),
            Some(decoded.word()),
        );
        decoded.with_posteriors(posteriors)
    }

    pub(super) fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let (conditions, with_posteriors) = (batch.conditions(), outcomes.wants_posteriors());
        let mut room = std::mem::take(&mut self.values);
        decode_in_turn(batch, outcomes, &mut room, &mut |values| {
            self.decode(&conditions, values, with_posteriors)
        })?;
        self.values = room;
        Ok(())
    }
}

/// Passes the values of each frame to `decode`, and records the results. `values` is room to work in.
fn decode_in_turn(
    batch: &mut Batch<'_>,
    outcomes: &mut Outcomes,
    values: &mut Aligned<f32>,
    decode: &mut dyn FnMut(&[f32]) -> Decoded,
) -> Result<(), Error> {
    let (conditions, n) = (batch.conditions(), batch.n());
    // An odd number of cache lines apart, so that the frames do not compete for one set of the cache.
    let stride = (n.div_ceil(16) | 1) * 16;
    values.reuse(FRAMES_AT_ONCE * stride);
    for index in 0..batch.tiles() {
        let (tile, outcome) = (batch.tile(index)?, outcomes.tile_mut(index));
        let mut frames = Vec::with_capacity(LANES);
        for first in (0..LANES).step_by(FRAMES_AT_ONCE) {
            let lanes = tile.lanes() >> first & !(u64::MAX << FRAMES_AT_ONCE);
            if lanes != 0 {
                with_simd!(conditions.simd(), simd => frames_of(simd, tile.rows(), first, values));
            }
            for frame in lanes_of(lanes) {
                let decoded = decode(&values[frame * stride..][..n]);
                frames.push((first + frame, decoded));
            }
        }
        for (lane, decoded) in &frames {
            outcome.iterations_mut()[*lane] = decoded.iterations();
            outcome.mark_codewords(u64::from(decoded.is_codeword()) << lane);
            if let Some(posteriors) = decoded.posteriors() {
                outcome.set_posteriors(*lane, posteriors.to_vec());
            }
        }
        let ones: Vec<_> = frames.iter().map(|(lane, decoded)| (*lane, decoded.word())).collect();
        with_simd!(conditions.simd(), simd => planes_of(simd, &ones, outcome.ones_mut()));
        let undecided = frames.iter().map(|(lane, decoded)| (*lane, decoded.undecided()));
        let undecided: Vec<_> = undecided.filter(|(_, word)| !word.is_zero()).collect();
        if !undecided.is_empty() {
            with_simd!(conditions.simd(), simd => planes_of(simd, &undecided, outcome.undecided_mut()));
        }
    }
    Ok(())
}
