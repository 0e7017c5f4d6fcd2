//! From a payload to the messages of its code blocks, and the receiver's checks on the way back.

use tanner_core::Key;
use tanner_core::batch::Outcomes;

use super::divider::Divider;
use super::outer_bch::OuterBch;

/// What protects a payload beside the code.
#[derive(Clone, Debug)]
pub enum Framing {
    /// Nothing: the payload is the message of one code block.
    None,
    /// A CRC follows the payload, and the whole is cut into equal code blocks. If there are several,
    /// each ends in a CRC of its own.
    Crcs {
        /// The payload's CRC.
        payload: Divider,
        /// Each code block's CRC, if there are several.
        block: Option<Divider>,
    },
    /// The message of the one code block is a word of a BCH code.
    Bch(OuterBch),
}

/// Which frames of a tile pass the receiver's checks, as sets of lanes.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    /// The frames that pass every check.
    pub passed: u64,
    /// For each code block, the frames in which it passes. One with no check of its own passes with its frame.
    pub blocks: Vec<u64>,
}

impl Framing {
    /// The generator polynomials that protect the whole payload, and each code block.
    fn dividers(&self) -> [Option<&Divider>; 2] {
        match self {
            Self::None => [None, None],
            Self::Crcs { payload, block } => [Some(payload), block.as_ref()],
            Self::Bch(bch) => [Some(bch.divider()), None],
        }
    }

    /// The parity bits that follow the whole payload, and those that end each code block.
    pub(super) fn parity_lens(&self) -> [usize; 2] {
        self.dividers().map(|divider| divider.map_or(0, Divider::degree))
    }

    pub(super) fn hash(&self, key: Key) -> Key {
        self.dividers().into_iter().flatten().fold(key, |key, divider| {
            divider
                .taps()
                .iter()
                .fold(key.with(divider.degree() as u64), |key, &tap| key.with(tap as u64))
        })
    }

    /// Passes the message of `k` bits of each code block in turn to `encode`.
    pub(super) fn segment<const W: usize, E>(
        &self,
        payload: &[[u64; W]],
        k: usize,
        mut encode: impl FnMut(usize, &[[u64; W]]) -> Result<(), E>,
    ) -> Result<(), E> {
        let [Some(outer), inner] = self.dividers() else { return encode(0, payload) };
        let (parity, share) = (outer.parity(payload), k - self.parity_lens()[1]);
        let (mut bits, mut message) = (payload.iter().chain(&parity), Vec::with_capacity(k));
        (0..(payload.len() + parity.len()) / share).try_for_each(|block| {
            message.clear();
            message.extend(bits.by_ref().take(share));
            message.extend(inner.map(|crc| crc.parity(&message)).unwrap_or_default());
            encode(block, &message)
        })
    }

    /// Judges the frames in `lanes`, whose code blocks are these tiles of `outcomes` and start with
    /// their `k` message bits. What an outer code corrects is changed in place.
    pub(super) fn judge(
        &self,
        outcomes: &mut Outcomes,
        tiles: std::ops::Range<usize>,
        k: usize,
        lanes: u64,
        verdict: &mut Verdict,
    ) {
        let (first, any) =
            (tiles.start, |planes: &[u64]| planes.iter().fold(0, |any, plane| any | plane));
        verdict.blocks.clear();
        verdict.passed = match self {
            Self::None => outcomes.tile(first).codewords(),
            Self::Crcs { payload, block } => {
                let share = k - self.parity_lens()[1];
                let mut whole = Vec::with_capacity(tiles.len() * share);
                for outcome in tiles.map(|tile| outcomes.tile(tile)) {
                    // The zero word passes every CRC, so undecided bits must not be read as 0.
                    let undecided = outcome.undecided().map_or(0, |planes| any(&planes[..k]));
                    let failed = block.as_ref().map_or(0, |crc| crc.failures(&outcome.ones()[..k]));
                    verdict.blocks.push(!(undecided | failed));
                    whole.extend(&outcome.ones()[..share]);
                }
                let blocks_pass = verdict.blocks.iter().fold(lanes, |all, block| all & block);
                if blocks_pass == 0 { 0 } else { blocks_pass & !payload.failures(&whole) }
            }
            Self::Bch(bch) => {
                let outcome = outcomes.tile_mut(first);
                let undecided =
                    outcome.undecided().map_or(Vec::new(), |planes| planes[..k].to_vec());
                let passed = lanes & !bch.correct(&mut outcome.ones_mut()[..k], &undecided, lanes);
                if !undecided.is_empty() {
                    outcome.undecided_mut()[..k].iter_mut().for_each(|plane| *plane &= !passed);
                }
                passed
            }
        };
        if verdict.blocks.len() < 2 {
            verdict.blocks.clear();
            verdict.blocks.push(verdict.passed);
        }
    }
}
