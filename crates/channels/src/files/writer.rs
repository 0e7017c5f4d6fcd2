use std::io::Write;

use tanner_core::Word;

use super::content::{Content, ERASED};
use super::packed::pack;
use super::sink::Sink;
use super::{Error, FrameFormat};

/// Writes frames of soft values, such as posteriors, so that a [`FrameReader`](super::FrameReader)
/// reads them back. The formats of hard bits keep only the signs.
///
/// A `.npy` header states the number of frames, so in that format they wait in a temporary file
/// until [`Self::finish`].
#[derive(Debug)]
#[must_use = "call `finish` to complete the output"]
pub struct FrameWriter<W> {
    sink: Sink<W>,
    len: usize,
    format: FrameFormat,
    bytes: Vec<u8>,
}

impl<W: Write> FrameWriter<W> {
    /// Writes frames of `len` values, each with one call to `out`.
    pub fn new(out: W, len: usize, format: FrameFormat) -> Self {
        let sink = Sink::new(out, len, (format == FrameFormat::Npy).then_some("<f4"));
        Self { sink, len, format, bytes: Vec::new() }
    }

    /// Writes one frame. Refuses one of the wrong length, or with a NaN.
    pub fn write(&mut self, frame: &[f32]) -> Result<(), Error> {
        tanner_core::Error::check_length(self.len, frame.len()).map_err(Error::invalid)?;
        for (position, &value) in frame.iter().enumerate() {
            Content::Soft.check(value, position)?;
        }
        let (bytes, values) = (&mut self.bytes, frame.iter().copied());
        bytes.clear();
        match self.format {
            FrameFormat::Text => {
                for (value, count) in values.zip(1..) {
                    write!(bytes, "{value:?}{}", if count == self.len { '\n' } else { ' ' })?;
                }
            }
            FrameFormat::F32 | FrameFormat::Npy => bytes.extend(values.flat_map(f32::to_le_bytes)),
            FrameFormat::I8 => bytes.extend(values.map(|value| rounded(value, 127) as u8)),
            FrameFormat::I16 => {
                bytes.extend(values.flat_map(|value| rounded(value, i16::MAX).to_le_bytes()));
            }
            FrameFormat::Bits | FrameFormat::Packed => {
                let bits = values.map(|value| (value != 0.0).then_some(value < 0.0));
                push_bits(bits, self.format, bytes);
            }
        }
        Ok(self.sink.write_frame(bytes)?)
    }

    /// Passes on what has been written, for a reader at the far end of a pipe.
    pub fn flush(&mut self) -> Result<(), Error> {
        Ok(self.sink.flush()?)
    }

    /// Completes and flushes the output, and gives it back.
    pub fn finish(self) -> Result<W, Error> {
        Ok(self.sink.finish()?)
    }
}

/// The nearest integer from `-most` to `most` that has the same sign.
fn rounded(value: f32, most: i16) -> i16 {
    if value == 0.0 {
        0
    } else {
        value.abs().round().clamp(1.0, most.into()).copysign(value) as i16
    }
}

/// Appends a frame of bits, where `None` is an undecided one.
fn push_bits(bits: impl Iterator<Item = Option<bool>>, format: FrameFormat, bytes: &mut Vec<u8>) {
    match format {
        FrameFormat::Packed => pack(bits.map(|bit| bit == Some(true)), bytes),
        FrameFormat::Npy => bytes.extend(bits.map(|bit| bit.map_or(ERASED, u8::from))),
        _ => {
            bytes.extend(bits.map(|bit| bit.map_or(b'?', |bit| b'0' + u8::from(bit))).chain(*b"\n"))
        }
    }
}

/// Writes words as lines of bits, as a `.npy` array of `uint8`, or packed.
///
/// An undecided bit is `?` in a line, 2 in an array, and 0 when packed.
#[derive(Debug)]
#[must_use = "call `finish` to complete the output"]
pub struct WordWriter<W>(FrameWriter<W>);

impl<W: Write> WordWriter<W> {
    /// Writes words of `len` bits. Refuses a format that does not [hold words](FrameFormat::holds_words).
    pub fn new(out: W, len: usize, format: FrameFormat) -> Result<Self, Error> {
        if !format.holds_words() {
            return Err(Error::invalid(format!("bits are text, npy or packed, and not {format}")));
        }
        let sink = Sink::new(out, len, (format == FrameFormat::Npy).then_some("|u1"));
        Ok(Self(FrameWriter { sink, len, format, bytes: Vec::new() }))
    }

    /// Writes one word. Refuses one of the wrong length.
    pub fn write(&mut self, word: &Word) -> Result<(), Error> {
        self.write_bits(word.iter().map(Some))
    }

    /// Writes one word, in which `None` is an undecided bit. Refuses one of the wrong length.
    pub fn write_bits(
        &mut self,
        bits: impl ExactSizeIterator<Item = Option<bool>>,
    ) -> Result<(), Error> {
        let FrameWriter { sink, len, format, bytes } = &mut self.0;
        tanner_core::Error::check_length(*len, bits.len()).map_err(Error::invalid)?;
        bytes.clear();
        push_bits(bits, *format, bytes);
        Ok(sink.write_frame(bytes)?)
    }

    /// As [`FrameWriter::flush`].
    pub fn flush(&mut self) -> Result<(), Error> {
        self.0.flush()
    }

    /// As [`FrameWriter::finish`].
    pub fn finish(self) -> Result<W, Error> {
        self.0.finish()
    }
}
