//! Patterns of inverted or erased bits, decoded as a batch fills.

use tanner_core::Stream;
use tanner_core::batch::LANES;

use crate::frames::{BATCH, Frames};
use crate::population::Population;
use crate::probe::{Halt, Probe};

/// Bit-sliced decoders take hundreds of frames at once, and patterns take little memory.
const PATTERNS: usize = 4 * BATCH;

pub(super) struct Patterns {
    bits: usize,
    /// For each tile, a plane for each bit.
    planes: Vec<u64>,
    keys: Vec<u64>,
    len: usize,
    pub(super) failed: u64,
    /// A few of the failures of each batch, whose rates add up to `failed`.
    pub(super) examples: Population,
    examples_per_batch: usize,
    pub(super) random: Stream,
}

impl Patterns {
    pub(super) fn new(bits: usize, examples_per_batch: usize, random: Stream) -> Self {
        let (planes, keys) = (vec![0; PATTERNS / LANES * bits], vec![0; PATTERNS]);
        Self {
            bits,
            planes,
            keys,
            len: 0,
            failed: 0,
            examples: Population::new(bits),
            examples_per_batch,
            random,
        }
    }

    /// How many failures of each batch to keep, so that this many patterns give about `examples`.
    pub(super) fn examples_per_batch(examples: usize, patterns: u64) -> usize {
        examples.div_ceil((patterns as usize).div_ceil(PATTERNS).max(1))
    }

    /// Adds a bit to the pattern being built, and says whether it was new.
    fn hit(&mut self, bit: usize) -> bool {
        let (plane, lane) =
            (&mut self.planes[self.len / LANES * self.bits + bit], 1 << (self.len % LANES));
        std::mem::replace(plane, *plane | lane) & lane == 0
    }

    fn end_pattern(&mut self, probe: &mut Probe<'_>) -> Result<(), Halt> {
        self.len += 1;
        if self.len == PATTERNS { self.flush(probe) } else { Ok(()) }
    }

    /// Adds a uniformly random pattern of this weight, by Floyd's algorithm.
    pub(super) fn add_random(&mut self, probe: &mut Probe<'_>, weight: usize) -> Result<(), Halt> {
        for last in self.bits - weight..self.bits {
            let bit = self.random.below(last + 1);
            if !self.hit(bit) {
                self.hit(last);
            }
        }
        self.end_pattern(probe)
    }

    /// Adds every pattern that has the bits of `fixed`, and `more` of the bits below `end`.
    pub(super) fn add_all(
        &mut self,
        probe: &mut Probe<'_>,
        fixed: &mut Vec<usize>,
        more: usize,
        end: usize,
    ) -> Result<(), Halt> {
        if more == 0 {
            for &bit in &*fixed {
                self.hit(bit);
            }
            return self.end_pattern(probe);
        }
        for bit in more - 1..end {
            fixed.push(bit);
            self.add_all(probe, fixed, more - 1, bit)?;
            fixed.pop();
        }
        Ok(())
    }

    /// Decodes the patterns that wait.
    pub(super) fn flush(&mut self, probe: &mut Probe<'_>) -> Result<(), Halt> {
        if self.len == 0 {
            return Ok(());
        }
        self.random.fill_bits(&mut self.keys[..self.len]);
        let mut failures: Vec<_> =
            probe.failures_of_hits(&self.planes, &self.keys[..self.len])?.iter().collect();
        let (count, kept) = (failures.len(), failures.len().min(self.examples_per_batch));
        self.failed += count as u64;
        self.random.shuffle(&mut failures);
        for &frame in &failures[..kept] {
            let planes = &self.planes[frame / LANES * self.bits..][..self.bits];
            let noise =
                |plane: &u64| [if plane >> (frame % LANES) & 1 == 1 { -2.0 } else { 0.0 }; LANES];
            let example = Frames {
                bits: self.bits,
                rows: planes.iter().map(noise).collect(),
                keys: vec![self.keys[frame]],
            };
            self.examples.push(&example, 0, count as f64 / kept as f64);
        }
        self.planes[..self.len.div_ceil(LANES) * self.bits].fill(0);
        self.len = 0;
        Ok(())
    }
}
