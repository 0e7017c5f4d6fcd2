//! Single frames through a link: a payload to the bits sent, and received values to a payload.

use tanner_core::batch::{LANES, Outcomes};
use tanner_core::{Conditions, Decoded, Decoder, Form, Received};

use super::Link;
use super::framing::Verdict;
use crate::{CoreError, Error, SimdLevel, Word};

/// What the receiver of a [`Link`] made of one frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Delivered {
    frame: Decoded,
    passed: bool,
    failed_blocks: Vec<usize>,
}

impl Delivered {
    /// Whether the CRCs pass, or the outer code found a codeword. With neither, it is whether the
    /// decoder found one. The payload may still not be the one sent.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The code blocks that fail their own CRC, from 0. A frame's only code block fails with the frame.
    pub fn failed_blocks(&self) -> &[usize] {
        &self.failed_blocks
    }

    /// The code blocks end to end, after any outer code's corrections, with their iterations and
    /// counters added up. It is a codeword if the decoder found one for each.
    pub fn frame(&self) -> &Decoded {
        &self.frame
    }
}

impl Link {
    /// The code blocks of a payload, end to end, with their punctured and shortened positions.
    pub fn encode_blocks(&self, payload: &Word) -> Result<Word, Error> {
        let payload: Vec<_> = payload.iter().map(|bit| [u64::from(bit)]).collect();
        let (mut buffer, mut frame) = (vec![[0]; self.code().n()], Vec::new());
        self.encode_planes(&payload, &mut buffer, SimdLevel::SCALAR, |_, block| {
            frame.extend_from_slice(block.as_flattened());
        })?;
        Ok(Word::from_planes(&frame, 0))
    }

    /// The bits that are sent for a payload: those of each transmission in turn.
    pub fn encode(&self, payload: &Word) -> Result<Word, Error> {
        let frame = self.encode_blocks(payload)?;
        Ok(self.sent_positions().into_iter().map(|position| frame.get(position)).collect())
    }

    /// The payload in a word of all the positions of a frame.
    pub fn payload(&self, frame: &Word) -> Result<Word, Error> {
        CoreError::check_length(self.n(), frame.len())?;
        Ok(self.payload_positions().into_iter().map(|position| frame.get(position)).collect())
    }

    /// Decodes the values of every transmission in turn, with a decoder of [`Self::code`].
    pub fn decode(
        &self,
        decoder: &mut (impl Decoder + ?Sized),
        received: &Received,
    ) -> Result<Delivered, Error> {
        let blocks = self.split(received)?;
        let blocks: Result<Vec<_>, _> = blocks.iter().map(|block| decoder.decode(block)).collect();
        Ok(self.deliver(blocks?)?.remove(0))
    }

    /// What a decoder is told of code blocks that came through a channel with these conditions.
    /// They are bare LLRs where the link repeats bits or has several transmissions.
    pub fn conditions(&self, channel: Conditions) -> Conditions {
        if self.combines() { Conditions::llrs().with_simd(channel.simd()) } else { channel }
    }

    /// Undoes the interleaver and the rate matching: from the values of every transmission in turn,
    /// it makes a frame for the decoder of each code block.
    pub fn split(&self, received: &Received) -> Result<Vec<Received>, Error> {
        let unsent = self.code().puncturing();
        if self.is_plain() {
            return Ok(vec![received.clone().depuncture(unsent)?]);
        }
        CoreError::check_length(self.transmissions() * self.sent_len(), received.len())?;
        let values = match received.conditions().form() {
            _ if self.combines() => received.llrs().into_owned(),
            Form::Symbols { .. } => signs(received),
            _ => received.values().to_vec(),
        };
        let (mut values, mut sums) =
            (values.into_iter(), vec![vec![0.0; unsent.sent_len()]; self.blocks()]);
        for blocks in self.rate_matching() {
            for (places, sums) in blocks.iter().zip(&mut sums) {
                places
                    .iter()
                    .zip(&mut values)
                    .for_each(|(&place, value)| sums[place as usize] += value);
            }
        }
        let conditions = self.conditions(*received.conditions());
        let block = |sums| match Received::from_values(sums, conditions) {
            Ok(block) => Ok(block.depuncture(unsent)?.with_key(received.key())),
            Err(_) => Err(Error::Impossible(
                "a repeated bit is given as certainly 0 and as certainly 1".into(),
            )),
        };
        sums.into_iter().map(block).collect()
    }

    /// Joins the decoded code blocks of some frames, and runs their CRCs or their outer code.
    pub fn deliver(&self, decoded: Vec<Decoded>) -> Result<Vec<Delivered>, Error> {
        if !self.is_checked() {
            let deliver = |frame: Decoded| {
                let passed = frame.is_codeword();
                Delivered { frame, passed, failed_blocks: Vec::from_iter((!passed).then_some(0)) }
            };
            return Ok(decoded.into_iter().map(deliver).collect());
        }
        let blocks = self.blocks();
        CoreError::check_length(decoded.len().next_multiple_of(blocks), decoded.len())?;
        let (mut outcomes, mut verdict, mut delivered) =
            (Outcomes::default(), Verdict::default(), Vec::new());
        for tile in decoded.chunks(LANES * blocks) {
            outcomes.reset(self.code().n(), blocks, tile[0].counters().len());
            for (index, block) in tile.iter().enumerate() {
                outcomes.tile_mut(index % blocks).set_frame(index / blocks, block)?;
            }
            self.judge(&mut outcomes, 0, u64::MAX >> (LANES - tile.len() / blocks), &mut verdict);
            let frames = tile.chunks(blocks).enumerate();
            delivered.extend(frames.map(|(lane, frame)| join(frame, &outcomes, &verdict, lane)));
        }
        Ok(delivered)
    }
}

/// 1 for a 0, -1 for a 1 and 0 for an erasure. From p = 1/2 up, the LLRs of symbols do not show these.
fn signs(received: &Received) -> Vec<f32> {
    let mut signs = vec![1.0; received.len()];
    received.hard_decisions().ones().for_each(|position| signs[position] = -1.0);
    received.erasures().ones().for_each(|position| signs[position] = 0.0);
    signs
}

/// The frame whose code blocks were `decoded`, and stand corrected in a lane of `outcomes`.
fn join(decoded: &[Decoded], outcomes: &Outcomes, verdict: &Verdict, lane: usize) -> Delivered {
    let blocks: Vec<_> = (0..decoded.len()).map(|block| outcomes.tile(block).frame(lane)).collect();
    let joined = |part: fn(&Decoded) -> &Word| {
        blocks.iter().flat_map(|block| part(block).iter()).collect::<Word>()
    };
    let counter = |index: usize| decoded.iter().map(|block| block.counters()[index]).sum();
    let is_set = |lanes: u64| lanes >> lane & 1 == 1;
    let mut frame = Decoded::new(joined(Decoded::word), decoded.iter().all(Decoded::is_codeword))
        .with_undecided(&joined(Decoded::undecided))
        .with_iterations(decoded.iter().map(Decoded::iterations).fold(0, u32::saturating_add))
        .with_counters((0..decoded[0].counters().len()).map(counter).collect::<Vec<u64>>());
    if let Some(posteriors) = decoded.iter().map(Decoded::posteriors).collect::<Option<Vec<_>>>() {
        frame = frame.with_posteriors(posteriors.concat());
    }
    let failed_blocks = (0..blocks.len()).filter(|&block| !is_set(verdict.blocks[block])).collect();
    Delivered { frame, passed: is_set(verdict.passed), failed_blocks }
}
