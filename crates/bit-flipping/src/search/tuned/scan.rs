//! Finding the least metrics with the vector unit.
//!
//! A bit's *key* is its metric above the low 10 bits of its position. The least key of a segment of
//! 1,024 bits thus gives both the least metric and the lowest position that has it.

use fearless_simd::{i32x16, prelude::*};

pub(super) const POSITION_BITS: u32 = 10;
pub(super) const SEGMENT: usize = 1 << POSITION_BITS;
/// Keys come in whole blocks, padded with those of certain bits.
pub(super) const BLOCK: usize = 64;

const BLOCKS: usize = SEGMENT / BLOCK;
const WIDTH: usize = 16;

/// The least metric, and the lowest position that has it. `noise` is read only if `NOISY`.
#[inline(always)]
pub(super) fn least<S: Simd, const NOISY: bool>(
    simd: S,
    keys: &[i32],
    noise: &[f32],
) -> (i32, usize) {
    let (keys, noise) = (keys.as_chunks::<BLOCK>().0, noise.as_chunks::<BLOCK>().0);
    let (segments, rest) = keys.as_chunks::<BLOCKS>();
    let mut found = (i32::MAX, 0);
    for (index, segment) in segments.iter().enumerate() {
        improve::<S, NOISY>(simd, segment, noise, index, &mut found);
    }
    if !rest.is_empty() {
        improve::<S, NOISY>(simd, rest, noise, segments.len(), &mut found);
    }
    found
}

#[inline(always)]
fn improve<S: Simd, const NOISY: bool>(
    simd: S,
    segment: &[[i32; BLOCK]],
    noise: &[[f32; BLOCK]],
    index: usize,
    found: &mut (i32, usize),
) {
    let noise = if NOISY { &noise[index * BLOCKS..][..segment.len()] } else { &[] };
    let mut minima = [i32x16::splat(simd, i32::MAX); 2];
    for (block, keys) in segment.iter().enumerate() {
        for part in 0..BLOCK / WIDTH {
            minima[part % 2] = minima[part % 2].min(load(simd, keys, noise.get(block), part));
        }
    }
    let key = minima[0].min(minima[1]).reduce_min();
    if key >> POSITION_BITS < found.0 {
        *found = (key >> POSITION_BITS, index * SEGMENT + key as usize % SEGMENT);
    }
}

/// Appends the positions whose metrics are below `threshold`.
#[inline(always)]
pub(super) fn below<S: Simd>(
    simd: S,
    keys: &[i32],
    noise: &[f32],
    threshold: i32,
    positions: &mut Vec<u32>,
) {
    let (keys, noise) = (keys.as_chunks::<BLOCK>().0, noise.as_chunks::<BLOCK>().0);
    for (block, (keys, noise)) in keys.iter().zip(noise).enumerate() {
        let mut found = 0;
        for part in 0..BLOCK / WIDTH {
            let low = load(simd, keys, Some(noise), part).simd_lt(threshold << POSITION_BITS);
            found |= low.to_bitmask() << (part * WIDTH);
        }
        for offset in tanner_core::batch::lanes_of(found) {
            positions.push((block * BLOCK + offset) as u32);
        }
    }
}

#[inline(always)]
fn load<S: Simd>(
    simd: S,
    keys: &[i32; BLOCK],
    noise: Option<&[f32; BLOCK]>,
    part: usize,
) -> i32x16<S> {
    let keys = i32x16::from_slice(simd, &keys[part * WIDTH..][..WIDTH]);
    let Some(noise) = noise else { return keys };
    // The shift drops all of the float but the 22 bits that hold the noise.
    let noise: &[i32; BLOCK] = bytemuck::cast_ref(noise);
    keys + (i32x16::from_slice(simd, &noise[part * WIDTH..][..WIDTH]) << POSITION_BITS)
}
