//! A stream of frames in any format.

use std::io::BufRead;
use std::path::PathBuf;

use tanner_core::internal::npy::{Dtype, MAGIC};

use super::binary::Binary;
use super::content::Content;
use super::packed::Packed;
use super::text::Text;
use super::{Error, FrameFormat};

#[derive(Debug)]
enum Stored<R> {
    Text(Box<Text<R>>),
    Binary(Binary<R>),
    Packed(Packed<R>),
}

#[derive(Debug)]
pub(super) struct Source<R> {
    stored: Stored<R>,
    pub(super) path: Option<PathBuf>,
    ended: bool,
}

impl<R: BufRead> Source<R> {
    /// With no `format`, the first byte tells `.npy` from text.
    pub(super) fn new(
        content: Content,
        mut source: R,
        len: usize,
        format: Option<FrameFormat>,
    ) -> Result<Self, Error> {
        if len == 0 {
            return Err(Error::invalid("a frame of no values cannot be read"));
        }
        let format = match format {
            Some(format) => format,
            None if source.fill_buf()?.first() == MAGIC.first() => FrameFormat::Npy,
            None => FrameFormat::Text,
        };
        let binary = |source, dtype| Stored::Binary(Binary::new(source, len, content, dtype));
        let stored = match format {
            FrameFormat::Text | FrameFormat::Bits => {
                Stored::Text(Box::new(Text::new(source, len, content)?))
            }
            FrameFormat::F32 => binary(source, Some(Dtype::F32)),
            FrameFormat::I8 => binary(source, Some(Dtype::I8)),
            FrameFormat::I16 => binary(source, Some(Dtype::I16)),
            FrameFormat::Npy => binary(source, None),
            FrameFormat::Packed => Stored::Packed(Packed::new(source, len, content)),
        };
        Ok(Self { stored, path: None, ended: false })
    }

    pub(super) fn notes(&self) -> Vec<String> {
        if let Stored::Text(text) = &self.stored { text.notes() } else { Vec::new() }
    }

    /// Whether the stream holds bits. It is known once the first frame has been read.
    pub(super) fn is_hard(&self) -> bool {
        match &self.stored {
            Stored::Text(text) => text.content.is_hard(),
            Stored::Binary(binary) => binary.content.is_hard(),
            Stored::Packed(_) => true,
        }
    }

    /// The next frame. There is none after an error.
    pub(super) fn frame(&mut self) -> Option<Result<Vec<f32>, Error>> {
        let frame = match &mut self.stored {
            _ if self.ended => return None,
            Stored::Text(text) => text.frame(),
            Stored::Binary(binary) => binary.frame(),
            Stored::Packed(packed) => packed.frame(),
        };
        self.ended = matches!(frame, Ok(None));
        frame.map_err(|error| self.fail(error)).transpose()
    }

    /// Ends the stream with an error that names it.
    pub(super) fn fail(&mut self, mut error: Error) -> Error {
        self.ended = true;
        error.path.clone_from(&self.path);
        error
    }
}
