//! What DVB-S2 puts round its LDPC code: ETSI EN 302 307-1, clauses 5.3.1, 5.3.3 and 5.4.

use tanner_codes::link_parts::{Framing, OuterBch, Parts};

use crate::tables::look_up;
use crate::{Error, FrameSize, Link, NominalRate, dvb_s2};

/// The primitive polynomials g₁(x) of tables 6a and 6b.
const NORMAL_FIELD: u32 = 0x1002d;
const SHORT_FIELD: u32 = 0x402b;

/// The rates that a modulation has, each with the radii of the outer rings over the innermost's.
type Rates = &'static [(NominalRate, &'static [f64])];

const fn rate(numerator: u32, denominator: u32) -> NominalRate {
    NominalRate::new(numerator, denominator)
}

const PSK_8: Rates = &[
    (rate(3, 5), &[]),
    (rate(2, 3), &[]),
    (rate(3, 4), &[]),
    (rate(5, 6), &[]),
    (rate(8, 9), &[]),
    (rate(9, 10), &[]),
];
/// Table 9.
const APSK_16: Rates = &[
    (rate(2, 3), &[3.15]),
    (rate(3, 4), &[2.85]),
    (rate(4, 5), &[2.75]),
    (rate(5, 6), &[2.70]),
    (rate(8, 9), &[2.60]),
    (rate(9, 10), &[2.57]),
];
/// Table 10.
const APSK_32: Rates = &[
    (rate(3, 4), &[2.84, 5.27]),
    (rate(4, 5), &[2.72, 4.87]),
    (rate(5, 6), &[2.64, 4.64]),
    (rate(8, 9), &[2.54, 4.33]),
    (rate(9, 10), &[2.53, 4.30]),
];

/// A frame of DVB-S2, from which [`Self::link`] makes a [`Link`].
///
/// ```
/// use tanner_standards::{DvbS2, FrameSize};
///
/// let frame = DvbS2::new(FrameSize::Short, "3/4".parse()?).outer_bch(true).interleaved_for(4)?;
/// assert_eq!((frame.link()?.k(), frame.rings()), (11712, &[2.85][..]));
/// # Ok::<(), tanner_standards::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct DvbS2 {
    frame: FrameSize,
    rate: NominalRate,
    outer_bch: bool,
    bits_per_symbol: Option<usize>,
    rings: &'static [f64],
}

impl DvbS2 {
    /// The [LDPC code](dvb_s2) alone, as QPSK sends it.
    pub fn new(frame: FrameSize, rate: NominalRate) -> Self {
        Self { frame, rate, outer_bch: false, bits_per_symbol: None, rings: &[] }
    }

    /// Says whether the outer BCH code protects the payload.
    pub fn outer_bch(self, outer_bch: bool) -> Self {
        Self { outer_bch, ..self }
    }

    /// Adds the bit interleaver of 8PSK, 16-APSK or 32-APSK, which have 3, 4 and 5 bits a symbol.
    /// Refuses a rate at which the standard does not have that modulation.
    pub fn interleaved_for(self, bits_per_symbol: usize) -> Result<Self, Error> {
        let modulations =
            [(3, ("8PSK", PSK_8)), (4, ("16-APSK", APSK_16)), (5, ("32-APSK", APSK_32))];
        let (name, rates) =
            look_up("the bits in an interleaved symbol", bits_per_symbol, &modulations)?;
        let rings = look_up(&format!("the rate of DVB-S2 with {name}"), self.rate, rates)?;
        Ok(Self { bits_per_symbol: Some(bits_per_symbol), rings, ..self })
    }

    /// For APSK, the radius of each outer ring over that of the innermost, at this rate.
    pub fn rings(&self) -> &'static [f64] {
        self.rings
    }

    /// Makes the link. With no outer code and no interleaver it is plain.
    pub fn link(&self) -> Result<Link, Error> {
        let code = dvb_s2(self.frame, self.rate)?;
        if !self.outer_bch && self.bits_per_symbol.is_none() {
            return Ok(code.into());
        }
        // The bits are written down columns and read along rows, from the last column for 8PSK 3/5.
        let (n, columns) = (code.n(), self.bits_per_symbol.unwrap_or(1));
        let is_reversed = (columns, self.rate) == (3, rate(3, 5));
        let position = |bit: usize| {
            let column = if is_reversed { columns - 1 - bit % columns } else { bit % columns };
            (column * (n / columns) + bit / columns) as u32
        };
        let (field, t) = self.bch();
        let parts = Parts {
            framing: if self.outer_bch {
                Framing::Bch(OuterBch::new(field, t))
            } else {
                Framing::None
            },
            transmissions: vec![vec![(0..n).map(position).collect()]],
            stops_early: false,
            bits_per_symbol: self.bits_per_symbol,
            parameters: Vec::from_iter(self.outer_bch.then_some(("bch_t", t))),
        };
        Ok(Link::assemble(code, parts))
    }

    /// The outer code's field, and the errors that it corrects: tables 5a and 5b.
    fn bch(&self) -> (u32, usize) {
        match self.frame {
            FrameSize::Short => (SHORT_FIELD, 12),
            _ if [rate(2, 3), rate(5, 6)].contains(&self.rate) => (NORMAL_FIELD, 10),
            _ if [rate(8, 9), rate(9, 10)].contains(&self.rate) => (NORMAL_FIELD, 8),
            _ => (NORMAL_FIELD, 12),
        }
    }
}
