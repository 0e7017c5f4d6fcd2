//! ETSI EN 302 307-1.

use std::fmt;
use std::str::FromStr;

use tanner_codes::Matrix;

use crate::tables::{look_up, numbers, tables_of};
use crate::{Code, Error, NominalRate};

const TABLES: &str = include_str!("../tables/dvb-s2.txt");
/// The message bits that share a line of a table.
const GROUP: usize = 360;

/// The length of a DVB-S2 frame. As text it is `normal` or `short`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FrameSize {
    /// 64,800 bits.
    Normal,
    /// 16,200 bits.
    Short,
}

impl fmt::Display for FrameSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Normal { "normal" } else { "short" })
    }
}

impl FromStr for FrameSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        look_up("a DVB-S2 frame", text, &[("normal", Self::Normal), ("short", Self::Short)])
    }
}

/// The DVB-S2 LDPC code of a frame and a nominal rate, without the outer BCH code that
/// [`DvbS2`](crate::DvbS2) adds.
///
/// Some short frames are not of their nominal rate: short 1/2 has k = 7200.
pub fn dvb_s2(frame: FrameSize, rate: NominalRate) -> Result<Code, Error> {
    let name = format!("the rate of a {frame} DVB-S2 frame");
    let table = numbers(look_up(&name, &*rate.to_string(), &tables_of(TABLES, frame))?);
    let n = if frame == FrameSize::Normal { 64_800 } else { 16_200 };
    Ok(from_addresses(n - GROUP * table.len(), &table)?.into())
}

/// Clause 5.3.2: each bit of a group is m/360 checks on from the one before, and the parity bits
/// accumulate.
fn from_addresses(m: usize, table: &[Vec<usize>]) -> Result<Matrix, Error> {
    let message = table.iter().flat_map(|addresses| {
        (0..GROUP)
            .map(move |bit| Vec::from_iter(addresses.iter().map(|x| (x + bit * m / GROUP) % m)))
    });
    let parity = (0..m).map(|i| (i..m.min(i + 2)).collect());
    Matrix::from_columns(m, message.chain(parity))
}
