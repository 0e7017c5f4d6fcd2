//! ETSI EN 302 307-1.

use std::fmt;
use std::str::FromStr;

use ldpc_toolbox::codes::dvbs2::Code::{self as Table, *};
use tanner_codes::Matrix;

use crate::tables::look_up;
use crate::{Code, Error, NominalRate};

const NORMAL: [(NominalRate, Table); 11] = [
    (NominalRate::new(1, 4), R1_4),
    (NominalRate::new(1, 3), R1_3),
    (NominalRate::new(2, 5), R2_5),
    (NominalRate::new(1, 2), R1_2),
    (NominalRate::new(3, 5), R3_5),
    (NominalRate::new(2, 3), R2_3),
    (NominalRate::new(3, 4), R3_4),
    (NominalRate::new(4, 5), R4_5),
    (NominalRate::new(5, 6), R5_6),
    (NominalRate::new(8, 9), R8_9),
    (NominalRate::new(9, 10), R9_10),
];
const SHORT: [(NominalRate, Table); 10] = [
    (NominalRate::new(1, 4), R1_4short),
    (NominalRate::new(1, 3), R1_3short),
    (NominalRate::new(2, 5), R2_5short),
    (NominalRate::new(1, 2), R1_2short),
    (NominalRate::new(3, 5), R3_5short),
    (NominalRate::new(2, 3), R2_3short),
    (NominalRate::new(3, 4), R3_4short),
    (NominalRate::new(4, 5), R4_5short),
    (NominalRate::new(5, 6), R5_6short),
    (NominalRate::new(8, 9), R8_9short),
];

/// The message bits that share a line of a table.
const GROUP: usize = 360;
const SHORT_3_4_CHECKS: usize = 4320;
/// The standard's table C.7. `ldpc-toolbox` 0.12 gives this code 15,120 checks, and so shows only
/// the first three lines.
#[rustfmt::skip]
const SHORT_3_4: [&[usize]; 33] = [
    &[3, 3198, 478, 4207, 1481, 1009, 2616, 1924, 3437, 554, 683, 1801],
    &[4, 2681, 2135], &[5, 3107, 4027], &[6, 2637, 3373], &[7, 3830, 3449],
    &[8, 4129, 2060], &[9, 4184, 2742], &[10, 3946, 1070], &[11, 2239, 984],
    &[0, 1458, 3031], &[1, 3003, 1328], &[2, 1137, 1716], &[3, 132, 3725],
    &[4, 1817, 638], &[5, 1774, 3447], &[6, 3632, 1257], &[7, 542, 3694],
    &[8, 1015, 1945], &[9, 1948, 412], &[10, 995, 2238], &[11, 4141, 1907],
    &[0, 2480, 3079], &[1, 3021, 1088], &[2, 713, 1379], &[3, 997, 3903],
    &[4, 2323, 3361], &[5, 1110, 986], &[6, 2532, 142], &[7, 1690, 2405],
    &[8, 1298, 1881], &[9, 615, 174], &[10, 1648, 3112], &[11, 1415, 2808],
];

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
    let rates = if frame == FrameSize::Normal { &NORMAL[..] } else { &SHORT };
    let table = look_up(&format!("the rate of a {frame} DVB-S2 frame"), rate, rates)?;
    if table == R3_4short {
        return Ok(from_addresses(SHORT_3_4_CHECKS, &SHORT_3_4)?.into());
    }
    let matrix = table.h();
    let rows = (0..matrix.num_rows()).map(|i| matrix.iter_row(i));
    Ok(Matrix::from_rows(matrix.num_cols(), rows)?.into())
}

/// Clause 5.3.2: each bit of a group is m/360 checks on from the one before, and the parity bits
/// accumulate.
fn from_addresses(m: usize, table: &[&[usize]]) -> Result<Matrix, Error> {
    let message = table.iter().flat_map(|addresses| {
        (0..GROUP)
            .map(move |bit| Vec::from_iter(addresses.iter().map(|x| (x + bit * m / GROUP) % m)))
    });
    let parity = (0..m).map(|i| (i..m.min(i + 2)).collect());
    Matrix::from_columns(m, message.chain(parity))
}
