//! Moves waiting frames into the idle lanes of a decoder.

use tanner_core::batch::{LANES, lanes_of};

use crate::lanes::{Plane, Vector};

/// Moves of the neighbouring lanes from `first` up, in order, to `lanes`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Moves {
    pub(crate) first: usize,
    pub(crate) lanes: u64,
}

impl Moves {
    /// Each lane, and the one that it is filled from.
    pub(crate) fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        lanes_of(self.lanes).zip(self.first..)
    }

    /// Makes the same moves in each plane.
    ///
    /// The bits slide left in stages, each by one binary digit of its distance. Distances never
    /// fall from one lane to the next, so no two bits meet, and all planes can move at once.
    #[inline(always)]
    pub(super) fn apply<P: Plane>(self, from: &[P], to: &mut [P]) {
        let digits = (8 * size_of::<P>()).ilog2() as usize;
        let mut arrivals = [P::default(); 6];
        for (rank, lane) in lanes_of(self.lanes).enumerate() {
            for (digit, arrivals) in arrivals[..digits].iter_mut().enumerate() {
                let covered = (lane - rank) >> digit;
                *arrivals = *arrivals | P::of((covered as u64 & 1) << (rank + (covered << digit)));
            }
        }
        for (to, &from) in to.iter_mut().zip(from) {
            let mut plane = from >> self.first as u32;
            for digit in (0..digits).rev() {
                plane = plane ^ (plane ^ plane << (1 << digit)) & arrivals[digit];
            }
            *to = *to ^ (*to ^ plane) & P::of(self.lanes);
        }
    }
}

/// [`Moves`], ready for a sweep over vectors.
#[derive(Clone, Copy)]
pub(crate) struct Inlet<V> {
    permutation: V,
    lanes: V,
}

impl<V: Vector> Inlet<V> {
    #[inline(always)]
    pub(crate) fn new(like: V, moves: Moves) -> Self {
        let mut sources = [0; LANES];
        moves.pairs().for_each(|(lane, source)| sources[lane] = source as u8);
        Self { permutation: like.permutation(&sources), lanes: like.lane_mask(moves.lanes) }
    }

    /// `to`, with the lanes that move from `from`.
    #[inline(always)]
    pub(crate) fn admit(self, from: V, to: V) -> V {
        to.blend(from.permute(self.permutation), self.lanes)
    }
}
