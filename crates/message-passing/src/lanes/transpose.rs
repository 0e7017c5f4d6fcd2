//! Between a frame to a lane, and one frame after another.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::Word;
use tanner_core::batch::{LANES, Row};
use tanner_core::internal::transpose_bits;

/// The frames whose values at one position fill a cache line.
pub(crate) const FRAMES_AT_ONCE: usize = 16;

/// Copies that many neighbouring frames of `rows`, from lane `first`, to equal parts of `frames`.
/// Each part must have room for a multiple of 16 values.
#[simd]
pub(crate) fn frames_of<S: Simd>(simd: S, rows: &[Row], first: usize, frames: &mut [f32]) {
    let (width, stride) = (S::f32s::LEN, frames.len() / FRAMES_AT_ONCE);
    for (index, rows) in rows.chunks(width).enumerate() {
        for lane in (0..FRAMES_AT_ONCE).step_by(width) {
            let mut square = [S::f32s::splat(simd, 0.0); 16];
            for row in 0..width {
                let values = &rows[row.min(rows.len() - 1)][first + lane..][..width];
                square[row] = S::f32s::from_slice(simd, values);
            }
            for _ in 0..width.ilog2() {
                let from = square;
                for row in 0..width / 2 {
                    (square[2 * row], square[2 * row + 1]) =
                        from[row].interleave(from[row + width / 2]);
                }
            }
            for (frame, values) in square[..width].iter().enumerate() {
                values.store_slice(&mut frames[(lane + frame) * stride + index * width..][..width]);
            }
        }
    }
}

/// Overwrites `planes` with words, each of which comes with its lane.
#[simd]
pub(crate) fn planes_of<S: Simd>(_simd: S, words: &[(usize, &Word)], planes: &mut [u64]) {
    for (index, planes) in planes.chunks_mut(LANES).enumerate() {
        let mut square = [0; LANES];
        for (lane, word) in words {
            square[*lane] = word.blocks()[index];
        }
        if square != [0; LANES] {
            transpose_bits(&mut square);
        }
        planes.copy_from_slice(&square[..planes.len()]);
    }
}
