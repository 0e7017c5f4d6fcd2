//! When a point ends, and which share of its frames a run takes.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::{Counts, Error, ErrorsOn};

/// Leaves room to round a frame's number up to a whole tile.
pub(crate) const MOST_FRAMES: u64 = 1_000_000_000_000_000_000;

/// When a point ends: at whichever limit comes first, by default 100 frame errors or 1e7 frames.
///
/// What a result file already holds counts towards every limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub(crate) min_errors: u64,
    pub(crate) errors_on: ErrorsOn,
    pub(crate) min_frames: u64,
    pub(crate) max_frames: u64,
    pub(crate) max_seconds: f64,
    min_fer: f64,
    skip_better: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            min_errors: 100,
            errors_on: ErrorsOn::Codeword,
            min_frames: 0,
            max_frames: 10_000_000,
            max_seconds: f64::INFINITY,
            min_fer: 0.0,
            skip_better: true,
        }
    }
}

impl Limits {
    /// Exactly this many frames at every point, whatever the errors.
    pub fn exactly(frames: u64) -> Self {
        Self::default().min_errors(0).max_frames(frames)
    }

    /// Ends a point at the frame that brings its errors to this number. 0 switches this rule off,
    /// and with it all skipping of points.
    #[must_use]
    pub fn min_errors(self, min_errors: u64) -> Self {
        Self { min_errors, ..self }
    }

    /// Says what [`min_errors`](Self::min_errors) and [`min_fer`](Self::min_fer) count.
    #[must_use]
    pub fn errors_on(self, errors_on: ErrorsOn) -> Self {
        Self { errors_on, ..self }
    }

    /// Errors do not end a point before this many frames. The other limits still do.
    #[must_use]
    pub fn min_frames(self, min_frames: u64) -> Self {
        Self { min_frames, ..self }
    }

    /// Ends a point at exactly this many frames, from 1 to 1e18.
    #[must_use]
    pub fn max_frames(self, max_frames: u64) -> Self {
        Self { max_frames, ..self }
    }

    /// Ends a point after about this much wall time. Its counts then depend on the machine's speed.
    #[must_use]
    pub fn max_seconds(self, max_seconds: f64) -> Self {
        Self { max_seconds, ..self }
    }

    /// A decoder skips the points better than one whose frame error rate is below this.
    #[must_use]
    pub fn min_fer(self, min_fer: f64) -> Self {
        Self { min_fer, ..self }
    }

    /// Whether a decoder skips the points better than one that had no errors or fell below
    /// [`min_fer`](Self::min_fer). By default it does, and so runs the worst points first.
    #[must_use]
    pub fn skip_better(self, skip_better: bool) -> Self {
        Self { skip_better, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if !(1..=MOST_FRAMES).contains(&self.max_frames) {
            Err(Error::out_of_range("max-frames", self.max_frames, "from 1 to 1e18"))
        } else if self.max_seconds.is_nan() || self.max_seconds <= 0.0 {
            Err(Error::out_of_range("max-seconds", self.max_seconds, "above 0"))
        } else if !(0.0..=1.0).contains(&self.min_fer) {
            Err(Error::out_of_range("min-fer", self.min_fer, "between 0 and 1"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn skips(&self) -> bool {
        self.skip_better && self.min_errors > 0
    }

    /// Whether the points better than one with these counts are skipped.
    pub(crate) fn ends_curve(&self, counts: &Counts) -> bool {
        let errors = counts.errors(self.errors_on);
        self.skips() && (errors == 0 || (errors as f64 / counts.frames as f64) < self.min_fer)
    }
}

/// One of several equal shares of a point's frames. As text, `2/8` is the second eighth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Share number `index` of `count`, counting from 1.
    pub fn new(index: u64, count: u64) -> Result<Self, Error> {
        if (1..=count).contains(&index) {
            Ok(Self { index, count })
        } else {
            Err(Self::refusal(&format!("{index}/{count}")))
        }
    }

    #[doc(hidden)]
    pub fn frames(self, total: u64) -> Result<Range<u64>, Error> {
        if total < self.count {
            return Err(Error::unsuitable(format!(
                "{total} frames are too few for {} shards",
                self.count
            )));
        }
        let edge = |index| (u128::from(total) * u128::from(index) / u128::from(self.count)) as u64;
        Ok(edge(self.index - 1)..edge(self.index))
    }

    fn refusal(text: &str) -> Error {
        Error::out_of_range("a shard", text, "I/N with I from 1 to N, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) => Self::new(index, count),
            _ => Err(Self::refusal(text)),
        }
    }
}
