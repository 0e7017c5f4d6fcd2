//! What the values of a frame stand for, and their way into a decoder.

use tanner_core::batch::{self, Batch, Delivery, LANES, Outcomes, Tile};
use tanner_core::{Error as CoreError, Puncturing};

use super::decoded::{DecodedFrames, Store};
use super::layout::{count_frames, fill_rows, pack};
use crate::{
    Channel, Conditions, Decoder, Delivered, Error, Form, Key, Link, Received, Stream, Word,
};

/// A batch costs as much as a full vector of frames, so fewer than this go one at a time.
pub(super) const SMALLEST_BATCH: usize = 4;
/// Frames that cannot go straight into tiles are copied, about this many values at a time.
const COPIED_VALUES: usize = 1 << 19;

/// How to decode frames of values. By default they are the LLRs, ln P(0)/P(1), of the bits sent.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Input {
    conditions: Conditions,
    factor: f32,
    samples: bool,
    whole: bool,
    posteriors: bool,
    key: Key,
}

impl Default for Input {
    fn default() -> Self {
        Self::new(Conditions::llrs())
    }
}

impl Input {
    /// LLRs from a channel of which this is known. Of symbols only the sign counts, and 0 is an erasure.
    pub fn new(conditions: Conditions) -> Self {
        let (samples, whole, posteriors) = Default::default();
        Self { conditions, factor: 1.0, samples, whole, posteriors, key: Key::new(1) }
    }

    /// Multiplies each value by `factor`, which is below 0 if a positive value is a 1.
    pub fn scaled(self, factor: f32) -> Result<Self, Error> {
        if !factor.is_normal() {
            return Err(
                CoreError::out_of_range("the LLR of a 1", factor, "finite and not 0").into()
            );
        }
        Ok(Self { factor, ..self })
    }

    /// Says whether the values are the [samples](Form::Samples) themselves.
    pub fn samples(self, samples: bool) -> Self {
        Self { samples, ..self }
    }

    /// Says whether a frame has every position of each code block, and not only the bits sent.
    pub fn whole(self, whole: bool) -> Self {
        Self { whole, ..self }
    }

    /// Says whether [posteriors](DecodedFrames::posteriors) are wanted.
    pub fn posteriors(self, posteriors: bool) -> Self {
        Self { posteriors, ..self }
    }

