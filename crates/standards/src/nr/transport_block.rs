//! The shared channel's chain: TS 38.212, clauses 7.2.1 to 7.2.6.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use tanner_codes::link_parts::{Divider, Framing, Parts, RateMatching};

use super::graphs::{MAX_K, base_graph, lifting_size};
use super::rate_matching::CircularBuffer;
use super::sizes::nearest_sizes;
use crate::tables::{check_range, look_up, out_of_range};
use crate::{Error, Link};

// The powers of x in the generators of clause 5.1.
const CRC_24A: &[usize] = &[24, 23, 18, 17, 14, 11, 10, 7, 6, 5, 4, 3, 1, 0];
const CRC_24B: &[usize] = &[24, 23, 6, 5, 1, 0];
const CRC_16: &[usize] = &[16, 12, 5, 0];

/// From the standard's least size to past its largest.
const PAYLOADS: RangeInclusive<usize> = 24..=1 << 21;
const MOST_SENT: usize = 1 << 22;

/// A transport block of the 5G NR shared channel, from which [`Self::link`] makes a [`Link`].
/// Nothing is scrambled. An [`Allocation`](crate::Allocation) gives one from an MCS.
///
/// ```
/// use tanner_standards::TransportBlock;
///
/// let link = TransportBlock::new(8456, 0.5537, 15270, 6).versions(&[0, 2]).link()?;
/// assert_eq!((link.k(), link.blocks(), link.sent_len()), (8456, 2, 15270));
/// # Ok::<(), tanner_standards::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct TransportBlock {
    payload: usize,
    rate: f64,
    sent: usize,
    bits_per_symbol: usize,
    layers: usize,
    versions: Vec<usize>,
    stops_early: bool,
    limit: Limit,
}

/// What limits the circular buffer.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Limit {
    Bits(usize),
    LargestPayload(usize),
}

impl TransportBlock {
    /// One transport block has at most four layers.
    pub(super) const LAYERS: RangeInclusive<usize> = 1..=4;

    /// A payload of A bits, sent once at redundancy version 0 as G bits on one layer, Qm to a symbol.
    /// The target `rate` R chooses the base graph, and need not be A/G.
    pub fn new(payload: usize, rate: f64, sent: usize, bits_per_symbol: usize) -> Self {
        let (versions, limit) = (vec![0], Limit::Bits(usize::MAX));
        Self {
            payload,
            rate,
            sent,
            bits_per_symbol,
            layers: 1,
            versions,
            stops_early: false,
            limit,
        }
    }

    /// Sets the layers, which decide how the G bits are shared among the code blocks.
    pub fn layers(self, layers: usize) -> Self {
        Self { layers, ..self }
    }

    /// Sends a transmission for each of these redundancy versions, from 0 to 3. There may be 8, and their LLRs
    /// add.
    pub fn versions(self, versions: &[usize]) -> Self {
        Self { versions: versions.to_vec(), ..self }
    }

    /// Says whether the transmissions stop once the CRCs pass.
    pub fn stops_early(self, stops_early: bool) -> Self {
        Self { stops_early, ..self }
    }

    /// Limits the circular buffer of each code block to N_ref bits.
    pub fn buffer(self, bits: usize) -> Self {
        Self { limit: Limit::Bits(bits), ..self }
    }

    /// Limits the circular buffer as the standard does, to what a payload of TBS_LBRM bits needs at rate 2/3.
    pub fn buffer_for(self, largest_payload: usize) -> Self {
        Self { limit: Limit::LargestPayload(largest_payload), ..self }
    }

