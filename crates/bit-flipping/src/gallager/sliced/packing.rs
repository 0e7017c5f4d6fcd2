//! Moves frames between their tiles and the 64-bit words of a vector.
//!
//! One pass over a tile's planes moves any set of its lanes, provided that all are rotated alike.

use tanner_core::batch::lanes_of;

/// Some frames of one tile.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frames {
    pub(super) tile: usize,
    pub(super) lanes: u64,
}

impl Frames {
    pub(super) fn count(&self) -> usize {
        self.lanes.count_ones() as usize
    }
}

/// Frames that lie in one word of a vector, rotated to the left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub(super) frames: Frames,
    pub(super) word: usize,
    rotation: u32,
}

impl Placement {
    pub(super) fn whole(frames: Frames, word: usize) -> Self {
        Self { frames, word, rotation: 0 }
    }

    /// The bits of the word that these frames take.
    #[inline(always)]
    pub(super) fn bits(&self) -> u64 {
        self.frames.lanes.rotate_left(self.rotation)
    }

    /// Those of the frames that lie at these bits of the word.
    #[inline(always)]
    pub(super) fn among(&self, bits: u64) -> Self {
        let lanes = self.frames.lanes & bits.rotate_right(self.rotation);
        Self { frames: Frames { lanes, ..self.frames }, ..*self }
    }

    /// Each frame's lane in its tile, and its bit in the word.
    #[inline(always)]
    pub(super) fn lanes(&self) -> impl Iterator<Item = (usize, usize)> {
        lanes_of(self.frames.lanes).map(|lane| (lane, (lane + self.rotation as usize) % 64))
    }

    /// Adds these frames of a tile's planes to a word's planes.
    #[inline(always)]
    pub(super) fn add_to_word(&self, tile: &[u64], word: &mut [u64]) {
        add_rotated(tile, self.frames.lanes, self.rotation, word);
    }

    /// Adds these frames of a word's planes to their tile's planes.
    #[inline(always)]
    pub(super) fn add_to_tile(&self, word: &[u64], tile: &mut [u64]) {
        add_rotated(word, self.bits(), 64 - self.rotation, tile);
    }
}

#[inline(always)]
fn add_rotated(from: &[u64], mask: u64, rotation: u32, to: &mut [u64]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to ^= (from & mask).rotate_left(rotation);
    }
}

/// Takes frames from `waiting` until they fill this many words, or none is left.
#[inline(always)]
pub(super) fn pack(waiting: &mut Vec<Frames>, words: usize, placements: &mut Vec<Placement>) {
    placements.clear();
    for word in 0..words {
        let mut free = u64::MAX;
        while free != 0
            && let Some(frames) = waiting.pop()
        {
            let (mut most, mut best) = (0, 0);
            for rotation in 0..64 {
                let fitting = (frames.lanes.rotate_left(rotation) & free).count_ones() as usize;
                if fitting > most {
                    (most, best) = (fitting, rotation);
                }
                if most == frames.count() {
                    break;
                }
            }
            let placement = Placement { frames, word, rotation: best }.among(free);
            free &= !placement.bits();
            placements.push(placement);
            if most < frames.count() {
                waiting.push(Frames { lanes: frames.lanes & !placement.frames.lanes, ..frames });
            }
        }
    }
}
