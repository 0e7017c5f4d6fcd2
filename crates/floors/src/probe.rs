//! The decoder as a black box: frames go in through its batch path, and out comes which of them fail.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use tanner_codes::Code;
use tanner_core::batch::{Batch, Delivery, LANES, Outcomes, Tile};
use tanner_core::{Channel, Conditions, Decoder, Error, Key, Received, SimdLevel, Stream, Word};

use crate::frames::{BATCH, Frames, Marks, vectorised};
use crate::noise::{Noise, is_hit};

/// A deviation at which the received word is pure noise.
const MOST_SIGMA: f64 = 1e4;

/// Why work ended without a result.
#[derive(Debug)]
pub(crate) enum Halt {
    Stopped,
    Failed(Error),
}

impl Halt {
    pub(crate) fn panicked() -> Self {
        Self::Failed(Error::Unsuitable("the decoder panicked".into()))
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// What the threads at one point share with the one that watches them.
#[derive(Default)]
pub(crate) struct Signals {
    pub(crate) stop: AtomicBool,
    pub(crate) decoded: AtomicU64,
}

impl Signals {
    /// Stops the work when the result is dropped, even by a panic.
    pub(crate) fn stop_on_drop(&self) -> impl Drop {
        struct Stop<'a>(&'a AtomicBool);

        impl Drop for Stop<'_> {
            fn drop(&mut self) {
                self.0.store(true, Ordering::Relaxed);
            }
        }

        Stop(&self.stop)
    }
}

/// Does `work` with each probe on a thread of its own. If one fails, the others are stopped.
pub(crate) fn on_each<T: Send>(
    probes: &mut [Probe<'_>],
    work: impl Fn(&mut Probe<'_>) -> Result<T, Halt> + Sync,
) -> Result<Vec<T>, Halt> {
    let guarded = |probe: &mut Probe<'_>| {
        let result = catch_unwind(AssertUnwindSafe(|| work(probe)))
            .unwrap_or_else(|_| Err(Halt::panicked()));
        probe.signals.stop.fetch_or(result.is_err(), Ordering::Relaxed);
        result
    };
    let mut results: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> =
            probes.iter_mut().map(|probe| scope.spawn(|| guarded(probe))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|_| Err(Halt::panicked())))
            .collect()
    });
    // A failure sorts first, so that it is reported in place of the stops that it caused.
    results.sort_by_key(|result| !matches!(result, Err(Halt::Failed(_))));
    results.into_iter().collect()
}

/// A code at one channel point.
#[derive(Clone)]
pub(crate) struct Target {
    pub(crate) code: Code,
    /// What the decoder is told, however much noise its frames really have.
    pub(crate) conditions: Conditions,
    pub(crate) noise: Noise,
    pub(crate) run_size: f64,
}

impl Target {
    /// What the search and importance sampling take in place of their `usual` frames or events. A few
    /// events reach little of the rate, so a small run leaves most of its frames to annealing.
    pub(crate) fn sampling_share(&self, usual: usize) -> usize {
        (usual as f64 * (self.run_size * self.run_size * self.run_size).max(1.0 / 64.0)) as usize
    }

    pub(crate) fn bits(&self) -> usize {
        self.code.puncturing().sent_len()
    }

    pub(crate) fn simd(&self) -> SimdLevel {
        self.conditions.simd()
    }
}

/// Writes the tile of an index, given the planes of the bits sent.
type Fill<'a> = dyn Fn(usize, &[u64], &mut Delivery<'_>) + Sync + 'a;

