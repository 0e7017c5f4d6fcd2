//! Turns the tiles of a batch into channel messages, one vector of frames at a time, and pours them
//! into the lanes of a decoder.

use tanner_core::Error;
use tanner_core::batch::{Batch, LANES, Row};

use crate::arithmetic::{Arithmetic, Census, Scale, Scaling};
use crate::lanes::{Element, Gain, Moves, Vector};
use crate::schedule::Decisions;

/// Frames of the feed that are to enter some lanes of the decoder.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) moves: Moves,
    pub(super) lanes: u64,
}

/// The group of frames that is next to be decoded: some neighbouring lanes of one tile.
pub(super) struct Feed<V> {
    /// The channel message of each bit.
    pub(super) messages: Vec<V>,
    /// The scale of the frame in each lane of `messages`.
    pub(super) scales: [Scale; LANES],
    /// The lanes of `messages` whose frames have not been taken.
    pub(super) waiting: u64,
    pub(super) tile: usize,
    /// The lane in the tile of the group's first frame.
    pub(super) first: usize,
    /// The number in the batch of the first frame of the group to come.
    next: usize,
}

impl<V: Vector> Feed<V> {
    pub(super) fn new(zero: V, n: usize) -> Self {
        let scales = [Scale::default(); LANES];
        Self { messages: vec![zero; n], scales, waiting: 0, tile: 0, first: 0, next: 0 }
    }

    pub(super) fn rewind(&mut self) {
        (self.waiting, self.next) = (0, 0);
    }

    /// If no frame is waiting, moves on to a group that has one, and tells whether it did. The
    /// messages stay those of the old group until [`Self::convert`] or [`Self::renew`].
    pub(super) fn advance(
        &mut self,
        batch: &mut Batch<'_>,
        scaling: &Scaling,
        like: V,
    ) -> Result<bool, Error> {
        while self.waiting == 0 && self.next < batch.tiles() * LANES {
            (self.tile, self.first) = (self.next / LANES, self.next % LANES);
            self.next += V::LEN;
            let common = scaling.common(&batch.conditions());
            let tile = batch.tile(self.tile)?;
            self.waiting = tile.lanes() >> self.first & u64::MAX >> (LANES - V::LEN);
            if self.waiting != 0 {
                match common {
                    Some(scale) => self.scales.fill(scale),
                    None => self.measure(tile.rows(), scaling, like),
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn measure(&mut self, rows: &[Row], scaling: &Scaling, like: V) {
        let mut censuses = [Census::default(); LANES];
        like.vectorize(
            #[inline(always)]
            || {
                for row in rows {
                    for (census, &value) in censuses.iter_mut().zip(&row[self.first..][..V::LEN]) {
                        census.count(value);
                    }
                }
            },
        );
        self.scales = censuses.map(|census| scaling.own(census));
    }

    /// The channel message that each row of the tile gives the group.
    fn converter<A: Arithmetic<Value = V>>(
        &self,
        arithmetic: A,
    ) -> impl Fn(&Row) -> V + Copy + use<A, V> {
        let gains = self.scales.map(|scale| Gain::<V>::from_f64(scale.gain));
        let first = self.first;
        #[inline(always)]
        move |row| arithmetic.channel(&row[first.min(LANES - V::LEN)..][..V::LEN], &gains)
    }

    /// Makes the group's messages from the `rows` of its tile.
    pub(super) fn convert<A: Arithmetic<Value = V>>(&mut self, arithmetic: &A, rows: &[Row]) {
        let channel = self.converter(*arithmetic);
        arithmetic.zero().vectorize(
            #[inline(always)]
            move || {
                for (message, row) in self.messages.iter_mut().zip(rows) {
                    *message = channel(row);
                }
            },
        );
    }

    /// Writes the messages of `entry` to its lanes of `inputs`, and records the signs of all lanes.
    pub(super) fn pour(&self, entry: Entry, inputs: &mut [V], signs: &mut Decisions<V::Plane>) {
        let Some(&like) = inputs.first().filter(|_| entry.lanes != 0) else { return };
        like.vectorize(
            #[inline(always)]
            move || {
                let (inlet, slots) = (Inlet::new(like, entry), signs.slots(0..inputs.len()));
                for ((input, message), slot) in inputs.iter_mut().zip(&self.messages).zip(slots) {
                    *input = inlet.admit(message, *input);
                    slot.record(input.signs());
                }
            },
        );
    }

    /// Pours from the old group, converts the new one, and pours from that.
    /// Fetching the numbers takes longer than working on them, so where the registers allow it this
    /// is one sweep.
    pub(super) fn renew<A: Arithmetic<Value = V>>(
        &mut self,
        arithmetic: &A,
        rows: &[Row],
        [old, new]: [Entry; 2],
        inputs: &mut [V],
        signs: &mut Decisions<V::Plane>,
    ) {
        if !V::IS_ONE_REGISTER {
            self.pour(old, inputs, signs);
            self.convert(arithmetic, rows);
            return self.pour(new, inputs, signs);
        }
        let (like, channel) = (arithmetic.zero(), self.converter(*arithmetic));
        let messages = self.messages.iter_mut().zip(rows);
        like.vectorize(
            #[inline(always)]
            move || {
                let (old, new) = (Inlet::new(like, old), Inlet::new(like, new));
                let (channel, slots) = (channel, signs.slots(0..inputs.len()));
                for ((input, (message, row)), slot) in inputs.iter_mut().zip(messages).zip(slots) {
                    let with_old = old.admit(message, *input);
                    *message = channel(row);
                    *input = new.admit(message, with_old);
                    slot.record(input.signs());
                }
            },
        );
    }
}

/// An [`Entry`], ready for a sweep.
struct Inlet<V> {
    moves: Moves,
    replaced: V,
}

impl<V: Vector> Inlet<V> {
    #[inline(always)]
    fn new(like: V, entry: Entry) -> Self {
        Self { moves: entry.moves, replaced: like.clearing(!entry.lanes) }
    }

    #[inline(always)]
    fn admit(&self, message: &V, input: V) -> V {
        input.xor(input.xor(message.moved(&self.moves)).and(self.replaced))
    }
}