    /// Makes the link. A size that the standard does not allow is refused with the nearest that it does.
    pub fn link(&self) -> Result<Link, Error> {
        self.check()?;
        let segments = Segments::new(self.payload, self.rate).ok_or_else(|| self.uneven())?;
        let Segments { graph, blocks, k, crc, .. } = segments;
        let z = lifting_size(graph, self.payload + crc[0], k);
        let limit = match self.limit {
            Limit::Bits(bits) => bits,
            Limit::LargestPayload(bits) => bits.saturating_mul(3) / (2 * blocks),
        };
        if limit < k {
            return Err(out_of_range(
                "the limited buffer",
                limit,
                format!("at least a code block's {k} bits"),
            ));
        }
        let (buffer, lens) = (CircularBuffer::new(graph, z, k, limit)?, self.shares(blocks)?);

        // The code blocks have at most two lengths, and those of one length share their rate matching.
        let mut selections = BTreeMap::new();
        for &version in &self.versions {
            for len in [lens[0], lens[blocks - 1]] {
                selections
                    .insert((version, len), buffer.select(version, len, self.bits_per_symbol));
            }
        }
        let (code, places) = buffer.code(selections.values().flatten().copied())?;
        let placed = |columns: &[usize]| columns.iter().map(|&column| places[column]).collect();
        let matchings: BTreeMap<_, RateMatching> =
            selections.iter().map(|(key, columns)| (*key, placed(columns))).collect();
        let transmission =
            |&version| lens.iter().map(|&len| matchings[&(version, len)].clone()).collect();
        let block_crc = (blocks > 1).then(|| Divider::new(CRC_24B));
        let parts = Parts {
            framing: Framing::Crcs { payload: Divider::new(crc), block: block_crc },
            transmissions: self.versions.iter().map(transmission).collect(),
            stops_early: self.stops_early,
            bits_per_symbol: Some(self.bits_per_symbol),
            parameters: vec![
                ("base_graph", graph),
                ("z", z),
                ("crc", crc[0]),
                ("buffer", buffer.len),
            ],
        };
        Ok(Link::assemble(code, parts))
    }

    fn check(&self) -> Result<(), Error> {
        check_range("a, the payload,", self.payload, PAYLOADS)?;
        if !(self.rate > 0.0 && self.rate < 1.0) {
            let allowed = "above 0 and below 1 (the MCS tables give it times 1024)";
            return Err(out_of_range("the target rate", self.rate, allowed));
        }
        look_up("qm", self.bits_per_symbol, &[1, 2, 4, 6, 8, 10].map(|bits| (bits, ())))?;
        check_range("the layers", self.layers, Self::LAYERS)?;
        check_range(
            "the number of transmissions",
            self.versions.len(),
            1..=Link::MOST_TRANSMISSIONS,
        )?;
        self.versions
            .iter()
            .try_for_each(|&version| check_range("a redundancy version", version, 0..=3))
    }

    /// The bits E that each code block sends. The last blocks get one more symbol on each layer.
    fn shares(&self, blocks: usize) -> Result<Vec<usize>, Error> {
        let unit = self.layers * self.bits_per_symbol;
        check_range("g, the bits sent,", self.sent, blocks * unit..=MOST_SENT / unit * unit)?;
        let units = self.sent / unit;
        if units * unit != self.sent {
            let (below, above) = (units * unit, (units + 1) * unit);
            let allowed = format!("a multiple of layers times qm, such as {below} or {above}");
            return Err(out_of_range("g, the bits sent,", self.sent, allowed));
        }
        Ok((0..blocks).map(|block| (units + block) / blocks * unit).collect())
    }

    fn uneven(&self) -> Error {
        let is_even = |payload: &usize| Segments::new(*payload, self.rate).is_some();
        let nearest =
            [(0..self.payload).rev().find(is_even), (self.payload..usize::MAX).find(is_even)];
        let ([below, above], [less, more]) =
            (nearest.map(Option::unwrap_or_default), nearest_sizes(self.payload, self.rate));
        Error::Impossible(format!(
            "a payload of {} bits does not cut into equal code blocks. The nearest that do are \
             {below} and {above}, and the nearest sizes of TS 38.214 are {less} and {more}",
            self.payload
        ))
    }
}

/// How clause 5.2.2 cuts a payload.
struct Segments {
    graph: usize,
    crc: &'static [usize],
    blocks: usize,
    /// K', the bits of a code block with its CRC and without fillers.
    k: usize,
}

impl Segments {
    /// There are none if the code blocks would differ in length.
    fn new(payload: usize, rate: f64) -> Option<Self> {
        let graph = base_graph(payload, |percent| rate <= percent as f64 / 100.0);
        let crc = if payload > 3824 { CRC_24A } else { CRC_16 };
        let (bits, most) = (payload + crc[0], MAX_K[graph - 1]);
        if bits <= most {
            return Some(Self { graph, crc, blocks: 1, k: bits });
        }
        let blocks = bits.div_ceil(most - CRC_24B[0]);
        bits.is_multiple_of(blocks).then(|| Self {
            graph,
            crc,
            blocks,
            k: bits / blocks + CRC_24B[0],
        })
    }
}
