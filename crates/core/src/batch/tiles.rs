//! A run of tiles.

use super::outcomes::Outcomes;
use super::tile::Tile;
use crate::word::lanes_of;
use crate::{Conditions, Decoded, Error, Received};

type Source<'a> = dyn FnMut(usize, &mut Tile) -> Result<(), Error> + 'a;

/// A run of tiles from one channel point. Each is made when asked for, so it is still in the cache.
pub struct Batch<'a> {
    conditions: Conditions,
    n: usize,
    tiles: usize,
    source: &'a mut Source<'a>,
    tile: &'a mut Tile,
    loaded: Option<usize>,
}

impl<'a> Batch<'a> {
    /// A batch of `tiles` tiles of frames of length `n`. `source` makes the tile of an index in `buffer`.
    #[doc(hidden)]
    pub fn new(
        conditions: Conditions,
        n: usize,
        tiles: usize,
        buffer: &'a mut Tile,
        source: &'a mut Source<'a>,
    ) -> Self {
        Self { conditions, n, tiles, source, tile: buffer, loaded: None }
    }

    /// What is known of the channel.
    pub fn conditions(&self) -> Conditions {
        self.conditions
    }

    /// The length of a frame.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The number of tiles.
    pub fn tiles(&self) -> usize {
        self.tiles
    }

    /// The tile of this index. Going back to an earlier one makes it again, which takes time.
    pub fn tile(&mut self, index: usize) -> Result<&mut Tile, Error> {
        if index >= self.tiles {
            return Err(Error::out_of_range(
                "a tile's index",
                index,
                format!("below {}", self.tiles),
            ));
        }
        if self.loaded.take() != Some(index) {
            (self.source)(index, self.tile)?;
            Error::check_length(self.n, self.tile.n())?;
        }
        self.loaded = Some(index);
        Ok(self.tile)
    }

    /// Passes every frame to `decode` in turn, and records the results.
    pub fn decode_singly(
        &mut self,
        outcomes: &mut Outcomes,
        mut decode: impl FnMut(&Received) -> Result<Decoded, Error>,
    ) -> Result<(), Error> {
        for index in 0..self.tiles {
            let tile = self.tile(index)?;
            for lane in lanes_of(tile.lanes()) {
                outcomes.tile_mut(index).set_frame(lane, &decode(&tile.frame(lane))?)?;
            }
        }
        Ok(())
    }
}
