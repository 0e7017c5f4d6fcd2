//! Turns the tiles of a batch into channel messages, one vector of frames at a time.

use tanner_core::Error;
use tanner_core::batch::{Batch, LANES, Row};

use crate::arithmetic::{Arithmetic, Census, Scale, Scaling};
use crate::lanes::{Element, Gain, Lanes};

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

impl<V: Lanes> Feed<V> {
    pub(super) fn new(zero: V, n: usize) -> Self {
        let scales = [Scale::default(); LANES];
        Self { messages: vec![zero; n], scales, waiting: 0, tile: 0, first: 0, next: 0 }
    }

    pub(super) fn rewind(&mut self) {
        (self.waiting, self.next) = (0, 0);
    }

    /// Moves on until a frame is waiting, and tells whether one is.
    pub(super) fn advance<A: Arithmetic<Value = V>>(
        &mut self,
        batch: &mut Batch<'_>,
        scaling: &Scaling,
        arithmetic: &A,
    ) -> Result<bool, Error> {
        while self.waiting == 0 && self.next < batch.tiles() * LANES {
            (self.tile, self.first) = (self.next / LANES, self.next % LANES);
            self.next += V::LEN;
            let common = scaling.common(&batch.conditions());
            let tile = batch.tile(self.tile)?;
            self.waiting = tile.lanes() >> self.first & u64::MAX >> (LANES - V::LEN);
            if self.waiting != 0 {
                let rows = tile.rows();
                match common {
                    Some(scale) => self.scales.fill(scale),
                    None => self.measure(rows, scaling, arithmetic.zero()),
                }
                self.convert(rows, arithmetic);
            }
        }
        Ok(self.waiting != 0)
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

    fn convert<A: Arithmetic<Value = V>>(&mut self, rows: &[Row], arithmetic: &A) {
        let gains = self.scales.map(|scale| Gain::<V>::from_f64(scale.gain));
        arithmetic.zero().vectorize(
            #[inline(always)]
            || {
                let (arithmetic, first) = (*arithmetic, self.first.min(LANES - V::LEN));
                for (message, row) in self.messages.iter_mut().zip(rows) {
                    *message = arithmetic.channel(&row[first..][..V::LEN], &gains);
                }
            },
        );
    }
}
