use std::io::{self, BufWriter, Seek, Write};

use tanner_core::internal::npy::MAGIC;
use tempfile::SpooledTempFile;

use super::reader::Content;
use super::{Error, FrameFormat};

/// Writes frames of soft values, such as posteriors, so that a [`FrameReader`](super::FrameReader)
/// reads them back.
///
/// A `.npy` header states the number of frames, so in that format they wait in a temporary file
/// until [`Self::finish`].
#[derive(Debug)]
#[must_use = "call `finish` to complete the output"]
pub struct FrameWriter<W> {
    out: W,
    len: usize,
    format: FrameFormat,
    frames: u64,
    bytes: Vec<u8>,
    waiting: BufWriter<SpooledTempFile>,
}

impl<W: Write> FrameWriter<W> {
    /// Writes frames of `len` values, each with one call to `out`.
    pub fn new(out: W, len: usize, format: FrameFormat) -> Self {
        let waiting = BufWriter::new(SpooledTempFile::new(1 << 22));
        Self { out, len, format, frames: 0, bytes: Vec::new(), waiting }
    }

    /// Writes one frame. Refuses one of the wrong length, or with a NaN.
    pub fn write(&mut self, frame: &[f32]) -> Result<(), Error> {
        tanner_core::Error::check_length(self.len, frame.len()).map_err(Error::invalid)?;
        self.bytes.clear();
        for (position, value) in frame.iter().enumerate() {
            Content::Soft.check(*value, position)?;
            match self.format {
                FrameFormat::Text if position + 1 == self.len => writeln!(self.bytes, "{value:?}")?,
                FrameFormat::Text => write!(self.bytes, "{value:?} ")?,
                FrameFormat::F32 | FrameFormat::Npy => self.bytes.extend(value.to_le_bytes()),
                FrameFormat::I8 if *value == 0.0 => self.bytes.push(0),
                FrameFormat::I8 => {
                    let rounded = value.abs().round().clamp(1.0, 127.0).copysign(*value);
                    self.bytes.push(rounded as i8 as u8);
                }
            }
        }
        self.frames += 1;
        let out: &mut dyn Write =
            if self.format == FrameFormat::Npy { &mut self.waiting } else { &mut self.out };
        Ok(out.write_all(&self.bytes)?)
    }

    /// Passes on what has been written, for a reader at the far end of a pipe.
    pub fn flush(&mut self) -> Result<(), Error> {
        Ok(self.out.flush()?)
    }

    /// Completes and flushes the output, and gives it back.
    pub fn finish(mut self) -> Result<W, Error> {
        if self.format == FrameFormat::Npy {
            let (frames, len) = (self.frames, self.len);
            let header =
                format!("{{'descr': '<f4', 'fortran_order': False, 'shape': ({frames}, {len}), }}");
            // Version 1.0, and a header padded so that the data starts at byte 128.
            self.out.write_all(&[MAGIC, &[1, 0, 118, 0]].concat())?;
            writeln!(self.out, "{header:117}")?;
            self.waiting.rewind()?;
            io::copy(self.waiting.get_mut(), &mut self.out)?;
        }
        self.flush()?;
        Ok(self.out)
    }
}
