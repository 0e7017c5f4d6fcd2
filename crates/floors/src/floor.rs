//! What is to be estimated, and how far.

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use tanner_codes::Code;
use tanner_core::{Decoder, SimdLevel};
use tanner_sim::{Point, Shard};

type Make<'a> = Box<dyn Fn() -> Box<dyn Decoder + 'a> + 'a>;
type Normalise<'a> = Box<dyn Fn(&str) -> String + 'a>;

/// Estimates of the frame error rates of some decoders on one code at some points.
///
/// A point is made of numbered, independent runs, which are added in order. It ends at the first run
/// after which it is trusted and as [precise](Self::precision) as was asked, or at the
/// [last run](Self::max_runs). So a seed fixes the result on any number of threads or machines.
#[must_use]
pub struct Floor<'a> {
    pub(crate) code_name: String,
    pub(crate) code: Code,
    pub(crate) code_origin: String,
    pub(crate) decoders: Vec<(String, Make<'a>)>,
    pub(crate) points: Vec<Point>,
    pub(crate) precision: f64,
    pub(crate) max_runs: u64,
    pub(crate) run_size: f64,
    pub(crate) max_seconds: f64,
    pub(crate) seed: u64,
    pub(crate) shard: Option<Shard>,
    pub(crate) threads: usize,
    pub(crate) simd: SimdLevel,
    pub(crate) output: Option<PathBuf>,
    pub(crate) failures: Option<(PathBuf, usize)>,
    pub(crate) normalise: Normalise<'a>,
    pub(crate) interrupt: Option<&'a AtomicBool>,
}

impl<'a> Floor<'a> {
    /// Estimates for `code`, to ±10% in at most 16 runs, with seed 1 and every core. The name only
    /// labels the rows.
    pub fn new(name: &str, code: &Code) -> Self {
        Self {
            code_name: name.trim().into(),
            code: code.clone(),
            code_origin: String::new(),
            decoders: Vec::new(),
            points: Vec::new(),
            precision: 0.1,
            max_runs: 16,
            run_size: 1.0,
            max_seconds: f64::INFINITY,
            seed: 1,
            shard: None,
            threads: 0,
            simd: SimdLevel::detect(),
            output: None,
            failures: None,
            normalise: Box::new(str::to_owned),
            interrupt: None,
        }
    }

    /// Adds a decoder, of which each thread gets a clone. It is known by `name` alone when resuming.
    pub fn decoder(self, name: &str, decoder: impl Decoder + Clone + 'a) -> Self {
        self.decoder_with(name, move || decoder.clone())
    }

    /// Adds a decoder that cannot be cloned, with a function that makes one for a thread.
    pub fn decoder_with<D: Decoder + 'a>(mut self, name: &str, make: impl Fn() -> D + 'a) -> Self {
        self.decoders.push((name.trim().into(), Box::new(move || Box::new(make()))));
        self
    }

    /// Adds points of BPSK in Gaussian noise, of the BSC or of the BEC.
    pub fn points(mut self, points: impl IntoIterator<Item = Point>) -> Self {
        self.points.extend(points);
        self
    }

    /// Ends a point once it is trusted, and its 95% interval lies within this share of the rate on
    /// both sides. With 0 it takes all its runs.
    pub fn precision(self, precision: f64) -> Self {
        Self { precision, ..self }
    }

    /// Ends a point after this many runs, at most a million. No more threads than runs can be busy.
    pub fn max_runs(self, max_runs: u64) -> Self {
        Self { max_runs, ..self }
    }

    /// Gives each run only this share, from 1/32 to 1, of its usual population, and a smaller one of its
    /// importance sampling. It is judged as strictly, so is trusted less far down. Such runs take no
    /// [output](Self::output), where they would be added to others.
    pub fn run_size(self, run_size: f64) -> Self {
        Self { run_size, ..self }
    }

    /// Ends a point after about this time, and drops the runs that are then in hand.
    pub fn max_seconds(self, max_seconds: f64) -> Self {
        Self { max_seconds, ..self }
    }

    /// Sets the seed of every run.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Does only one share of the [most runs](Self::max_runs), whatever the precision.
    /// [`merge`](crate::merge) adds the shares up.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Sets the number of threads. 0 is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Holds the noise and the decoders to a SIMD level. The result does not change.
    pub fn simd(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// Keeps the rows in a file of estimates, which is replaced atomically as runs end, and goes on
    /// from the runs that it already holds.
    pub fn output(self, path: impl Into<PathBuf>) -> Self {
        Self { output: Some(path.into()), ..self }
    }

    /// Records up to `cap` failed frames of each row, and 256 of each run, with their channel values.
    /// They are drawn in proportion to their part in the rate, so they look like counted failures.
    pub fn save_failures(self, path: impl Into<PathBuf>, cap: usize) -> Self {
        Self { failures: Some((path.into(), cap)), ..self }
    }

    /// Stores with each saved failure how to make the code again, beyond its name.
    pub fn code_origin(self, origin: &str) -> Self {
        Self { code_origin: origin.trim().into(), ..self }
    }

    /// Gives the one spelling of a decoder's name, under which stored rows are looked for.
    pub fn normalise_names(self, normalise: impl Fn(&str) -> String + 'a) -> Self {
        Self { normalise: Box::new(normalise), ..self }
    }

    /// Once `flag` is set, the runs in hand are dropped, and the rows so far are returned.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }
}