    /// Sets the seed of a decoder that draws random numbers. It is 1 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { key: Key::new(seed), ..self }
    }

    /// The values of one frame.
    pub fn frame_len(&self, link: &Link) -> usize {
        if self.whole { link.n() } else { link.transmissions() * link.sent_len() }
    }

    /// What the decoder is told of the code blocks.
    pub fn conditions(&self, link: &Link) -> Conditions {
        if self.whole { self.conditions } else { link.conditions(self.conditions) }
    }

    /// Decodes the frames with a decoder of [`Link::code`], and refuses a NaN. Between tiles it gives
    /// up with an error unless `go_on` is true.
    pub fn decode(
        &self,
        link: &Link,
        decoder: &mut dyn Decoder,
        values: &[f32],
        go_on: &dyn Fn() -> bool,
    ) -> Result<DecodedFrames, Error> {
        let width = self.frame_len(link);
        let len = count_frames(values.len(), width)?;
        let has_known_bits = self.whole && !link.code().puncturing().shortened().is_empty();
        let fits_tiles = link.is_plain() && !self.posteriors && !has_known_bits;
        let store = if fits_tiles && len >= SMALLEST_BATCH {
            self.decode_tiles(link, decoder, values, go_on).map(Store::Tiles)
        } else {
            self.decode_copies(link, decoder, values, go_on).map(Store::Frames)
        };
        let store =
            store.map_err(|error| match values.iter().position(|value| value.is_nan()) {
                Some(place) => Error::unsuitable(&format!(
                    "the value at position {} of frame {} is not a number",
                    place % width,
                    place / width
                )),
                None => error,
            })?;
        Ok(DecodedFrames { n: link.n(), len, store })
    }

    /// What a value is divided by, since a decoder that is told of BPSK takes samples.
    fn divisor(&self) -> f32 {
        if self.samples { 1.0 } else { self.conditions.llr_scale() }
    }

    /// The code blocks of the frame of this number, each with every position of the code.
    pub fn receive(
        &self,
        link: &Link,
        values: &[f32],
        number: u64,
    ) -> Result<Vec<Received>, Error> {
        let (code, factor, divisor) = (link.code(), self.factor, self.divisor());
        let received = |values: &[f32]| {
            let values: Vec<_> = values.iter().map(|value| value * factor / divisor).collect();
            Received::from_values(values, self.conditions)
                .map(|it| it.with_key(self.key.with(number)))
        };
        let has_all = self.whole || (link.is_plain() && code.puncturing().sends_all());
        if !has_all {
            return Ok(link.split(&received(values)?)?);
        }
        CoreError::check_length(link.n(), values.len())?;
        let block = |block| Ok(received(block)?.with_shortened(code.puncturing())?);
        values.chunks(code.n().max(1)).map(block).collect()
    }

    fn decode_copies(
        &self,
        link: &Link,
        decoder: &mut dyn Decoder,
        values: &[f32],
        go_on: &dyn Fn() -> bool,
    ) -> Result<Vec<Delivered>, Error> {
        let width = self.frame_len(link);
        let (mut delivered, at_once) = (Vec::new(), (COPIED_VALUES / width).clamp(LANES, 1024));
        for values in values.chunks(at_once * width) {
            check_wanted(go_on)?;
            let mut blocks = Vec::new();
            for (values, number) in values.chunks(width).zip(delivered.len() as u64..) {
                blocks.extend(self.receive(link, values, number)?);
            }
            let decoded = match (blocks.len(), self.posteriors) {
                (SMALLEST_BATCH.., true) => batch::decode_all_with_posteriors(decoder, &blocks),
                (SMALLEST_BATCH.., false) => batch::decode_all(decoder, &blocks),
                (_, true) => {
                    blocks.iter().map(|block| decoder.decode_with_posteriors(block)).collect()
                }
                (_, false) => blocks.iter().map(|block| decoder.decode(block)).collect(),
            };
            delivered.extend(link.deliver(decoded?)?);
        }
        Ok(delivered)
    }

    fn decode_tiles(
        &self,
        link: &Link,
        decoder: &mut dyn Decoder,
        values: &[f32],
        go_on: &dyn Fn() -> bool,
    ) -> Result<Outcomes, Error> {
        let (n, width) = (link.n(), self.frame_len(link));
        let unsent = if self.whole { &Puncturing::none(n) } else { link.code().puncturing() };
        let (tiles, unused) = (Vec::from_iter(values.chunks(LANES * width)), vec![0; n]);
        let mut source = |index: usize, tile: &mut Tile| {
            check_wanted(go_on)?;
            let (frames, stream) =
                (tiles[index], &mut self.key.stream().with_simd(self.conditions.simd()));
            tile.receive(&Recording { input: self, frames }, unsent, &unused, stream)?;
            tile.label(
                u64::MAX >> (LANES - frames.len() / width),
                self.key,
                (index * LANES) as u64,
            );
            Ok(())
        };
        let (mut outcomes, mut buffer) = (Outcomes::default(), Tile::default());
        outcomes.reset(n, tiles.len(), decoder.counters().len());
        let mut batch = Batch::new(self.conditions, n, tiles.len(), &mut buffer, &mut source);
        decoder.decode_batch(&mut batch, &mut outcomes)?;
        Ok(outcomes)
    }
}

pub(super) fn check_wanted(go_on: &dyn Fn() -> bool) -> Result<(), CoreError> {
    go_on()
        .then_some(())
        .ok_or_else(|| CoreError::Unsuitable("the decoding was interrupted".into()))
}

/// A channel that delivers the frames of one tile, whatever is sent.
struct Recording<'a> {
    input: &'a Input,
    frames: &'a [f32],
}

impl Channel for Recording<'_> {
    fn conditions(&self) -> Conditions {
        self.input.conditions
    }

    fn transmit(&self, _: &Word, _: &mut Stream) -> Result<Received, CoreError> {
        Err(CoreError::Unsuitable("a recording is delivered in whole tiles".into()))
    }

    fn transmit_tile(
        &self,
        _: &[u64],
        _: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), CoreError> {
        let Self { input, frames } = *self;
        let is_sound = if let Form::Symbols { .. } = input.conditions.form() {
            let (ones, erased) = out.planes();
            pack(frames, |value| value * input.factor < 0.0, ones);
            pack(frames, |value| value * input.factor == 0.0, erased);
            !frames.iter().fold(false, |any, value| any | value.is_nan())
        } else {
            fill_rows(input.conditions.simd(), frames, input.factor, input.divisor(), out.rows())
        };
        is_sound.then_some(()).ok_or(CoreError::NotANumber { position: 0 })
    }
}
