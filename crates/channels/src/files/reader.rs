use std::io::BufRead;
use std::path::PathBuf;

use tanner_core::Word;
use tanner_core::internal::npy::{Dtype, MAGIC};

use super::binary::Binary;
use super::text::Text;
use super::{Error, FrameFormat};

/// What the values of a frame stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    Soft,
    Bits,
}

impl Content {
    pub(super) fn check(self, value: f32, position: usize) -> Result<f32, Error> {
        let allowed = match self {
            Self::Soft if value.is_nan() => "a number",
            Self::Bits if value != 0.0 && value != 1.0 => "0 or 1",
            _ => return Ok(value),
        };
        Err(Error::invalid(format!("expected {allowed} at position {position}, but found {value}")))
    }
}

#[derive(Debug)]
enum Source<R> {
    Text(Text<R>),
    Binary(Binary<R>),
}

/// The frames of a stream, each of the same number of LLRs or samples and with no NaN.
///
/// Text may be UTF-8 or UTF-16, with any separator, decimal commas, comments, a heading and a column
/// that numbers the frames. The frames end after an error.
#[derive(Debug)]
pub struct FrameReader<R> {
    source: Source<R>,
    path: Option<PathBuf>,
    ended: bool,
}

impl<R: BufRead> FrameReader<R> {
    /// Reads frames of `len` values. With no `format`, the first byte tells `.npy` from text; the
    /// raw formats must be named.
    pub fn new(source: R, len: usize, format: Option<FrameFormat>) -> Result<Self, Error> {
        Self::of(Content::Soft, source, len, format)
    }

    fn of(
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
        let source = match format {
            FrameFormat::Text => Source::Text(Text::new(source, len, content)),
            FrameFormat::F32 => Source::Binary(Binary::new(source, len, content, Some(Dtype::F32))),
            FrameFormat::I8 => Source::Binary(Binary::new(source, len, content, Some(Dtype::I8))),
            FrameFormat::Npy => Source::Binary(Binary::new(source, len, content, None)),
        };
        Ok(Self { source, path: None, ended: false })
    }

    /// Names the stream in errors.
    #[must_use]
    pub fn named(self, path: impl Into<PathBuf>) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    /// What was taken for a heading or an index and skipped, for the user to see. It is known once
    /// the first frame has been read.
    pub fn notes(&self) -> Vec<String> {
        match &self.source {
            Source::Text(text) => text.notes(),
            Source::Binary(_) => Vec::new(),
        }
    }
}

impl<R: BufRead> Iterator for FrameReader<R> {
    type Item = Result<Vec<f32>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let frame = match &mut self.source {
            _ if self.ended => return None,
            Source::Text(text) => text.frame(),
            Source::Binary(binary) => binary.frame(),
        };
        self.ended = !matches!(frame, Ok(Some(_)));
        let named = |mut error: Error| {
            error.path.clone_from(&self.path);
            error
        };
        frame.map_err(named).transpose()
    }
}

/// The words of a stream: lines of 0s and 1s with any separator or none, or a `.npy` array of them.
#[derive(Debug)]
pub struct WordReader<R>(FrameReader<R>);

impl<R: BufRead> WordReader<R> {
    /// Reads words of `len` bits.
    pub fn new(source: R, len: usize) -> Result<Self, Error> {
        FrameReader::of(Content::Bits, source, len, None).map(Self)
    }

    /// Names the stream in errors.
    #[must_use]
    pub fn named(self, path: impl Into<PathBuf>) -> Self {
        Self(self.0.named(path))
    }

    /// As [`FrameReader::notes`].
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }
}

impl<R: BufRead> Iterator for WordReader<R> {
    type Item = Result<Word, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|bits| bits.into_iter().map(|bit| bit == 1.0).collect()))
    }
}
