//! Sends the code blocks of a link, and undoes their rate matching. What this module draws is fixed by `REVISION`.

use std::sync::Mutex;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_codes::Link;
use tanner_core::batch::{Delivery, LANES, Row, Tile};
use tanner_core::{Conditions, Form, Key, Puncturing, with_simd};

use crate::{Channel, CoreError, Received, SimdLevel, Stream, Word};

/// The bits that go through one of the library's channels at a time, so that their values are still
/// in the cache when they are put in place. It is a whole number of symbols of every modulation.
pub(crate) const PIECE: usize = 120;

/// Buffers that last from one code block to the next.
#[derive(Default)]
pub(crate) struct Scratch {
    planes: Vec<u64>,
    tile: Tile,
}

/// The transmissions of one tile of frames.
#[derive(Clone, Copy)]
pub(crate) struct Sender<'a> {
    pub(crate) link: &'a Link,
    pub(crate) channel: &'a dyn Channel,
    /// The most bits to pass to the channel in one call.
    pub(crate) piece: usize,
    /// The key of the tile's noise.
    pub(crate) noise: Key,
    pub(crate) simd: SimdLevel,
}

impl Sender<'_> {
    /// Sends one transmission of a code block, given as a plane for each position that its code sends.
    /// `take` gets each piece that arrives, with the places of its bits among those planes.
    pub(crate) fn send(
        &self,
        (transmission, block): (usize, usize),
        planes: &[u64],
        scratch: &mut Scratch,
        mut take: impl FnMut(&[u32], &mut Tile),
    ) -> Result<(), CoreError> {
        let blocks = &self.link.rate_matching()[transmission];
        let [noise, fading] =
            [0, 1].map(|purpose| self.noise.with(transmission as u64).with(purpose));
        let mut noise = noise.with(block as u64).stream().with_simd(self.simd);
        let mut first = blocks[..block].iter().map(|places| places.len()).sum();
        for places in blocks[block].chunks(self.piece) {
            scratch.planes.clear();
            scratch.planes.extend(places.iter().map(|&place| planes[place as usize]));
            let piece = self.channel.piece(first, fading);
            let channel = piece.as_deref().unwrap_or(self.channel);
            scratch.tile.receive(
                channel,
                &Puncturing::none(places.len()),
                &scratch.planes,
                &mut noise,
            )?;
            take(places, &mut scratch.tile);
            first += places.len();
        }
        Ok(())
    }
}

/// The path of one code block from the encoder to the decoder: rate matching, the channel for each of
/// its first transmissions, and the way back. To the code it is one more channel.
pub(crate) struct Matched<'a> {
    pub(crate) sender: Sender<'a>,
    pub(crate) block: usize,
    pub(crate) transmissions: usize,
    pub(crate) scratch: Mutex<&'a mut Scratch>,
}

impl Channel for Matched<'_> {
    fn conditions(&self) -> Conditions {
        self.sender.link.conditions(self.sender.channel.conditions())
    }

    fn transmit(&self, _: &Word, _: &mut Stream) -> Result<Received, CoreError> {
        Err(CoreError::Unsuitable("a link's code blocks are sent a tile at a time".into()))
    }

    /// Each transmission has its own stream, so the one given is not used.
    fn transmit_tile(
        &self,
        planes: &[u64],
        _: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), CoreError> {
        let Self { sender, block, .. } = *self;
        let scratch = &mut **self.scratch.lock().expect("only this call takes the lock");
        if !sender.link.combines() {
            let has_symbols = matches!(self.conditions().form(), Form::Symbols { .. });
            return sender.send((0, block), planes, scratch, |places, tile| match has_symbols {
                true => place_symbols(places, tile, out),
                false => {
                    with_simd!(sender.simd, simd => place(simd, places, tile.rows(), out.rows()))
                }
            });
        }
        let (sums, scale) = (out.rows(), sender.channel.conditions().llr_scale());
        sums.fill([0.0; LANES]);
        (0..self.transmissions).try_for_each(|transmission| {
            sender.send((transmission, block), planes, scratch, |places, tile| {
                with_simd!(sender.simd, simd => add(simd, places, tile.rows(), scale, sums));
            })
        })
    }
}

fn place_symbols(places: &[u32], tile: &mut Tile, out: &mut Delivery<'_>) {
    let (hard, (ones, erased)) = (tile.hard(), out.planes());
    for (bit, &place) in places.iter().enumerate() {
        (ones[place as usize], erased[place as usize]) = (hard.ones[bit], hard.erased[bit]);
    }
}

#[simd]
fn place<S: Simd>(_simd: S, places: &[u32], rows: &[Row], out: &mut [Row]) {
    for (&place, row) in places.iter().zip(rows) {
        out[place as usize] = *row;
    }
}

/// Adds the LLRs, which are `scale` times the rows.
#[simd]
fn add<S: Simd>(simd: S, places: &[u32], rows: &[Row], scale: f32, sums: &mut [Row]) {
    let width = S::f32s::LEN;
    for (&place, row) in places.iter().zip(rows) {
        for start in (0..LANES).step_by(width) {
            let sum = &mut sums[place as usize][start..][..width];
            let llrs = S::f32s::from_slice(simd, &row[start..][..width]) * scale;
            (S::f32s::from_slice(simd, sum) + llrs).store_slice(sum);
        }
    }
}
