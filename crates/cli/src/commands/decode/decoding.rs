//! Runs the decoder on a batch of code blocks.

use tanner::{AnyDecoder, Conditions, Decoded, Decoder, DecoderName, Form, Link, Received, batch};

use crate::error::Result;
use crate::streams;

/// A batch costs as much as a full vector of frames, so fewer than this go one at a time.
pub(super) const SMALLEST_BATCH: usize = 4;

/// The name without its keys.
fn stage_names(name: &DecoderName) -> String {
    name.stages().map(|stage| stage.entry().name()).collect::<Vec<_>>().join("+")
}

/// A decoder that is known to be able to do what is asked.
pub(super) struct Decoding {
    decoder: AnyDecoder,
    posteriors: bool,
}

impl Decoding {
    pub(super) fn new(
        name: &DecoderName,
        link: &Link,
        conditions: Conditions,
        posteriors: bool,
    ) -> Result<Self> {
        let code = link.code();
        let (mut decoder, short) = (name.build(code)?, stage_names(name));
        let advice = match conditions.form() {
            Form::Llrs if link.is_plain() => {
                " (--sigma, --p or --erasure says what the channel was)"
            }
            _ => "",
        };
        decoder.prepare(&conditions).map_err(|error| format!("{short}: {error}{advice}"))?;
        decoder.warnings(&conditions).into_iter().for_each(streams::warn);
        if posteriors {
            let trial = Received::from_values(vec![1.0; code.n()], conditions)?;
            decoder.decode_with_posteriors(&trial).map_err(|error| format!("{short}: {error}"))?;
        }
        Ok(Self { decoder, posteriors })
    }

    pub(super) fn decoder(&self) -> &AnyDecoder {
        &self.decoder
    }

    pub(super) fn decode(&mut self, frames: &[Received]) -> Result<Vec<Decoded>> {
        let decoder = &mut self.decoder;
        Ok(match (frames.len(), self.posteriors) {
            (SMALLEST_BATCH.., true) => batch::decode_all_with_posteriors(decoder, frames),
            (SMALLEST_BATCH.., false) => batch::decode_all(decoder, frames),
            (_, true) => frames.iter().map(|frame| decoder.decode_with_posteriors(frame)).collect(),
            (_, false) => frames.iter().map(|frame| decoder.decode(frame)).collect(),
        }?)
    }
}
