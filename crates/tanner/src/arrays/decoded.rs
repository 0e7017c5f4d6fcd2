//! The outcome of many frames, given a field at a time.

use tanner_core::batch::{LANES, Outcomes, TileOutcome};

use super::layout::unpack;
use super::sending::check_room;
use crate::{Decoded, Delivered, Error};

/// What [`Input::decode`](super::Input::decode) made of some frames. Their positions are those of each
/// code block in turn.
#[derive(Clone, Debug)]
pub struct DecodedFrames {
    pub(super) n: usize,
    pub(super) len: usize,
    pub(super) store: Store,
}

#[derive(Clone, Debug)]
pub(super) enum Store {
    /// Frames of a plain code, as the decoder left them.
    Tiles(Outcomes),
    Frames(Vec<Delivered>),
}

impl DecodedFrames {
    /// The number of frames.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no frames.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Writes each frame's bits at these positions. An undecided bit is 0.
    pub fn bits(&self, positions: &[usize], out: &mut [u8]) -> Result<(), Error> {
        let plane = |tile: &TileOutcome, j: usize| tile.ones()[j] & !undecided(tile, j);
        self.write(positions, out, plane, |frame| frame.word().blocks())
    }

    /// Writes whether each frame's bits at these positions were left undecided.
    pub fn undecided(&self, positions: &[usize], out: &mut [u8]) -> Result<(), Error> {
        self.write(positions, out, undecided, |frame| frame.undecided().blocks())
    }

    /// Whether the decoder ended on a codeword, in each code block of the frame.
    pub fn is_codeword(&self) -> Vec<bool> {
        self.each(is_codeword, |frame| frame.frame().is_codeword())
    }

    /// Whether each frame [passes](Delivered::passed) its link's checks.
    pub fn passed(&self) -> Vec<bool> {
        self.each(is_codeword, Delivered::passed)
    }

    /// The iterations of each frame.
    pub fn iterations(&self) -> Vec<u32> {
        self.each(|tile, lane| tile.iterations()[lane], |frame| frame.frame().iterations())
    }

    /// Each frame's value of one of the decoder's [counters](crate::Decoder::counters). Panics past
    /// the last, as indexing does.
    pub fn counter(&self, index: usize) -> Vec<u64> {
        self.each(
            |tile, lane| tile.counters()[index][lane],
            |frame| frame.frame().counters()[index],
        )
    }

    /// The posteriors of every position of each frame in turn, if they were
    /// [asked for](super::Input::posteriors).
    pub fn posteriors(&self) -> Option<Vec<f64>> {
        let Store::Frames(frames) = &self.store else { return None };
        let each = frames.iter().map(|frame| frame.frame().posteriors());
        Some(each.collect::<Option<Vec<_>>>()?.concat())
    }

    fn each<T>(
        &self,
        of_lane: impl Fn(&TileOutcome, usize) -> T,
        of_frame: impl Fn(&Delivered) -> T,
    ) -> Vec<T> {
        match &self.store {
            Store::Tiles(tiles) => (0..self.len)
                .map(|frame| of_lane(tiles.tile(frame / LANES), frame % LANES))
                .collect(),
            Store::Frames(frames) => frames.iter().map(of_frame).collect(),
        }
    }

    fn write(
        &self,
        positions: &[usize],
        out: &mut [u8],
        plane: impl Fn(&TileOutcome, usize) -> u64,
        blocks: impl Fn(&Decoded) -> &[u64],
    ) -> Result<(), Error> {
        check_room(self.n, self.len, positions, out)?;
        let width = positions.len().max(1);
        match &self.store {
            Store::Tiles(tiles) => {
                for (index, out) in out.chunks_mut(LANES * width).enumerate() {
                    let tile = tiles.tile(index);
                    unpack(&Vec::from_iter(positions.iter().map(|&j| plane(tile, j))), out);
                }
            }
            Store::Frames(frames) => {
                for (frame, out) in frames.iter().zip(out.chunks_mut(width)) {
                    let blocks = blocks(frame.frame());
                    for (bit, j) in out.iter_mut().zip(positions) {
                        *bit = (blocks[j / 64] >> (j % 64)) as u8 & 1;
                    }
                }
            }
        }
        Ok(())
    }
}

fn undecided(tile: &TileOutcome, position: usize) -> u64 {
    tile.undecided().map_or(0, |planes| planes[position])
}

fn is_codeword(tile: &TileOutcome, lane: usize) -> bool {
    tile.codewords() >> lane & 1 == 1
}
