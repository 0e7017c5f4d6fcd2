//! Between one frame after another and a frame to a lane. Each function takes up to 64 frames.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{LANES, Row};
use tanner_core::{Error, SimdLevel, with_simd};

/// The frames in `len` values, of which each has `width`.
pub fn count_frames(len: usize, width: usize) -> Result<usize, Error> {
    if width == 0 {
        return Err(Error::Unsuitable("a frame needs one bit or more".into()));
    }
    Error::check_length(len.next_multiple_of(width), len).map(|()| len / width)
}

/// Sets in each plane the lanes whose item passes `test`.
pub fn pack<T: Copy>(frames: &[T], test: impl Fn(T) -> bool, planes: &mut [u64]) {
    let (width, mut bytes) = (planes.len().max(1), vec![0u8; planes.len()]);
    planes.fill(0);
    // Eight lanes at a time fit a byte, so that a vector takes many positions.
    for (group, frames) in frames.chunks(8 * width).enumerate() {
        bytes.fill(0);
        for (lane, frame) in frames.chunks(width).enumerate() {
            let bit = 1 << lane;
            for (byte, &item) in bytes.iter_mut().zip(frame) {
                *byte |= if test(item) { bit } else { 0 };
            }
        }
        for (plane, &byte) in planes.iter_mut().zip(&bytes) {
            *plane |= u64::from(byte) << (8 * group);
        }
    }
}

/// Writes a byte for each plane, for as many lanes as `frames` has room for.
pub fn unpack(planes: &[u64], frames: &mut [u8]) {
    let (width, mut bytes) = (planes.len().max(1), vec![0u8; planes.len()]);
    for (group, frames) in frames.chunks_mut(8 * width).enumerate() {
        for (byte, plane) in bytes.iter_mut().zip(planes) {
            *byte = (plane >> (8 * group)) as u8;
        }
        for (lane, frame) in frames.chunks_mut(width).enumerate() {
            let mask = 1 << lane;
            for (bit, byte) in frame.iter_mut().zip(&bytes) {
                *bit = u8::from(byte & mask != 0);
            }
        }
    }
}

/// Appends the frames in these lanes, with each value times `factor`.
pub fn extend_with_lanes(
    frames: &mut Vec<f32>,
    rows: &[Row],
    lanes: impl Iterator<Item = usize>,
    factor: f32,
) {
    lanes.for_each(|lane| frames.extend(rows.iter().map(|row| row[lane] * factor)));
}

/// Fills the rows with one frame or more, each value times `factor` and over `divisor`. The lanes left
/// over repeat the last frame. Gives false if there is a NaN.
pub fn fill_rows(
    level: SimdLevel,
    frames: &[f32],
    factor: f32,
    divisor: f32,
    rows: &mut [Row],
) -> bool {
    with_simd!(level, simd => transpose(simd, frames, factor, divisor, rows))
}

#[simd]
fn transpose<S: Simd>(
    simd: S,
    frames: &[f32],
    factor: f32,
    divisor: f32,
    rows: &mut [Row],
) -> bool {
    let (side, n) = (S::f32s::LEN, rows.len());
    let (last, whole) = (frames.len() / n - 1, n - n % side);
    let mut is_sound = true;
    for first in (0..LANES).step_by(side) {
        let mut sources = [frames; 16];
        for (lane, source) in sources[..side].iter_mut().enumerate() {
            *source = &frames[(first + lane).min(last) * n..][..n];
        }
        for start in (0..whole).step_by(side) {
            let mut square = [S::f32s::splat(simd, 0.0); 16];
            for lane in 0..side {
                let mut values =
                    S::f32s::from_slice(simd, &sources[lane][start..][..side]) * factor;
                if divisor != 1.0 {
                    values /= divisor;
                }
                is_sound &= values.simd_eq(values).all_true();
                // Adding zero turns -0 into 0.
                square[lane] = values + 0.0;
            }
            for _ in 0..side.ilog2() {
                let from = square;
                for row in 0..side / 2 {
                    (square[2 * row], square[2 * row + 1]) =
                        from[row].interleave(from[row + side / 2]);
                }
            }
            for (row, values) in rows[start..][..side].iter_mut().zip(&square) {
                values.store_slice(&mut row[first..][..side]);
            }
        }
        for position in whole..n {
            for lane in 0..side {
                let value = sources[lane][position] * factor / divisor + 0.0;
                is_sound &= !value.is_nan();
                rows[position][first + lane] = value;
            }
        }
    }
    is_sound
}
