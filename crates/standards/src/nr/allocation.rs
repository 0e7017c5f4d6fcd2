//! From a modulation and coding scheme (MCS) and its resources to a transport block: TS 38.214, clause 5.1.3.

use super::sizes::payload_size;
use super::transport_block::TransportBlock;
use crate::Error;
use crate::tables::{check_range, look_up};

/// The bits in a symbol, with the target rates times 1024 that it has, in the order of the MCS index.
type Table = &'static [(usize, &'static [f64])];

/// Tables 5.1.3.1-1 to 5.1.3.1-4.
#[rustfmt::skip]
const TABLES: [(usize, Table); 4] = [
    (1, &[
        (2, &[120., 157., 193., 251., 308., 379., 449., 526., 602., 679.]),
        (4, &[340., 378., 434., 490., 553., 616., 658.]),
        (6, &[438., 466., 517., 567., 616., 666., 719., 772., 822., 873., 910., 948.]),
    ]),
    (2, &[
        (2, &[120., 193., 308., 449., 602.]),
        (4, &[378., 434., 490., 553., 616., 658.]),
        (6, &[466., 517., 567., 616., 666., 719., 772., 822., 873.]),
        (8, &[682.5, 711., 754., 797., 841., 885., 916.5, 948.]),
    ]),
    (3, &[
        (2, &[30., 40., 50., 64., 78., 99., 120., 157., 193., 251., 308., 379., 449., 526., 602.]),
        (4, &[340., 378., 434., 490., 553., 616.]),
        (6, &[438., 466., 517., 567., 616., 666., 719., 772.]),
    ]),
    (4, &[
        (2, &[120., 193., 449.]),
        (4, &[378., 490., 616.]),
        (6, &[466., 517., 567., 616., 666., 719., 772., 822., 873.]),
        (8, &[682.5, 711., 754., 797., 841., 885., 916.5, 948.]),
        (10, &[805.5, 853., 900.5, 948.]),
    ]),
];

const SUBCARRIERS: usize = 12;
/// The most resource elements of a resource block that count towards the payload's size.
const MOST_COUNTED: usize = 156;

/// The resources of a transport block in one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allocation {
    resource_blocks: usize,
    /// The resource elements that carry data in each resource block.
    elements: usize,
    layers: usize,
}

impl Allocation {
    /// `resource_blocks` blocks of 12 subcarriers for `symbols` OFDM symbols, on `layers` layers.
    /// `dmrs` resource elements of each block carry reference signals and no data.
    pub fn new(
        resource_blocks: usize,
        symbols: usize,
        dmrs: usize,
        layers: usize,
    ) -> Result<Self, Error> {
        check_range("prb, the resource blocks,", resource_blocks, 1..=275)?;
        check_range("the OFDM symbols", symbols, 1..=14)?;
        check_range("dmrs, in resource elements,", dmrs, 0..=SUBCARRIERS * symbols - 1)?;
        check_range("the layers", layers, TransportBlock::LAYERS)?;
        Ok(Self { resource_blocks, elements: SUBCARRIERS * symbols - dmrs, layers })
    }

    /// The transport block that fills the allocation at an MCS of table 1 (up to 64-QAM), 2 (256-QAM),
    /// 3 (low spectral efficiency) or 4 (1024-QAM).
    pub fn transport_block(self, table: usize, mcs: usize) -> Result<TransportBlock, Error> {
        let groups = look_up("the MCS table", table, &TABLES)?.iter();
        let schemes: Vec<_> = groups
            .flat_map(|&(bits, rates)| rates.iter().map(move |rate| (bits, rate / 1024.0)))
            .collect();
        check_range(&format!("the MCS of table {table}"), mcs, 0..=schemes.len() - 1)?;
        let (bits_per_symbol, rate) = schemes[mcs];
        let bits =
            |elements: usize| elements * self.resource_blocks * bits_per_symbol * self.layers;
        let payload = payload_size(bits(self.elements.min(MOST_COUNTED)) as f64 * rate, rate);
        Ok(TransportBlock::new(payload, rate, bits(self.elements), bits_per_symbol)
            .layers(self.layers))
    }
}
