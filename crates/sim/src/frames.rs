//! The numbered frames of a point. A change to what this module draws must raise `REVISION`.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use tanner_core::batch::{LANES, Tile};
use tanner_core::internal::Aligned;
use tanner_core::{Conditions, Key};

use crate::error::choose;
use crate::{Channel, Code, CoreError, Error, Received, Setup, SimdLevel, Word, revision};

pub(crate) const TILE: u64 = LANES as u64;
/// The tiles whose messages are drawn and encoded together.
pub(crate) const GROUP: usize = 8;

/// The words that are sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// Uniformly random codewords.
    #[default]
    Random,
    /// The all-zero word. It is faster, but flatters a decoder that leans to 0, and it is refused on
    /// a channel that is not [symmetric](Channel::is_symmetric).
    Zero,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Random => "random",
            Self::Zero => "zero",
        })
    }
}

impl FromStr for Source {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose("the source", text, &[Self::Random, Self::Zero])
    }
}

/// One frame of a simulation, made again by [`Setup::frame`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The codeword, with its punctured and shortened positions.
    pub sent: Word,
    /// What the decoder was given, with the key that a random decoder drew on.
    pub received: Received,
}

impl Setup {
    /// Makes the frame of this number again. Refuses another code than the one that was run, and a
    /// setup whose channel has another revision today. The decoder's revision plays no part.
    pub fn frame(&self, code: &Code, number: u64) -> Result<Frame, Error> {
        if code.id() != self.code_id {
            return Err(Error::unsuitable(format!(
                "this code's id is {}, but the frames were sent with {}, whose id is {}",
                code.id(),
                self.code,
                self.code_id
            )));
        }
        if !revision::has_frames_of(self.revision, &*self.point.model()?) {
            return Err(Error::unsuitable(format!(
                "{self}: the frames are of revision {}, whose noise this release does not make; \
                 use the release that saved them",
                self.revision
            )));
        }
        code.try_encoder().map_err(CoreError::from)?;
        if !self.point.suits_rate(code.rate()) {
            return Err(Error::unsuitable(format!(
                "{self}: esn0_db does not agree with ebn0_db. It fixes the noise, so the frames \
                 cannot be made again from a file whose numbers were rounded"
            )));
        }
        let frames = Frames::new(code, self, SimdLevel::detect())?;
        let (index, lane) = (number / TILE, (number % TILE) as usize);
        let (mut words, mut tile) = (Codewords::default(), Tile::default());
        frames.encode(index..index + 1, &mut words)?;
        frames.receive(index, u64::MAX, &words, &mut tile)?;
        Ok(Frame { sent: Word::from_planes(words.tile(index), lane), received: tile.frame(lane) })
    }
}

/// Makes any tile of a point. Nothing that it draws depends on the decoder or on a name.
pub(crate) struct Frames {
    pub(crate) code: Code,
    pub(crate) channel: Arc<dyn Channel>,
    source: Source,
    simd: SimdLevel,
    messages: Key,
    noise: Key,
    decoding: Key,
}

impl Frames {
    pub(crate) fn new(code: &Code, setup: &Setup, simd: SimdLevel) -> Result<Self, Error> {
        let (channel, source) = (setup.point.model()?, setup.source);
        if source == Source::Zero && !channel.is_symmetric() {
            return Err(Error::unsuitable(format!(
                "at {} the channel is not symmetric, so the zero word would give wrong rates; \
                 send random codewords",
                setup.point
            )));
        }
        let [messages, noise, decoding] =
            [0, 1, 2].map(|use_| setup.point.key(setup.seed).with(use_));
        Ok(Self { code: code.clone(), channel, source, simd, messages, noise, decoding })
    }

    pub(crate) fn conditions(&self) -> Conditions {
        self.channel.conditions().with_simd(self.simd)
    }

    /// Makes `words` hold the codewords of these tiles.
    pub(crate) fn encode(&self, tiles: Range<u64>, words: &mut Codewords) -> Result<(), CoreError> {
        let n = self.code.n();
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
        words.messages.reuse(GROUP * self.code.k());
        words.interleaved.reuse(GROUP * n);
        for (group, planes) in groups.clone().zip(words.planes.chunks_exact_mut(GROUP * n)) {
            self.messages.with(group).stream().with_simd(self.simd).fill_bits(&mut words.messages);
            self.code.encoder().encode_planes(
                &words.messages,
                &mut words.interleaved,
                GROUP,
                self.simd,
            )?;
            separate(words.interleaved.as_chunks().0, planes);
        }
        (words.n, words.groups) = (n, groups);
        Ok(())
    }

    /// Sends the tile of this number, whose codewords are in `words`.
    pub(crate) fn receive(
        &self,
        index: u64,
        lanes: u64,
        words: &Codewords,
        tile: &mut Tile,
    ) -> Result<(), CoreError> {
        let mut noise = self.noise.with(index).stream().with_simd(self.simd);
        tile.receive(&*self.channel, self.code.puncturing(), words.tile(index), &mut noise)?;
        tile.label(lanes, self.decoding, index * TILE);
        Ok(())
    }
}

/// Turns the planes of each position into the planes of each tile, a cache-sized block at a time.
fn separate(positions: &[[u64; GROUP]], tiles: &mut [u64]) {
    const BLOCK: usize = 256;
    for (number, block) in positions.chunks(BLOCK).enumerate() {
        for (index, tile) in tiles.chunks_exact_mut(positions.len()).enumerate().take(GROUP) {
            for (plane, position) in tile[number * BLOCK..].iter_mut().zip(block) {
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
