//! The numbered frames of a point. A change to what this module draws must raise `REVISION`.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use tanner_core::batch::{LANES, Tile};
use tanner_core::internal::Aligned;
use tanner_core::{Conditions, Form, Key, Puncturing};

use crate::judging::Judging;
use crate::matching::{Matched, PIECE, Scratch, Sender};
use crate::{Channel, CoreError, Error, Link, Received, Setup, SimdLevel, Source, Word};

pub(crate) const TILE: u64 = LANES as u64;
/// The tiles whose messages are drawn and encoded together.
pub(crate) const GROUP: usize = 8;

/// The lanes of a tile whose frames are among `frames`. There must be one.
#[inline(always)]
pub(crate) fn lanes_among(frames: &Range<u64>, tile: u64) -> u64 {
    let first = tile * TILE;
    u64::MAX << frames.start.saturating_sub(first)
        & u64::MAX >> (first + TILE).saturating_sub(frames.end)
}

/// One code block of some lanes of a tile.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub(crate) tile: u64,
    pub(crate) block: usize,
    pub(crate) lanes: u64,
}

/// Makes any tile of a point. Nothing that it draws depends on the decoder or on a name.
pub(crate) struct Frames {
    pub(crate) link: Link,
    /// The runs of a frame's positions that carry the payload. Each lies within one code block.
    pub(crate) payload: Vec<Range<usize>>,
    pub(crate) channel: Arc<dyn Channel>,
    pub(crate) judging: Judging,
    /// The most bits of a link to pass to the channel in one call.
    piece: usize,
    source: Source,
    simd: SimdLevel,
    messages: Key,
    noise: Key,
    decoding: Key,
}

impl Frames {
    pub(crate) fn new(link: &Link, setup: &Setup, simd: SimdLevel) -> Result<Self, Error> {
        let (point, channel, source) = (&setup.point, setup.point.model()?, setup.source);
        if source == Source::Zero && !channel.is_symmetric() {
            return Err(Error::unsuitable(format!(
                "at {point} the channel is not symmetric, so the zero word would give wrong rates; \
                 send random codewords"
            )));
        }
        if let Some((bits, modulation)) = link.bits_per_symbol().zip(point.modulation())
            && bits != modulation.bits_per_symbol()
        {
            return Err(Error::unsuitable(format!(
                "{} is interleaved for {bits} bits a symbol, and not for {modulation}",
                setup.code
            )));
        }
        let positions = link.payload_positions();
        let payload = positions.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len());
        // A channel of the user's may have memory, so it gets whole code blocks.
        let piece = if point.has_own_channel() { usize::MAX } else { PIECE };
        let [messages, noise, decoding] = [0, 1, 2].map(|use_| point.key(setup.seed).with(use_));
        let (link, payload, judging) = (link.clone(), payload.collect(), Judging::default());
        Ok(Self { link, payload, channel, judging, piece, source, simd, messages, noise, decoding })
    }

    /// What the decoder is told.
    pub(crate) fn conditions(&self) -> Conditions {
        self.link.conditions(self.channel.conditions().with_simd(self.simd))
    }

    /// Makes `words` hold the codewords of these tiles.
    pub(crate) fn encode(&self, tiles: Range<u64>, words: &mut Codewords) -> Result<(), CoreError> {
        let n = self.link.n();
        if self.source == Source::Zero {
            if words.planes.len() != n {
                *words = Codewords { n, planes: Aligned::zeros(n), ..Codewords::default() };
            }
            return Ok(());
        }
        let groups = tiles.start / GROUP as u64..tiles.end.div_ceil(GROUP as u64);
        if words.groups.start <= groups.start && groups.end <= words.groups.end {
            return Ok(());
        }
        words.planes.reuse((groups.end - groups.start) as usize * GROUP * n);
        words.messages.reuse(GROUP * self.link.k());
        words.interleaved.reuse(GROUP * self.link.code().n());
        for (group, planes) in groups.clone().zip(words.planes.chunks_exact_mut(GROUP * n)) {
            self.messages.with(group).stream().with_simd(self.simd).fill_bits(&mut words.messages);
            let (payloads, buffer) =
                (words.messages.as_chunks().0, words.interleaved.as_chunks_mut().0);
            self.link.encode_planes(payloads, buffer, self.simd, |block, positions| {
                separate(positions, block * positions.len(), planes);
            })?;
        }
        (words.n, words.groups) = (n, groups);
        Ok(())
    }

    fn sender(&self, tile: u64) -> Sender<'_> {
        let Self { ref link, piece, simd, .. } = *self;
        Sender { link, channel: &*self.channel, piece, noise: self.noise.with(tile), simd }
    }

    /// Makes `tile` what the decoder gets of a code block after its first transmissions. Its
    /// codewords are in `words`.
    pub(crate) fn receive(
        &self,
        wanted: Wanted,
        transmissions: usize,
        words: &Codewords,
        scratch: &mut Scratch,
        tile: &mut Tile,
    ) -> Result<(), CoreError> {
        let (Wanted { block, lanes, .. }, code) = (wanted, self.link.code());
        let (sender, scratch) = (self.sender(wanted.tile), Mutex::new(scratch));
        let matched = Matched { sender, block, transmissions, scratch };
        let path = if self.link.is_plain() { sender.channel } else { &matched };
        let codewords = &words.tile(wanted.tile)[block * code.n()..][..code.n()];
        let noise = &mut sender.noise.stream().with_simd(self.simd);
        tile.receive(path, code.puncturing(), codewords, noise)?;
        tile.label(lanes, self.decoding, wanted.tile * TILE);
        Ok(())
    }

    /// The code blocks of one frame, and what the channel delivered for each bit that was sent.
    pub(crate) fn one(&self, number: u64) -> Result<(Word, Received), CoreError> {
        let (index, lane, code) = (number / TILE, (number % TILE) as usize, self.link.code());
        let (mut words, mut pieces, sender) =
            (Codewords::default(), Vec::new(), self.sender(index));
        self.encode(index..index + 1, &mut words)?;
        let sent = |block: &[u64]| code.puncturing().sent().map(|j| block[j]).collect();
        let blocks: Vec<Vec<u64>> = words.tile(index).chunks(code.n()).map(sent).collect();
        if self.link.is_plain() {
            let (mut tile, all) = (Tile::default(), Puncturing::none(blocks[0].len()));
            tile.receive(sender.channel, &all, &blocks[0], &mut sender.noise.stream())?;
            pieces.push(tile.frame(lane));
        }
        for transmission in 0..self.link.rate_matching().len() {
            for (block, planes) in blocks.iter().enumerate() {
                let take = |_: &[u32], tile: &mut Tile| pieces.push(tile.frame(lane));
                sender.send((transmission, block), planes, &mut Scratch::default(), take)?;
            }
        }
        let received = joined(&pieces)?.with_key(self.decoding.with(number));
        Ok((Word::from_planes(words.tile(index), lane), received))
    }
}

