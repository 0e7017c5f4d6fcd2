//! Turns the tiles of a batch into channel messages, and loads those into the lanes of a decoder.

use tanner_core::batch::{Batch, LANES, Row, lanes_of};
use tanner_core::{Error, Word};

use super::settings::Settings;
use crate::lanes::{Plane, Vector};
use crate::nodes::VariableNode;
use crate::scaling::{Census, Gains, Scale};
use crate::schedule::frames::{Inlet, Moves, Planes};

/// Holds one *group* of frames at a time: as many neighbouring lanes of a tile as a vector has.
pub(super) struct Feed<V: Vector> {
    /// The channel's message for each bit.
    channel: Vec<V>,
    /// What each bit becomes if its total is tied.
    pub(super) on_tie: Planes<V::Plane>,
    /// The lanes whose frames have not been taken.
    waiting: u64,
    /// The group's tile, and its first lane there.
    pub(super) tile: usize,
    pub(super) first: usize,
    /// The scale of each frame of that tile.
    pub(super) scales: [Scale; LANES],
    census: Census,
    /// The number in the batch of the first frame of the group to come.
    next: usize,
}

impl<V: Vector> Feed<V> {
    pub(super) fn new(zero: V, n: usize) -> Self {
        let (channel, on_tie, scales) =
            (vec![zero; n], Planes::new(n), [Scale::new(1.0, 1.0); LANES]);
        let (waiting, tile, first, census, next) = Default::default();
        Self { channel, on_tie, waiting, tile, first, scales, census, next }
    }

    pub(super) fn rewind(&mut self) {
        (self.waiting, self.next) = (0, 0);
    }

    /// If no frame is waiting, moves on to a group that has one, and tells whether it did. The
    /// messages stay those of the old group until [`Self::renew`].
    pub(super) fn advance(
        &mut self,
        settings: &Settings,
        batch: &mut Batch<'_>,
    ) -> Result<bool, Error> {
        let conditions = batch.conditions();
        while self.waiting == 0 && self.next < batch.tiles() * LANES {
            (self.tile, self.first) = (self.next / LANES, self.next % LANES);
            self.next += V::LEN;
            let tile = batch.tile(self.tile)?;
            if self.first == 0 {
                self.scales = settings.scaling.of_tile(&conditions, tile.rows(), &mut self.census);
            }
            self.waiting = tile.lanes() >> self.first & V::ALL;
            if self.waiting != 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes waiting frames for as many as possible of the `idle` lanes. They must be neighbours,
    /// so the frames after a gap wait for the next call.
    pub(super) fn take(&mut self, idle: u64) -> Moves {
        let first = self.waiting.trailing_zeros() % u64::BITS;
        let count = (self.waiting >> first).trailing_ones().min(idle.count_ones());
        self.waiting &= u64::MAX.unbounded_shl(first + count);
        let lanes = lanes_of(idle).take(count as usize).fold(0, |lanes, lane| lanes | 1 << lane);
        Moves { first: first as usize, lanes }
    }

    /// Copies the messages of some frames to their lanes of `inputs`.
    #[inline(never)]
    pub(super) fn load(&self, moves: Moves, inputs: &mut [V]) {
        let Some(&like) = inputs.first() else { return };
        like.vectorize(
            #[inline(always)]
            move || {
                let inlet = Inlet::new(like, moves);
                for (input, &message) in inputs.iter_mut().zip(&self.channel) {
                    *input = inlet.admit(message, *input);
                }
            },
        );
    }

    /// Loads the last frames of the old group, makes the messages of the new one, and loads the
    /// first frames of that.
    pub(super) fn renew(
        &mut self,
        node: impl VariableNode<Message = V>,
        settings: &Settings,
        batch: &mut Batch<'_>,
        moves: [Moves; 2],
        inputs: &mut [V],
    ) -> Result<(), Error> {
        let (conditions, tile) = (batch.conditions(), batch.tile(self.tile)?);
        self.convert(node, tile.rows(), moves, inputs);
        if !settings.ties_follow_llr_signs(&conditions) {
            for lane in lanes_of(tile.lanes() >> self.first & V::ALL) {
                let source = self.first + lane;
                let on_tie = settings.on_tie(tile.n(), tile.key(source), || {
                    let hard = tile.hard();
                    [hard.ones, hard.erased].map(|planes| Word::from_planes(planes, source))
                });
                self.on_tie.set_lane(lane, &on_tie);
            }
        }
        Ok(())
    }

    /// Quantises the new group and loads both in one pass over the bits, since memory is the bottleneck.
    #[inline(never)]
    fn convert(
        &mut self,
        node: impl VariableNode<Message = V>,
        rows: &[Row],
        [old, new]: [Moves; 2],
        inputs: &mut [V],
    ) {
        let (gains, first) = (Gains::new(&self.scales[self.first..]), self.first);
        node.zero().vectorize(
            #[inline(always)]
            move || {
                let (node, gains, first) = (node, gains, first.min(LANES - V::LEN));
                let (old, new) = (Inlet::new(node.zero(), old), Inlet::new(node.zero(), new));
                let ties = self.on_tie.ones.iter_mut().zip(&mut *self.on_tie.undecided);
                let bits = inputs.iter_mut().zip(&mut self.channel).zip(rows);
                for (((input, channel), row), (one, erased)) in bits.zip(ties) {
                    let (message, signs) = node.channel(&row[first..][..V::LEN], &gains);
                    *input = new.admit(message, old.admit(*channel, *input));
                    (*channel, *one, *erased) =
                        (message, Plane::of(signs.negative), Plane::of(signs.tied));
                }
            },
        );
    }
}
