//! One frame in a circulant schedule: from received values to a word.

use tanner_core::Word;
use tanner_core::batch::LANES;

use super::blocks::Blocks;
use super::messages::Messages;
use super::words::Words;
use crate::lanes::Vector;
use crate::nodes::{CheckNode, Total, VariableNode};
use crate::scaling::Gains;
use crate::schedule::checks::Sweep;

/// The layers whose checks are tested before any bit is decided.
const FIRST_LAYERS: usize = 4;

pub(crate) struct Frame<N, M> {
    node: N,
    messages: M,
    words: Words,
}

impl<N: VariableNode, M: Messages<N>> Frame<N, M> {
    const LEN: usize = N::Message::LEN;

    pub(crate) fn new(blocks: &Blocks, node: N) -> Self {
        Self { node, messages: M::new(blocks, node), words: Words::new(blocks) }
    }

    /// Starts on a frame.
    #[inline(never)]
    pub(crate) fn load(&mut self, blocks: &Blocks, values: &[f32], gains: &Gains) {
        let (node, gains) = (self.node, *gains);
        node.zero().vectorize(
            #[inline(always)]
            move || {
                let (node, gains, mut padded) = (node, gains, [0.0; LANES]);
                for column in 0..blocks.columns.len() {
                    for strip in 0..blocks.z.div_ceil(Self::LEN) {
                        // The bits that H lacks count as erased.
                        let mut rest =
                            values.get(column * blocks.z + strip * Self::LEN..).unwrap_or_default();
                        if rest.len() < Self::LEN {
                            padded.fill(0.0);
                            padded[..rest.len()].copy_from_slice(rest);
                            rest = &padded;
                        }
                        let (message, signs) = node.channel(&rest[..Self::LEN], &gains);
                        self.messages.load(column, strip, message);
                        self.words.received.record::<N::Message>(column, strip, signs);
                    }
                }
            },
        );
    }

    pub(crate) fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        blocks: &Blocks,
        sweep: Sweep<'_, N::Message, C>,
    ) {
        self.messages.iterate(blocks, sweep);
    }

    /// Whether a check of the first layers fails however ties are broken. This costs far less than
    /// [`Self::decide`], and settles most iterations.
    #[inline(never)]
    pub(crate) fn surely_fails(&self, blocks: &Blocks) -> bool {
        self.node.zero().vectorize(
            #[inline(always)]
            || {
                for (index, layer) in blocks.layers.iter().enumerate().take(FIRST_LAYERS) {
                    let rows = blocks.rows(index);
                    for row in (0..rows).step_by(Self::LEN) {
                        let (mut odd, mut tied) = (0, 0);
                        for block in layer {
                            let bit = row + block.shift;
                            let bit = if bit < blocks.z { bit } else { bit - blocks.z };
                            let signs = self.node.decide(self.messages.totals(block.column, bit));
                            (odd, tied) = (odd ^ signs.negative, tied | signs.tied);
                        }
                        if ((odd & !tied).trailing_zeros() as usize) < Self::LEN.min(rows - row) {
                            return true;
                        }
                    }
                }
                false
            },
        )
    }

    /// Decides every bit, and tells whether they make a codeword.
    #[inline(never)]
    pub(crate) fn decide(&mut self, blocks: &Blocks) -> bool {
        self.node.zero().vectorize(
            #[inline(always)]
            || {
                for column in 0..blocks.columns.len() {
                    for strip in 0..blocks.z.div_ceil(Self::LEN) {
                        let signs =
                            self.node.decide(self.messages.totals(column, strip * Self::LEN));
                        self.words.totals.record::<N::Message>(column, strip, signs);
                    }
                }
                self.words.decide(blocks)
            },
        )
    }

    /// The ones and the undecided bits that [`Self::decide`] found.
    pub(crate) fn words(&self, blocks: &Blocks) -> [Word; 2] {
        self.words.to_words(blocks)
    }

    /// For each bit, the sum of its checks' messages and the first part of its total, in steps.
    #[inline(never)]
    pub(crate) fn sums(&self, blocks: &Blocks) -> Vec<[f64; 2]> {
        let z = blocks.z;
        let mut sums = vec![[0.0; 2]; blocks.columns.len() * z];
        self.node.zero().vectorize(
            #[inline(always)]
            || {
                for (strip, first) in (0..z).step_by(Self::LEN).enumerate() {
                    for (column, sums) in sums.chunks_exact_mut(z).enumerate() {
                        let totals = self.messages.totals(column, strip * Self::LEN).part(0);
                        for (sum, &total) in sums[first..].iter_mut().zip(totals.elements()) {
                            sum[1] = total.into();
                        }
                    }
                }
                for (index, layer) in blocks.layers.iter().enumerate() {
                    for (edge, block) in layer.iter().enumerate() {
                        let sums = &mut sums[block.column * z..][..z];
                        for (strip, first) in (0..z).step_by(Self::LEN).enumerate() {
                            let steps = self
                                .node
                                .in_steps(self.messages.message(blocks, index, strip, edge));
                            for (row, &steps) in (first..z).zip(steps.elements()) {
                                let bit = row + block.shift;
                                sums[if bit < z { bit } else { bit - z }][0] += steps.into();
                            }
                        }
                    }
                }
            },
        );
        sums.truncate(blocks.n());
        sums
    }
}
