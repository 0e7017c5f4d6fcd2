//! What is to be simulated.

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use crate::judging::Judging;
use crate::{Code, Decoder, Limits, Link, Logicals, Point, Shard, SimdLevel, Source};

type Make<'a> = Box<dyn Fn() -> Box<dyn Decoder + 'a> + 'a>;
type Normalise<'a> = Box<dyn Fn(&str) -> String + 'a>;

/// Some decoders on one code at some points. Every decoder meets the same frames.
///
/// Mistakes, such as a decoder that does not suit a point or a file that cannot be written, are
/// reported by [`run`](Self::run) before it decodes anything.
#[must_use]
pub struct Simulation<'a> {
    pub(super) code_name: String,
    pub(super) link: Link,
    pub(super) code_origin: String,
    pub(super) decoders: Vec<(String, Make<'a>)>,
    pub(super) points: Vec<Point>,
    pub(super) limits: Limits,
    pub(super) judging: Judging,
    pub(super) seed: u64,
    pub(super) source: Source,
    pub(super) shard: Option<Shard>,
    pub(super) threads: usize,
    pub(super) simd: SimdLevel,
    pub(super) output: Option<PathBuf>,
    pub(super) failures: Option<(PathBuf, usize)>,
    pub(super) normalise: Option<Normalise<'a>>,
    pub(super) interrupt: Option<&'a AtomicBool>,
}

impl<'a> Simulation<'a> {
    /// A simulation of `code` with random codewords, seed 1, the default [`Limits`] and every core.
    /// The name only labels the rows.
    pub fn new(name: &str, code: &Code) -> Self {
        Self::of_link(name, &code.clone().into())
    }

    /// As [`Self::new`], where a frame carries a payload through `link`. Its decoders must be those of
    /// [`Link::code`], and the counts of message bits are those of the payload.
    pub fn of_link(name: &str, link: &Link) -> Self {
        Self {
            code_name: name.trim().into(),
            link: link.clone(),
            code_origin: String::new(),
            decoders: Vec::new(),
            points: Vec::new(),
            limits: Limits::default(),
            judging: Judging::default(),
            seed: 1,
            source: Source::default(),
            shard: None,
            threads: 0,
            simd: SimdLevel::detect(),
            output: None,
            failures: None,
            normalise: None,
            interrupt: None,
        }
    }

    /// Adds a decoder, of which each thread gets a clone.
    ///
    /// Resuming tells decoders apart by `name` and [revision](Decoder::revision), so change one of
    /// them when the decoder changes.
    pub fn decoder(self, name: &str, decoder: impl Decoder + Clone + 'a) -> Self {
        self.decoder_with(name, move || decoder.clone())
    }

    /// Adds a decoder that cannot be cloned. `make` is called for each thread.
    pub fn decoder_with<D: Decoder + 'a>(mut self, name: &str, make: impl Fn() -> D + 'a) -> Self {
        self.decoders.push((name.trim().into(), Box::new(move || Box::new(make()))));
        self
    }

    /// Adds points. One that is given twice is run once.
    pub fn points(mut self, points: impl IntoIterator<Item = Point>) -> Self {
        self.points.extend(points);
        self
    }

    /// Says when a point ends.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Counts logical errors: a frame fails only if it has an undecided bit, or if the decoded word
    /// plus the one sent [is an error](Logicals::is_error). Wrong bits count only in frames that fail.
    ///
    /// For a decoder that treats 0 and 1 alike, these are the counts of decoding each syndrome. The
    /// rows carry [a hash](crate::Setup::logicals_id) of the operators.
    pub fn logicals(mut self, logicals: Logicals) -> Self {
        self.judging.logicals = Some(logicals);
        self
    }

    /// Adds the counters `ml_errors` and `ml_ties`: the frames decoded to a wrong codeword that is
    /// likelier than the one sent, by the LLRs, or just as likely. Maximum likelihood fails on all of
    /// the first kind too, so they [bound its rate](crate::Row::ml_fer) from below. No other count changes.
    pub fn count_ml_errors(mut self) -> Self {
        self.judging.counts_ml_errors = true;
        self
    }

    /// Keeps [histograms](crate::Counts::histogram) of the iterations and of the wrong bits in a frame.
    /// They are saved, resumed and merged with the other counts, none of which changes.
    pub fn keep_histograms(mut self) -> Self {
        self.judging.keeps_histograms = true;
        self
    }

    /// Sets the seed of the messages and the noise.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Says which words are sent.
    pub fn source(self, source: Source) -> Self {
        Self { source, ..self }
    }

    /// Runs only one share of the [most frames](Limits::max_frames), whatever the errors.
    /// [`merge`](crate::merge) adds the shares up.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Sets the number of threads, at most 4,096. 0 is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Holds the encoder, the channel and the decoders to a SIMD level.
    pub fn simd(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// Keeps the rows in a CSV file, and goes on from what it already holds.
    ///
    /// The file is replaced atomically as points end and every 3 seconds, or less often if that would
    /// take over a fifth of the time. Its other rows and columns are kept, several runs may share
    /// it, and a file of another kind is refused.
    pub fn output(self, path: impl Into<PathBuf>) -> Self {
        Self { output: Some(path.into()), ..self }
    }

    /// Records the first `cap` failed frames of each row in a CSV file, which is kept as the
    /// [output](Self::output) is. [`read_failures`](crate::read_failures) reads it.
    pub fn save_failures(self, path: impl Into<PathBuf>, cap: usize) -> Self {
        Self { failures: Some((path.into(), cap)), ..self }
    }

    /// Stores with each failure whatever the caller needs, beside the code's name, to make the code again.
    pub fn code_origin(self, origin: &str) -> Self {
        Self { code_origin: origin.trim().into(), ..self }
    }

    /// Gives the one spelling of a decoder's name, so that rows stored under another are found.
    /// It should return a name that it does not know unchanged.
    pub fn normalise_names(self, normalise: impl Fn(&str) -> String + 'a) -> Self {
        Self { normalise: Some(Box::new(normalise)), ..self }
    }

    /// Once `flag` is set, the run saves what it has counted, and returns the rows so far.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    pub(super) fn normalised(&self, name: &str) -> String {
        self.normalise.as_ref().map_or_else(|| name.into(), |normalise| normalise(name))
    }
}
