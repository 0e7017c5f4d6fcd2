//! From the checks that each error fails to a guess at that error.

use tanner_core::batch::LANES;

use super::decoded::{DecodedFrames, Store};
use super::input::{SMALLEST_BATCH, check_wanted};
use super::layout::count_frames;
use crate::{Code, Decoder, Error, Link, SyndromeDecoder, Word};

/// Enough frames to keep a decoder's lanes refilled.
const AT_ONCE: usize = 16 * LANES;

/// Decodes syndromes of m bytes with a decoder of `code`. The bits of each result are the error.
///
/// Between batches it gives up with an error unless `go_on` is true.
pub fn decode_syndromes<D: Decoder>(
    code: &Code,
    decoder: &mut SyndromeDecoder<D>,
    syndromes: &[u8],
    posteriors: bool,
    go_on: &dyn Fn() -> bool,
) -> Result<DecodedFrames, Error> {
    let m = code.matrix().m();
    let (len, mut errors) = (count_frames(syndromes.len(), m)?, Vec::new());
    let is_singly = posteriors || len < SMALLEST_BATCH;
    for batch in syndromes.chunks(if is_singly { m } else { AT_ONCE * m }) {
        check_wanted(go_on)?;
        let word = |bytes: &[u8]| bytes.iter().map(|&byte| byte != 0).collect::<Word>();
        match (is_singly, posteriors) {
            (_, true) => errors.push(decoder.decode_with_posteriors(&word(batch))?),
            (true, _) => errors.push(decoder.decode(&word(batch))?),
            _ => errors.extend(decoder.decode_all(&Vec::from_iter(batch.chunks(m).map(word)))?),
        }
    }
    let store = Store::Frames(Link::from(code.clone()).deliver(errors)?);
    Ok(DecodedFrames { n: code.n(), len, store })
}
