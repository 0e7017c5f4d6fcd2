//! Messages to words, and words to syndromes and to LLRs.

use tanner_core::batch::{LANES, Tile};
use tanner_core::{Error as CoreError, Puncturing};

use super::layout::{count_frames, extend_with_lanes, pack, unpack};
use crate::{Channel, Error, Key, Link, Matrix, SimdLevel};

/// Encodes payloads of k bytes, in which any byte but 0 is a 1, and writes the bits at these
/// [positions of a frame](Link::sent_positions).
pub fn encode(
    link: &Link,
    payloads: &[u8],
    positions: &[usize],
    words: &mut [u8],
) -> Result<(), Error> {
    link.code().try_encoder()?;
    let (k, width) = (link.k(), positions.len());
    if k == 0 {
        return Err(Error::unsuitable("this code has k = 0, so there is no message to encode"));
    }
    check_room(link.n(), count_frames(payloads.len(), k)?, positions, words)?;
    let (mut planes, mut buffer) = (vec![0; k], vec![[0]; link.code().n()]);
    let (mut frame, simd) = (Vec::new(), SimdLevel::detect());
    for (payloads, words) in payloads.chunks(LANES * k).zip(words.chunks_mut(LANES * width.max(1)))
    {
        pack(payloads, |byte| byte != 0, &mut planes);
        frame.clear();
        link.encode_planes(planes.as_chunks().0, &mut buffer, simd, |_, block| {
            frame.extend_from_slice(block.as_flattened());
        })?;
        unpack(&Vec::from_iter(positions.iter().map(|&j| frame[j])), words);
    }
    Ok(())
}

/// Writes the [syndrome](Matrix::syndrome) of each word of n bytes.
pub fn syndromes(matrix: &Matrix, words: &[u8], out: &mut [u8]) -> Result<(), Error> {
    let (m, n) = (matrix.m(), matrix.n());
    CoreError::check_length(count_frames(words.len(), n)? * m, out.len())?;
    let mut planes = vec![0; n];
    for (words, out) in words.chunks(LANES * n).zip(out.chunks_mut(LANES * m.max(1))) {
        pack(words, |byte| byte != 0, &mut planes);
        let parity = |row: &[u32]| row.iter().fold(0, |sum, &j| sum ^ planes[j as usize]);
        unpack(&Vec::from_iter(matrix.rows().map(parity)), out);
    }
    Ok(())
}

/// Passes if every position is below `n`, and `out` holds just those of each frame.
pub(super) fn check_room<T>(
    n: usize,
    frames: usize,
    positions: &[usize],
    out: &[T],
) -> Result<(), Error> {
    match positions.iter().find(|&&position| position >= n) {
        Some(past) => Err(CoreError::out_of_range("a position", past, format!("below {n}")).into()),
        None => Ok(CoreError::check_length(frames * positions.len(), out.len())?),
    }
}

/// Sends words of `len` bytes through a channel, and gives the LLR of each bit. `key` fixes the noise.
pub fn transmit(
    channel: &dyn Channel,
    words: &[u8],
    len: usize,
    key: Key,
) -> Result<Vec<f32>, Error> {
    count_frames(words.len(), len)?;
    let (mut planes, mut tile, all) = (vec![0; len], Tile::default(), Puncturing::none(len));
    let (mut llrs, scale) = (Vec::with_capacity(words.len()), channel.conditions().llr_scale());
    for (words, index) in words.chunks(LANES * len).zip(0..) {
        pack(words, |byte| byte != 0, &mut planes);
        tile.receive(channel, &all, &planes, &mut key.with(index).stream())?;
        extend_with_lanes(&mut llrs, tile.rows(), 0..words.len() / len, scale);
    }
    Ok(llrs)
}
