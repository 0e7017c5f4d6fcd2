//! The sizes and positions of a link, and its frames 64 at a time.

use std::sync::Arc;

use tanner_core::Key;
use tanner_core::batch::Outcomes;

use super::framing::{Framing, Verdict};
use super::parts::{Parts, RateMatching};
use crate::{Code, Error, SimdLevel};

/// A code with what lies between a payload and the channel: CRCs, segments, an outer code, rate
/// matching and interleaving. A plain [`Code`] is the simplest link; `tanner-standards` makes others.
///
/// A *frame* carries one payload in one or more *code blocks*, which are all words of [`Self::code`].
/// Its positions are those of each code block in turn. It is sent in one or more *transmissions*,
/// which may repeat positions; the LLRs of a repeated position add.
///
/// ```
/// use tanner_codes::{Link, construct};
///
/// let link = Link::from(construct::hamming(7)?);
/// assert_eq!(link.encode(&"1111".parse()?)?.to_string(), "1111111");
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Link {
    code: Code,
    parts: Option<Arc<Parts>>,
}

impl From<Code> for Link {
    fn from(code: Code) -> Self {
        Self { code, parts: None }
    }
}

impl Link {
    /// The most transmissions of a frame.
    #[doc(hidden)]
    pub const MOST_TRANSMISSIONS: usize = 8;
    /// How the [identity](Self::id) of a link that is not plain starts.
    #[doc(hidden)]
    pub const ID_PREFIX: &str = "link-";

    #[doc(hidden)]
    pub fn assemble(code: Code, parts: Parts) -> Self {
        Self { code, parts: Some(Arc::new(parts)) }
    }

    /// The code of each code block, for which a decoder is built. Positions that no transmission
    /// reaches are punctured, or left out with their checks.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// Whether this is a code and nothing more.
    pub fn is_plain(&self) -> bool {
        self.parts.is_none()
    }

    /// Whether a CRC or an outer code protects the payload.
    pub fn is_checked(&self) -> bool {
        !matches!(self.framing(), Framing::None)
    }

    /// Whether the payload has a CRC.
    pub fn has_crc(&self) -> bool {
        matches!(self.framing(), Framing::Crcs { .. })
    }

    /// The code blocks of a frame.
    pub fn blocks(&self) -> usize {
        self.parts.as_ref().map_or(1, |parts| parts.transmissions[0].len())
    }

    /// The positions of a frame: the width of H, for each code block.
    pub fn n(&self) -> usize {
        self.blocks() * self.code.n()
    }

    /// The bits of a payload.
    pub fn k(&self) -> usize {
        let [outer, inner] = self.framing().parity_lens();
        self.blocks() * (self.code.k() - inner) - outer
    }

    /// Where the payload stands among the positions of a frame, in increasing order.
    pub fn payload_positions(&self) -> Vec<usize> {
        let share = self.code.k() - self.framing().parity_lens()[1];
        let message = &self.code.encoder().message_positions()[..share];
        let of_block = |block: usize| message.iter().map(move |j| block * self.code.n() + j);
        (0..self.blocks()).flat_map(of_block).take(self.k()).collect()
    }

    /// The most transmissions of a frame. Fewer may be sent if they [stop early](Self::stops_early).
    pub fn transmissions(&self) -> usize {
        self.parts.as_ref().map_or(1, |parts| parts.transmissions.len())
    }

    /// Whether the transmissions stop once a frame passes its checks.
    pub fn stops_early(&self) -> bool {
        self.parts.as_ref().is_some_and(|parts| parts.stops_early)
    }

    /// The bits of one transmission.
    pub fn sent_len(&self) -> usize {
        let Some(parts) = &self.parts else { return self.code.puncturing().sent_len() };
        parts.transmissions[0].iter().map(|places| places.len()).sum()
    }