pub(crate) struct Probe<'a> {
    pub(crate) target: &'a Target,
    decoder: &'a mut dyn Decoder,
    signals: &'a Signals,
    /// The planes of the 64 codewords that every tile carries.
    words: Vec<u64>,
    tile: Tile,
    outcomes: Outcomes,
    /// The frames decoded so far.
    pub(crate) decoded: u64,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(
        target: &'a Target,
        decoder: &'a mut dyn Decoder,
        signals: &'a Signals,
    ) -> Result<Self, Error> {
        decoder.prepare(&target.conditions)?;
        let (words, tile, outcomes) =
            (vec![0; target.code.n()], Tile::default(), Outcomes::default());
        Ok(Self { target, decoder, signals, words, tile, outcomes, decoded: 0 })
    }

    /// The frames that fail when the zero word is sent.
    pub(crate) fn failures(&mut self, frames: &Frames) -> Result<Marks, Halt> {
        let (noise, simd) = (self.target.noise, self.target.simd());
        self.decode(&frames.keys, &|index, sent, out| {
            let tile = &frames.rows[index * frames.bits..][..frames.bits];
            vectorised!(simd, {
                if noise.chance().is_some() {
                    let hits = tile.iter().map(|row| {
                        (0..LANES).fold(0, |hits, lane| hits | u64::from(is_hit(row[lane])) << lane)
                    });
                    return deliver_hits(noise, hits, sent, out);
                }
                for ((samples, row), &ones) in out.rows().iter_mut().zip(tile).zip(sent) {
                    (0..LANES).for_each(|lane| samples[lane] = 1.0 + row[lane]);
                    // Subtracting never gives -0, which would tell the decoder what was sent.
                    tanner_core::batch::lanes_of(ones)
                        .for_each(|lane| samples[lane] = 0.0 - samples[lane]);
                }
            })
        })
    }

    /// The frames that fail when random codewords are sent through the same noise.
    pub(crate) fn failures_of_random_words(
        &mut self,
        frames: &Frames,
        random: &mut Stream,
    ) -> Result<Marks, Halt> {
        let code = &self.target.code;
        let mut messages = vec![0; code.k()];
        random.fill_bits(&mut messages);
        code.encoder()
            .encode_planes(&messages, &mut self.words, 1, self.target.simd())
            .map_err(Error::from)?;
        let failures = self.failures(frames);
        self.words.fill(0);
        failures
    }

    /// The frames that fail on a channel of symbols, given a plane of hits for each bit of each tile.
    pub(crate) fn failures_of_hits(&mut self, hits: &[u64], keys: &[u64]) -> Result<Marks, Halt> {
        let noise = self.target.noise;
        self.decode(keys, &|index, sent, out| {
            deliver_hits(noise, hits[index * sent.len()..].iter().copied(), sent, out);
        })
    }

    /// The noise, no less than `sigma`, at which about `rate` of the frames fail.
    pub(crate) fn noise_for_rate(
        &mut self,
        sigma: f64,
        rate: f64,
        random: &mut Stream,
    ) -> Result<f64, Halt> {
        let mut frames = Frames::new(self.target.bits());
        let batches = (40.0 / rate / BATCH as f64).ceil() as usize;
        let mut is_noisy_enough = |sigma: f64| {
            let mut failed = 0;
            for _ in 0..batches {
                frames.draw(BATCH, sigma, random);
                failed += self.failures(&frames)?.count();
                if failed as f64 >= rate * (batches * BATCH) as f64 {
                    return Ok::<_, Halt>(true);
                }
            }
            Ok(false)
        };
        let (mut low, mut high) = (sigma, sigma);
        while !is_noisy_enough(high)? {
            if high > MOST_SIGMA {
                let cause = "the decoder gives the zero word even from pure noise, so the zero word cannot stand for the others; `simulate` sends random codewords";
                return Err(Error::Unsuitable(cause.into()).into());
            }
            (low, high) = (high, high * 1.5);
        }
        while high > low * 1.002 {
            let middle = (low * high).sqrt();
            *(if is_noisy_enough(middle)? { &mut high } else { &mut low }) = middle;
        }
        Ok(high)
    }

    /// The wrong or undecided positions of a frame of the last batch, in which the zero word was sent.
    pub(crate) fn wrong_positions(&self, frame: usize) -> impl Iterator<Item = usize> {
        let outcome = self.outcomes.tile(frame / LANES);
        let (ones, undecided) = (outcome.ones(), outcome.undecided());
        let is_wrong = move |&position: &usize| {
            (ones[position] | undecided.map_or(0, |planes| planes[position])) >> (frame % LANES) & 1
                == 1
        };
        (0..ones.len()).filter(is_wrong)
    }

    /// Whether a frame of the last batch ended on a codeword.
    pub(crate) fn found_codeword(&self, frame: usize) -> bool {
        self.outcomes.tile(frame / LANES).codewords() >> (frame % LANES) & 1 == 1
    }

    fn decode(&mut self, keys: &[u64], fill: &Fill<'_>) -> Result<Marks, Halt> {
        if self.signals.stop.load(Ordering::Relaxed) {
            return Err(Halt::Stopped);
        }
        let Target { code, conditions, .. } = self.target;
        let keys: Vec<_> = keys.chunks(LANES).collect();
        let lanes = |index: usize| u64::MAX >> (LANES - keys[index].len());
        let mut unused = Key::default().stream().with_simd(conditions.simd());
        let mut source = |index: usize, tile: &mut Tile| {
            let channel = Given { conditions: *conditions, fill, index };
            tile.receive(&channel, code.puncturing(), &self.words, &mut unused)?;
            tile.label_each(keys[index].iter().map(|&seed| Key::new(seed)));
            Ok(())
        };
        self.outcomes.reset(code.n(), keys.len(), self.decoder.counters().len());
        let mut batch = Batch::new(*conditions, code.n(), keys.len(), &mut self.tile, &mut source);
        self.decoder.decode_batch(&mut batch, &mut self.outcomes)?;

        let count = keys.iter().map(|keys| keys.len() as u64).sum();
        self.decoded += count;
        self.signals.decoded.fetch_add(count, Ordering::Relaxed);
        let failed = |index: usize| {
            let outcome = self.outcomes.tile(index);
            let wrong = outcome
                .ones()
                .iter()
                .zip(&self.words)
                .fold(0, |any, (ones, sent)| any | ones ^ sent);
            outcome
                .undecided()
                .unwrap_or_default()
                .iter()
                .fold(wrong, |any, undecided| any | undecided)
                & lanes(index)
        };
        Ok(Marks((0..keys.len()).map(failed).collect()))
    }
}

#[inline(always)]
fn deliver_hits(
    noise: Noise,
    hits: impl Iterator<Item = u64>,
    sent: &[u64],
    out: &mut Delivery<'_>,
) {
    let (ones, erased) = out.planes();
    for (((ones, erased), sent), hits) in ones.iter_mut().zip(erased).zip(sent).zip(hits) {
        (*ones, *erased) = match noise {
            Noise::Erasures(_) => (sent & !hits, hits),
            _ => (sent ^ hits, 0),
        };
    }
}

/// A channel that delivers one tile of noise that was chosen beforehand.
struct Given<'a> {
    conditions: Conditions,
    fill: &'a Fill<'a>,
    index: usize,
}

impl Channel for Given<'_> {
    fn conditions(&self) -> Conditions {
        self.conditions
    }

    fn transmit(&self, _: &Word, _: &mut Stream) -> Result<Received, Error> {
        Err(Error::Unsuitable("chosen noise is delivered a tile at a time".into()))
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        _: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        (self.fill)(self.index, planes, out);
        Ok(())
    }
}
