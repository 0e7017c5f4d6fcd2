//! Frames of a quasi-cyclic code one at a time, with a circulant across the lanes.

use tanner_core::batch::{Batch, LANES, Outcomes, lanes_of};
use tanner_core::{Conditions, Decoded, Error, Received};

use super::feed::Feed;
use super::{Engine, Rules, Tuned, signs_tell, write_lane};
use crate::arithmetic::{Arithmetic, Scale};
use crate::lanes::{Element, Gain, Lanes, Vector};
use crate::schedule::{Blocks, Circulants, Value, Words};
use crate::{Stop, Tie};

/// From this many edges up, one frame in the cache beats a frame in every lane out of it.
const MANY_EDGES: usize = 30_000;

type Number<P> = <Value<P> as Lanes>::Element;

impl Engine {
    /// Whether one frame can have a circulant across the lanes.
    pub(crate) fn has_circulants_for(&self, conditions: &Conditions) -> bool {
        let ties_follow_signs = self.rules.tie == Tie::Received && signs_tell(conditions);
        self.blocks.is_some() && self.is_tuned_for(conditions) && ties_follow_signs
    }

    /// Whether a batch too is faster that way, in vectors of `lanes` lanes.
    pub(super) fn prefers_circulants(&self, conditions: &Conditions, lanes: usize) -> bool {
        let fills = self.blocks.as_ref().is_some_and(|blocks| blocks.filling(lanes) >= 0.75);
        fills && self.graph.edges() >= MANY_EDGES && self.has_circulants_for(conditions)
    }

    pub(crate) fn decode_by_circulants<P: Tuned>(
        &mut self,
        arithmetic: P::Arithmetic,
        received: &Received,
    ) -> Result<Decoded, Error> {
        let (n, len) = (self.graph.n(), Value::<P>::LEN);
        Error::check_length(n, received.len())?;
        let blocks = self.blocks.as_deref().expect("the caller asked whether there are circulants");
        let (frame, channel) = self.single.get(|| {
            (Frame::<P>::new(blocks, &arithmetic), vec![Number::<P>::default(); padded(blocks)])
        });
        let scale = arithmetic.zero().vectorize(
            #[inline(always)]
            || {
                let scale = self.rules.scaling.of_frame(received.conditions(), received.values());
                let gains = [Gain::<Value<P>>::from_f64(scale.gain); LANES];
                let (whole, rest) = received.values().split_at(n / len * len);
                let mut last = [0.0; LANES];
                last[..rest.len()].copy_from_slice(rest);
                let strips = whole.chunks_exact(len).chain([&last[..len]]);
                for (messages, values) in channel.chunks_exact_mut(len).zip(strips) {
                    messages.copy_from_slice(arithmetic.channel(values, &gains).elements());
                }
                scale
            },
        );
        Ok(frame.decode(blocks, &self.rules, arithmetic, scale, channel))
    }

    pub(super) fn decode_batch_by_circulants<P: Tuned>(
        &mut self,
        arithmetic: P::Arithmetic,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let (n, zero) = (self.graph.n(), arithmetic.zero());
        let blocks = self.blocks.as_deref().expect("the caller asked whether there are circulants");
        let (frame, feed, channels) = self.batch.get(|| {
            let channels = vec![Number::<P>::default(); Value::<P>::LEN * padded(blocks)];
            (Frame::<P>::new(blocks, &arithmetic), Feed::new(zero, n), channels)
        });
        feed.rewind();
        while feed.advance(batch, &self.rules.scaling, zero)? {
            feed.convert(&arithmetic, batch.tile(feed.tile)?.rows());
            zero.vectorize(
                #[inline(always)]
                || transpose(zero, &feed.messages, channels, padded(blocks)),
            );
            for source in lanes_of(std::mem::take(&mut feed.waiting)) {
                let (scale, channel) = (feed.scales[source], &channels[source * padded(blocks)..]);
                let decoded = frame.decode(blocks, &self.rules, arithmetic, scale, channel);
                let (outcome, lane) = (outcomes.tile_mut(feed.tile), feed.first + source);
                outcome.iterations_mut()[lane] = decoded.iterations();
                outcome.mark_codewords(u64::from(decoded.is_codeword()) << lane);
                zero.vectorize(
                    #[inline(always)]
                    || {
                        if !decoded.word().is_zero() {
                            write_lane(decoded.word(), outcome.ones_mut(), lane);
                        }
                        if !decoded.undecided().is_zero() {
                            write_lane(decoded.undecided(), outcome.undecided_mut(), lane);
                        }
                    },
                );
            }
        }
        Ok(())
    }
}

/// The frame being decoded.
struct Frame<P: Tuned> {
    circulants: P::Circulants,
    words: Words,
}

impl<P: Tuned> Frame<P> {
    fn new(blocks: &Blocks, arithmetic: &P::Arithmetic) -> Self {
        Self { circulants: Circulants::new(blocks, arithmetic), words: Words::new(blocks) }
    }

    /// Decodes the frame whose channel messages, [`padded`], begin `channel`.
    fn decode(
        &mut self,
        blocks: &Blocks,
        rules: &Rules,
        mut arithmetic: P::Arithmetic,
        scale: Scale,
        channel: &[Number<P>],
    ) -> Decoded {
        (0..Value::<P>::LEN).for_each(|lane| arithmetic.enter(lane, scale));
        let (zero, mut iterations) = (arithmetic.zero(), 0);
        zero.vectorize(
            #[inline(always)]
            || {
                self.circulants.load(channel);
                self.words.load(zero, channel);
            },
        );
        let is_codeword = loop {
            zero.vectorize(
                #[inline(always)]
                || self.circulants.iterate(blocks, arithmetic, iterations == 0, &mut self.words),
            );
            iterations += 1;
            if iterations == rules.iterations {
                break self.words.is_codeword(blocks);
            }
            if rules.stop == Stop::Codeword && self.words.is_codeword(blocks) {
                break true;
            }
        };
        let [ones, undecided] = self.words.to_words();
        Decoded::new(ones, is_codeword).with_undecided(&undecided).with_iterations(iterations)
    }
}

/// The room for a frame's channel messages, with zeros up to a strip past its last block. It is an odd multiple of 64, so that
/// neighbouring frames do not compete for one set of the cache.
fn padded(blocks: &Blocks) -> usize {
    ((blocks.width().div_ceil(LANES) + 1) | 1) * LANES
}

/// Turns a vector for each bit into a run of elements for each lane, `stride` apart.
#[inline(always)]
fn transpose<V: Vector>(zero: V, bits: &[V], frames: &mut [V::Element], stride: usize) {
    let mut squares = [[zero; LANES]; 2];
    let [mut from, mut to] = squares.each_mut();
    for (index, square) in bits.chunks(V::LEN).enumerate() {
        from[..square.len()].copy_from_slice(square);
        from[square.len()..V::LEN].fill(zero);
        for _ in 0..V::LEN.ilog2() {
            for row in 0..V::LEN / 2 {
                (to[2 * row], to[2 * row + 1]) = from[row].interleave(from[row + V::LEN / 2]);
            }
            (from, to) = (to, from);
        }
        for (frame, row) in frames.chunks_exact_mut(stride).zip(&*from) {
            frame[index * V::LEN..][..V::LEN].copy_from_slice(row.elements());
        }
    }
}