    /// The position in the frame of each bit of each transmission in turn.
    pub fn sent_positions(&self) -> Vec<usize> {
        let sent: Vec<_> = self.code.puncturing().sent().collect();
        let Some(parts) = &self.parts else { return sent };
        let mut positions = Vec::new();
        for (block, places) in
            parts.transmissions.iter().flat_map(|blocks| blocks.iter().enumerate())
        {
            positions
                .extend(places.iter().map(|&place| block * self.code.n() + sent[place as usize]));
        }
        positions
    }

    /// The payload over the bits that are sent for every frame. Those are the bits of all the
    /// transmissions, or of the first where they [stop early](Self::stops_early).
    pub fn rate(&self) -> f64 {
        let certain = if self.stops_early() { 1 } else { self.transmissions() };
        self.k() as f64 / (certain * self.sent_len()).max(1) as f64
    }

    /// The bits in a symbol, if the interleaver was made for one number of them.
    pub fn bits_per_symbol(&self) -> Option<usize> {
        self.parts.as_ref()?.bits_per_symbol
    }

    /// The standard's own parameters, such as 5G's `base_graph`.
    pub fn parameters(&self) -> &[(&'static str, usize)] {
        self.parts.as_ref().map_or(&[], |parts| &parts.parameters)
    }

    /// The [identity of the code](Code::id) if the link is plain. Otherwise it is `link-` and a hash
    /// of that with all the other parts. It is the same in every release.
    pub fn id(&self) -> String {
        let Some(parts) = &self.parts else { return self.code.id() };
        let key = Key::new(self.blocks() as u64).with_text(&self.code.id());
        let mut key = parts.framing.hash(key).with(parts.stops_early.into());
        for places in parts.transmissions.iter().flatten() {
            key = places
                .iter()
                .fold(key.with(places.len() as u64), |key, &place| key.with(place.into()));
        }
        format!("{}{:016x}", Self::ID_PREFIX, key.stream().bits())
    }

    fn framing(&self) -> &Framing {
        self.parts.as_ref().map_or(&Framing::None, |parts| &parts.framing)
    }

    /// For each transmission, the rate matching of each code block. A plain link has none.
    #[doc(hidden)]
    pub fn rate_matching(&self) -> &[Vec<RateMatching>] {
        self.parts.as_ref().map_or(&[], |parts| &parts.transmissions)
    }

    /// Whether values may have to be added, so that a decoder gets LLRs whatever the channel delivers.
    #[doc(hidden)]
    pub fn combines(&self) -> bool {
        let sent = self.code.puncturing().sent_len();
        self.transmissions() > 1
            || self.rate_matching().iter().flatten().any(|places| places.len() != sent)
    }

    /// Encodes 64 × `W` payloads, laid out as for [`Encoder::encode_planes`](crate::Encoder::encode_planes).
    /// Each code block in turn is made in `buffer`, and passed to `take` with its number.
    #[doc(hidden)]
    pub fn encode_planes<const W: usize>(
        &self,
        payloads: &[[u64; W]],
        buffer: &mut [[u64; W]],
        simd: SimdLevel,
        mut take: impl FnMut(usize, &[[u64; W]]),
    ) -> Result<(), Error> {
        crate::CoreError::check_length(self.k(), payloads.len())?;
        self.framing().segment(payloads, self.code.k(), |block, message| {
            self.code.encoder().encode_planes(
                message.as_flattened(),
                buffer.as_flattened_mut(),
                W,
                simd,
            )?;
            take(block, buffer);
            Ok(())
        })
    }

    /// Checks the frames in `lanes`, whose code blocks are the tiles of `outcomes` from `first` on.
    /// What an outer code corrects is changed in place.
    #[doc(hidden)]
    pub fn judge(&self, outcomes: &mut Outcomes, first: usize, lanes: u64, verdict: &mut Verdict) {
        // A code with no encoder can still be decoded, so k is asked for only where it is needed.
        let k = if self.is_checked() { self.code.k() } else { 0 };
        self.framing().judge(outcomes, first..first + self.blocks(), k, lanes, verdict);
    }
}
