//! Where the bytes of frames go.

use std::io::{self, BufWriter, Seek, Write};

use tanner_core::internal::npy::MAGIC;
use tempfile::SpooledTempFile;

/// A `.npy` header states the number of frames, so an array waits in a temporary file until the end.
#[derive(Debug)]
pub(super) struct Sink<W> {
    out: W,
    len: usize,
    /// NumPy's name for the type of the items, if the output is an array.
    dtype: Option<&'static str>,
    frames: u64,
    waiting: BufWriter<SpooledTempFile>,
}

impl<W: Write> Sink<W> {
    pub(super) fn new(out: W, len: usize, dtype: Option<&'static str>) -> Self {
        Self { out, len, dtype, frames: 0, waiting: BufWriter::new(SpooledTempFile::new(1 << 22)) }
    }

    pub(super) fn write_frame(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.frames += 1;
        if self.dtype.is_some() { self.waiting.write_all(bytes) } else { self.out.write_all(bytes) }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub(super) fn finish(mut self) -> io::Result<W> {
        if let Some(dtype) = self.dtype {
            let shape = format!("({}, {})", self.frames, self.len);
            let header =
                format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}");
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