/// Pieces from one channel, end to end. There is one at least.
fn joined(pieces: &[Received]) -> Result<Received, CoreError> {
    let conditions = *pieces[0].conditions();
    if let Form::Symbols { .. } = conditions.form() {
        let bits = |part: fn(&Received) -> Word| {
            pieces.iter().flat_map(|piece| Vec::from_iter(part(piece).iter())).collect()
        };
        return Received::from_symbols(
            bits(Received::hard_decisions),
            bits(Received::erasures),
            conditions,
        );
    }
    Received::from_values(
        Vec::from_iter(pieces.iter().flat_map(Received::values).copied()),
        conditions,
    )
}

/// Turns the planes of each position into those of each tile from `first` on, a cache-sized block at a time.
fn separate(positions: &[[u64; GROUP]], first: usize, tiles: &mut [u64]) {
    const BLOCK: usize = 256;
    let n = tiles.len() / GROUP;
    for (number, block) in positions.chunks(BLOCK).enumerate() {
        for (index, tile) in tiles.chunks_exact_mut(n).enumerate().take(GROUP) {
            for (plane, position) in tile[first + number * BLOCK..].iter_mut().zip(block) {
                *plane = position[index];
            }
        }
    }
}

/// The codewords of some tiles of one point.
#[derive(Default)]
pub(crate) struct Codewords {
    n: usize,
    /// The groups held. There are none for the zero word, whose one tile stands for all.
    groups: Range<u64>,
    planes: Aligned<u64>,
    messages: Aligned<u64>,
    interleaved: Aligned<u64>,
}

impl Codewords {
    #[inline]
    pub(crate) fn tile(&self, index: u64) -> &[u64] {
        let first = if self.groups.is_empty() { index } else { self.groups.start * GROUP as u64 };
        &self.planes[(index - first) as usize * self.n..][..self.n]
    }
}
