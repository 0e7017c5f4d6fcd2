use std::io::BufRead;
use std::path::PathBuf;

use tanner_core::{Conditions, Form, Word};

use super::content::Content;
use super::source::Source;
use super::{Error, FrameFormat};

const NEEDS_PROBABILITY: &str = "these are hard bits and not LLRs: give the chance that one is \
    wrong or erased, with --p or --erasure";
const MAY_BE_BITS: &str = "a frame has only 0s and 1s, but those before it were read as signs, \
    where 1 is a 0: name the format bits, or text for signs";
const NOT_READ_AS_BITS: &str = "the first frame has only 0s and 1s, which were read as values, \
    where 0 is an erasure and 1 is a 0; if they are bits, give --p and name the format bits";

/// The frames of a stream, each of the same number of LLRs, samples or signs, and with no NaN.
///
/// Text may be UTF-8 or UTF-16, with any separator, decimal commas, comments, a heading and a column
/// that numbers the frames. The frames end after an error.
#[derive(Debug)]
pub struct FrameReader<R> {
    source: Source<R>,
    takes_bits: bool,
    digits: Digits,
    /// Whether the first frame may have been bits, but was read as values.
    in_doubt: bool,
    started: bool,
    factor: f32,
}

/// How to read a frame of the numbers 0 and 1 alone.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Digits {
    Values,
    Bits,
    /// As values, with a note.
    Doubtful,
    /// As bits if the first frame has a 0, which as a sign would be an erasure.
    BitsIfZero,
}

impl<R: BufRead> FrameReader<R> {
    /// Reads frames of `len` values. With no `format`, the first byte tells `.npy` from text, and
    /// hard bits are refused; the raw formats must be named.
    pub fn new(source: R, len: usize, format: Option<FrameFormat>) -> Result<Self, Error> {
        let mut reader = Self::for_channel(source, len, format, &Conditions::llrs())?;
        reader.takes_bits = format.is_some_and(FrameFormat::is_hard);
        Ok(reader)
    }

    /// As [`Self::new`], for frames in the form that `conditions` names.
    ///
    /// Hard bits are taken if that form is symbols, and refused otherwise. They are given as signs,
    /// as [`Received::from_values`](tanner_core::Received::from_values) takes them.
    ///
    /// ```
    /// use tanner_channels::files::FrameReader;
    /// use tanner_core::{Conditions, Probability};
    ///
    /// let conditions = Conditions::symbols(Probability::new(0.1)?, Probability::new(0.2)?)?;
    /// let mut frames = FrameReader::for_channel(&b"01?\n"[..], 3, None, &conditions)?;
    /// assert_eq!(frames.next(), Some(Ok(vec![1.0, -1.0, 0.0])));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_channel(
        source: R,
        len: usize,
        format: Option<FrameFormat>,
        conditions: &Conditions,
    ) -> Result<Self, Error> {
        let takes_bits = matches!(conditions.form(), Form::Symbols { .. });
        let (content, digits) = match format {
            Some(format) if format.is_hard() => (Content::Symbols, Digits::Values),
            Some(FrameFormat::Text) => (Content::Soft, Digits::Values),
            _ if takes_bits && conditions.erasure().get() == 0.0 => {
                (Content::SoftOrSymbols, Digits::BitsIfZero)
            }
            _ => (Content::SoftOrSymbols, Digits::Doubtful),
        };
        // An array of bits is told by its content, as it is where no format is named.
        let format = format.filter(|&format| format != FrameFormat::Bits);
        let source = Source::new(content, source, len, format)?;
        Ok(Self { source, takes_bits, digits, in_doubt: false, started: false, factor: 1.0 })
    }

    /// Names the stream in errors.
    #[must_use]
    pub fn named(mut self, path: impl Into<PathBuf>) -> Self {
        self.source.path = Some(path.into());
        self
    }

    /// Multiplies every value by `factor`: the LLR of a value of 1, negative where the stream holds
    /// ln P(1)/P(0). Hard bits are left alone. Refuses a factor that is 0 or not finite.
    pub fn scaled(self, factor: f32) -> Result<Self, Error> {
        if !factor.is_normal() {
            let cause = format!("the step of the LLRs must be finite and not 0, but is {factor}");
            return Err(Error::invalid(cause));
        }
        Ok(Self { factor, ..self })
    }

    /// What was taken for a heading or an index and skipped, or was in doubt, for the user to see.
    /// It is known once the first frame has been read.
    pub fn notes(&self) -> Vec<String> {
        let doubt = self.in_doubt.then(|| NOT_READ_AS_BITS.into());
        self.source.notes().into_iter().chain(doubt).collect()
    }

    fn interpret(&mut self, mut values: Vec<f32>) -> Result<Vec<f32>, Error> {
        let is_first = !std::mem::replace(&mut self.started, true);
        if self.source.is_hard() {
            return if self.takes_bits {
                Ok(values)
            } else {
                Err(Error::invalid(NEEDS_PROBABILITY))
            };
        }
        let only_digits = values.iter().all(|&value| value == 0.0 || value == 1.0);
        let has_zero = only_digits && values.contains(&0.0);
        match self.digits {
            Digits::BitsIfZero if has_zero && is_first => self.digits = Digits::Bits,
            Digits::BitsIfZero if has_zero => return Err(Error::invalid(MAY_BE_BITS)),
            Digits::BitsIfZero if only_digits && is_first => self.in_doubt = true,
            Digits::BitsIfZero if values.iter().any(|&value| value < 0.0) => {
                self.digits = Digits::Values;
            }
            Digits::Doubtful if is_first => self.in_doubt = has_zero && values.contains(&1.0),
            _ => {}
        }
        for (position, value) in values.iter_mut().enumerate() {
            *value = match self.digits {
                Digits::Bits => Content::Symbols.check(*value, position)?,
                _ => *value * self.factor,
            };
        }
        Ok(values)
    }
}

impl<R: BufRead> Iterator for FrameReader<R> {
    type Item = Result<Vec<f32>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let values = self.source.frame()?;
        Some(values.and_then(|values| self.interpret(values).map_err(|e| self.source.fail(e))))
    }
}

/// The words of a stream: lines of 0s and 1s with any separator or none, or a `.npy` array of them.
#[derive(Debug)]
pub struct WordReader<R>(Source<R>);

impl<R: BufRead> WordReader<R> {
    /// Reads words of `len` bits.
    pub fn new(source: R, len: usize) -> Result<Self, Error> {
        Self::with_format(source, len, None)
    }

    /// As [`Self::new`], where packed bits or raw values must be named.
    pub fn with_format(source: R, len: usize, format: Option<FrameFormat>) -> Result<Self, Error> {
        Source::new(Content::Bits, source, len, format).map(Self)
    }

    /// Names the stream in errors.
    #[must_use]
    pub fn named(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.path = Some(path.into());
        self
    }

    /// As [`FrameReader::notes`].
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }
}

impl<R: BufRead> Iterator for WordReader<R> {
    type Item = Result<Word, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.frame()?.map(|bits| bits.into_iter().map(|bit| bit == 1.0).collect()))
    }
}
