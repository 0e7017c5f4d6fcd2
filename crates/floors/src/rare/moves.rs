//! Markov chain Monte Carlo on failed frames. Each proposal is reversible under the channel's Gaussian
//! noise, so accepting it only if the frame still fails keeps the distribution of the noise given a
//! failure.

use tanner_core::batch::LANES;
use tanner_core::{SimdLevel, Stream};

use crate::frames::{Frames, Marks, vectorised};
use crate::population::Population;
use crate::probe::{Halt, Probe};

/// The acceptance rate to which the size of each move is tuned.
const ACCEPTANCE: f64 = 0.3;
/// A fresh key alone may cure most failures of a random decoder, so steering would shrink the move that
/// draws one to nothing. For such a decoder that move keeps this size, and is proposed twice as often.
const SIZE_WITH_FRESH_KEY: f64 = 0.3;

#[derive(Clone, Copy)]
enum Move {
    /// z becomes sqrt(1 - s²) z + s ξ, for fresh noise ξ: the preconditioned Crank-Nicolson step.
    CrankNicolson,
    /// Some of the bits get fresh noise.
    Redraw,
    /// A bit gets its fresh noise if both that and its own are harmless, above a threshold. The
    /// decoder gets a fresh key.
    RedrawHarmless,
}

const MOVES: [Move; 3] = [Move::CrankNicolson, Move::Redraw, Move::RedrawHarmless];

pub(crate) struct Moves {
    /// The step size of each move, from 0 to 1.
    sizes: [f64; 3],
    is_random: bool,
    proposal: Frames,
}

impl Moves {
    pub(crate) fn new(bits: usize, is_random: bool) -> Self {
        Self { sizes: [0.3, 0.1, 0.4], is_random, proposal: Frames::new(bits) }
    }

    /// Proposes each move `sweeps` times to every frame, and then tunes the moves' sizes.
    pub(crate) fn rejuvenate(
        &mut self,
        probe: &mut Probe<'_>,
        population: &mut Population,
        sigma: f64,
        sweeps: usize,
        random: &mut Stream,
    ) -> Result<(), Halt> {
        let (mut kept, mut order) = ([0; 3], &[0, 1, 2][..]);
        if self.is_random {
            (self.sizes[2], order) = (SIZE_WITH_FRESH_KEY, &[0, 2, 1, 2]);
        }
        for frames in &mut population.batches {
            for &index in (0..sweeps).flat_map(|_| order) {
                self.propose(MOVES[index], self.sizes[index], frames, sigma, random);
                let failed = probe.failures(&self.proposal)?;
                kept[index] += failed.count();
                accept(frames, &self.proposal, &failed, random.simd());
            }
        }
        let proposed = (sweeps * population.len()).max(1) as f64;
        for (size, kept) in self.sizes.iter_mut().zip(kept) {
            *size =
                (*size * libm::exp(2.0 * (kept as f64 / proposed - ACCEPTANCE))).clamp(1e-3, 1.0);
        }
        Ok(())
    }

    fn propose(&mut self, kind: Move, size: f64, frames: &Frames, sigma: f64, random: &mut Stream) {
        let proposal = &mut self.proposal;
        if let Move::Redraw = kind {
            proposal.copy_from(frames);
            // The frames of a tile have the same bits redrawn, so that only those rows need noise.
            let count = (size * frames.bits as f64).ceil() as usize;
            for tile in proposal.tiles_mut() {
                for _ in 0..count {
                    let row = &mut tile[random.below(frames.bits)];
                    random.fill_gaussian(0.0, sigma as f32, row);
                }
            }
            return;
        }
        proposal.draw(frames.len(), sigma, random);
        let pairs = proposal.rows.as_flattened_mut().iter_mut().zip(frames.rows.as_flattened());
        if let Move::CrankNicolson = kind {
            let (step, rest) = (size as f32, (1.0 - size * size).sqrt() as f32);
            vectorised!(random.simd(), {
                pairs.for_each(|(fresh, old)| *fresh = rest * old + step * *fresh)
            });
            proposal.keys.clone_from(&frames.keys);
        } else {
            let threshold = (sigma * (3.0 - 7.0 * size.sqrt())) as f32;
            vectorised!(random.simd(), {
                pairs.for_each(|(fresh, &old)| {
                    *fresh = if (*fresh > threshold) & (old > threshold) { *fresh } else { old }
                });
            });
        }
    }
}

fn accept(frames: &mut Frames, proposal: &Frames, failed: &Marks, simd: SimdLevel) {
    failed.iter().for_each(|frame| frames.keys[frame] = proposal.keys[frame]);
    for ((tile, proposed), lanes) in frames.tiles_mut().zip(proposal.tiles()).zip(&failed.0) {
        let masks: [u32; LANES] =
            std::array::from_fn(|lane| 0u32.wrapping_sub((lanes >> lane & 1) as u32));
        vectorised!(simd, {
            for (row, proposed) in tile.iter_mut().zip(proposed) {
                for lane in 0..LANES {
                    let bits =
                        proposed[lane].to_bits() & masks[lane] | row[lane].to_bits() & !masks[lane];
                    row[lane] = f32::from_bits(bits);
                }
            }
        });
    }
}
