//! Batches of frames that the caller holds.

use super::{Batch, LANES, Outcomes, Tile};
use crate::{Decoded, Decoder, Error, Received};

/// Decodes frames that are already in memory through [`Decoder::decode_batch`], which is faster than
/// one at a time. They must agree in length and in conditions.
pub fn decode_all<D: Decoder + ?Sized>(
    decoder: &mut D,
    frames: &[Received],
) -> Result<Vec<Decoded>, Error> {
    decode_into(decoder, frames, Outcomes::default())
}

/// As [`decode_all`], with exactly the [posteriors](Decoded::posteriors) of
/// [`Decoder::decode_with_posteriors`]. Refuses a decoder that has none.
pub fn decode_all_with_posteriors<D: Decoder + ?Sized>(
    decoder: &mut D,
    frames: &[Received],
) -> Result<Vec<Decoded>, Error> {
    let mut outcomes = Outcomes::default();
    outcomes.ask_for_posteriors();
    let mut all = decode_into(decoder, frames, outcomes)?;
    for (decoded, frame) in all.iter_mut().zip(frames) {
        if decoded.posteriors().is_none() {
            *decoded = decoder.decode_with_posteriors(frame)?;
        }
    }
    Ok(all)
}

fn decode_into<D: Decoder + ?Sized>(
    decoder: &mut D,
    frames: &[Received],
    mut outcomes: Outcomes,
) -> Result<Vec<Decoded>, Error> {
    let Some(first) = frames.first() else { return Ok(Vec::new()) };
    if frames.iter().any(|frame| frame.conditions() != first.conditions()) {
        return Err(Error::Unsuitable(
            "the frames of a batch must come from one channel point".into(),
        ));
    }
    let (n, groups) = (first.len(), frames.chunks(LANES).collect::<Vec<_>>());
    outcomes.reset(n, groups.len(), decoder.counters().len());
    let (mut buffer, mut source) =
        (Tile::default(), |index: usize, tile: &mut Tile| tile.load(groups[index]));
    decoder.decode_batch(
        &mut Batch::new(*first.conditions(), n, groups.len(), &mut buffer, &mut source),
        &mut outcomes,
    )?;
    Ok((0..frames.len()).map(|frame| outcomes.tile(frame / LANES).frame(frame % LANES)).collect())
}
