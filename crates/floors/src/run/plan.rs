//! Checks what was asked for, and lists the points.

use std::ops::Range;

use tanner_core::{Decoder, Error as CoreError, Key};
use tanner_sim::{Error, Modulation, Setup};

use crate::Floor;
use crate::noise::Noise;
use crate::probe::Target;

/// A population of longer frames would be too small to anneal, or would fill the memory.
const MOST_BITS: usize = 1 << 14;
const MOST_RUNS: u64 = 1_000_000;

/// One decoder at one point.
pub(super) struct Task {
    /// The decoder's place in the [`Floor`].
    decoder: usize,
    pub(super) setup: Setup,
    pub(super) target: Target,
    /// The root of the point's randomness, which every decoder shares.
    pub(super) key: Key,
}

impl Task {
    pub(super) fn failed(&self, cause: impl std::fmt::Display) -> Error {
        CoreError::Unsuitable(format!("{} at {}: {cause}", self.setup.decoder, self.setup.point))
            .into()
    }

    /// A number that tells this task from any other.
    pub(super) fn fingerprint(&self) -> u64 {
        let Setup { code_id, decoder, revision, .. } = &self.setup;
        self.key
            .with_text(code_id)
            .with_text(decoder)
            .with(*revision)
            .with(self.target.run_size.to_bits())
            .with_text(env!("CARGO_PKG_VERSION"))
            .stream()
            .bits()
    }
}

pub(super) struct Plan {
    /// Decoder by decoder, with the points as they were given.
    pub(super) tasks: Vec<Task>,
    /// The runs that may be done.
    pub(super) runs: Range<u64>,
    threads: usize,
    pub(super) warnings: Vec<String>,
}

impl Plan {
    pub(super) fn new(floor: &Floor<'_>) -> Result<Self, Error> {
        let (code, bits) = (&floor.code, floor.code.puncturing().sent_len());
        let limits = [
            (
                "the precision",
                floor.precision,
                (0.0..1.0).contains(&floor.precision),
                "a share from 0 to below 1, such as 0.05".into(),
            ),
            (
                "the most runs",
                floor.max_runs as f64,
                (1..=MOST_RUNS).contains(&floor.max_runs),
                format!("from 1 to {MOST_RUNS}"),
            ),
            (
                "the size of a run",
                floor.run_size,
                floor.run_size == 1.0
                    || ((1.0 / 32.0..1.0).contains(&floor.run_size) && floor.output.is_none()),
                "from 1/32 to 1, and 1 with an output".into(),
            ),
            ("the most seconds", floor.max_seconds, floor.max_seconds > 0.0, "above 0".into()),
            ("threads", floor.threads as f64, floor.threads <= 4096, "at most 4096".into()),
            (
                "for an estimate, the number of bits sent",
                bits as f64,
                (1..=MOST_BITS).contains(&bits),
                format!("from 1 to {MOST_BITS}"),
            ),
        ];
        if let Some((name, value, _, allowed)) = limits.into_iter().find(|limit| !limit.2) {
            return Err(CoreError::out_of_range(name, value, allowed).into());
        }
        if floor.decoders.is_empty() || floor.points.is_empty() || code.k() == 0 {
            return Err(CoreError::Unsuitable(
                "an estimate needs a decoder, a point, and a code with a message bit".into(),
            )
            .into());
        }
        let too_few = |_| {
            CoreError::Unsuitable(format!("{} runs are too few for so many shards", floor.max_runs))
        };
        let runs = floor
            .shard
            .map_or(Ok(0..floor.max_runs), |shard| shard.frames(floor.max_runs))
            .map_err(too_few)?;
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if floor.threads == 0 { cores() } else { floor.threads };
        let mut plan = Self { tasks: Vec::new(), runs, threads, warnings: Vec::new() };
        (0..floor.decoders.len()).try_for_each(|decoder| plan.add_curve(floor, decoder))?;
        Ok(plan)
    }

    fn add_curve(&mut self, floor: &Floor<'_>, index: usize) -> Result<(), Error> {
        let (name, make) = &floor.decoders[index];
        let (name, mut decoder) = ((floor.normalise)(name), make());
        if name.is_empty() || self.tasks.iter().any(|task| task.setup.decoder == name) {
            return Err(CoreError::Unsuitable(format!(
                "each decoder needs a name of its own, and {name:?} is not"
            ))
            .into());
        }
        let first = self.tasks.len();
        for point in &floor.points {
            let setup = Setup::of_estimate(
                &floor.code_name,
                &floor.code,
                &name,
                &*decoder,
                point,
                floor.seed,
            )?;
            let (point, conditions) =
                (&setup.point, setup.point.model()?.conditions().with_simd(floor.simd));
            let is_known = ["awgn", "bsc", "bec", "bsec"].contains(&point.channel())
                && point.modulation().is_none_or(|modulation| modulation == Modulation::Bpsk);
            let Some(noise) = Noise::of(&conditions).filter(|_| is_known) else {
                return Err(CoreError::Unsuitable(format!(
                    "{point}: an estimate sends the zero word and chooses the noise itself, so it needs \
                     one of the symmetric channels that it knows: BPSK in Gaussian noise, the BSC or \
                     the BEC. `simulate` takes any channel"
                ))
                .into());
            };
            let key = Key::new(floor.seed).with_text("floor").with(noise.sigma().to_bits());
            let task = Task {
                decoder: index,
                setup,
                target: Target {
                    code: floor.code.clone(),
                    conditions,
                    noise,
                    run_size: floor.run_size,
                },
                key,
            };
            decoder.prepare(&conditions).map_err(|cause| task.failed(cause))?;
            for warning in
                decoder.warnings(&conditions).iter().map(|warning| format!("{name}: {warning}"))
            {
                if !self.warnings.contains(&warning) {
                    self.warnings.push(warning);
                }
            }
            if self.tasks[first..].iter().all(|other| other.setup.point != task.setup.point) {
                self.tasks.push(task);
            }
        }
        Ok(())
    }

    /// A decoder for each thread.
    pub(super) fn decoders<'a>(
        &self,
        floor: &Floor<'a>,
        task: &Task,
    ) -> Vec<Box<dyn Decoder + 'a>> {
        (0..self.threads).map(|_| floor.decoders[task.decoder].1()).collect()
    }
}
