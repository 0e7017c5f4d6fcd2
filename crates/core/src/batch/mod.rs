//! Many frames at once, laid out for vector code. Only tuned decoders and channels need this module.
//!
//! Frames come in *tiles* of 64, each frame in a *lane*. For one position of the code, a *row* holds
//! the 64 received values, and a *plane* holds 64 bits in one `u64`, lane 0 lowest.
//!
//! The simulator makes the batches. [`decode_all`] makes one from frames of your own.

mod delivery;
mod outcomes;
mod planes;
mod tile;

pub use delivery::Delivery;
pub use outcomes::{Outcomes, TileOutcome};
pub use tile::{Hard, Tile};

pub use crate::word::lanes_of;
use crate::{Conditions, Decoded, Decoder, Error, Received};

/// The frames in a tile.
pub const LANES: usize = 64;

/// The values that the frames of a tile have at one position.
pub type Row = [f32; LANES];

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

/// Decodes frames that are already in memory through [`Decoder::decode_batch`], which is faster than
/// one at a time. They must agree in length and in conditions.
pub fn decode_all<D: Decoder + ?Sized>(
    decoder: &mut D,
    frames: &[Received],
) -> Result<Vec<Decoded>, Error> {
    decode_into(decoder, frames, Outcomes::default())
}

/// As [`decode_all`], with exactly the [posteriors](Decoded::posteriors) of
/// [`Decoder::decode_with_posteriors`]. Refuses a decoder that has none.
pub fn decode_all_with_posteriors<D: Decoder + ?Sized>(
    decoder: &mut D,
    frames: &[Received],
) -> Result<Vec<Decoded>, Error> {
    let mut outcomes = Outcomes::default();
    outcomes.ask_for_posteriors();
    let mut all = decode_into(decoder, frames, outcomes)?;
    for (decoded, frame) in all.iter_mut().zip(frames) {
        if decoded.posteriors().is_none() {
            *decoded = decoder.decode_with_posteriors(frame)?;
        }
    }
    Ok(all)
}

fn decode_into<D: Decoder + ?Sized>(
    decoder: &mut D,
    frames: &[Received],
    mut outcomes: Outcomes,
) -> Result<Vec<Decoded>, Error> {
    let Some(first) = frames.first() else { return Ok(Vec::new()) };
    if frames.iter().any(|frame| frame.conditions() != first.conditions()) {
        return Err(Error::Unsuitable(
            "the frames of a batch must come from one channel point".into(),
        ));
    }
    let (n, groups) = (first.len(), frames.chunks(LANES).collect::<Vec<_>>());
    outcomes.reset(n, groups.len(), decoder.counters().len());
    let (mut buffer, mut source) =
        (Tile::default(), |index: usize, tile: &mut Tile| tile.load(groups[index]));
    decoder.decode_batch(
        &mut Batch::new(*first.conditions(), n, groups.len(), &mut buffer, &mut source),
        &mut outcomes,
    )?;
    Ok((0..frames.len()).map(|frame| outcomes.tile(frame / LANES).frame(frame % LANES)).collect())
}
