//! The base graphs and lifting sizes of TS 38.212.

use tanner_codes::QuasiCyclic;

use crate::Error;
use crate::tables::{look_up, numbers, tables};

const TABLES: &str = include_str!("../../tables/5g.txt");
/// The least lifting size of each set. The others are its doubles.
const SETS: [usize; 8] = [2, 3, 5, 7, 9, 11, 13, 15];
const MAX_LIFTING: usize = 384;
/// The most bits in a code block of each base graph.
pub(super) const MAX_K: [usize; 2] = [8448, 3840];
/// The first block columns, which are never sent.
pub(super) const PUNCTURED_BLOCKS: usize = 2;
/// The first parity blocks share their rows. Each later parity column is in one row alone.
pub(super) const CORE_BLOCKS: usize = 4;

/// Every lifting size, in order, with its set.
fn lifting_sizes() -> Vec<(usize, usize)> {
    let set = |z: usize| {
        SETS.iter().position(|&least| z.is_multiple_of(least) && (z / least).is_power_of_two())
    };
    (1..=MAX_LIFTING).filter_map(|z| Some((z, set(z)?))).collect()
}

pub(super) fn table(base_graph: usize, z: usize) -> Result<QuasiCyclic, Error> {
    let blocks = numbers(look_up("the 5G base graph", &*base_graph.to_string(), &tables(TABLES))?);
    let set = look_up("the 5G lifting size", z, &lifting_sizes())?;
    // The last block is the corner of the graph.
    let last = &blocks[blocks.len() - 1];
    let entries = blocks.iter().map(|block| (block[0], block[1], block[2 + set] % z));
    QuasiCyclic::new(z, last[0] + 1, last[1] + 1, entries)
}

/// Clause 7.2.2: the base graph of a payload of A bits, given whether the rate is at most a percentage.
pub(super) fn base_graph(payload: usize, rate_is_at_most: impl Fn(usize) -> bool) -> usize {
    let second = payload <= 292 || payload <= 3824 && rate_is_at_most(67) || rate_is_at_most(25);
    if second { 2 } else { 1 }
}

/// The most bits in a code block.
pub(super) fn most_bits(base_graph: usize) -> Result<usize, Error> {
    look_up("the 5G base graph", base_graph, &[(1, MAX_K[0]), (2, MAX_K[1])])
}

/// Clause 5.2.2: Z for code blocks of `k` bits, which must fit the graph. `whole` is B, the bits of the
/// transport block with its CRC.
pub(super) fn lifting_size(base_graph: usize, whole: usize, k: usize) -> usize {
    let blocks = match whole {
        _ if base_graph == 1 => 22,
        641.. => 10,
        561.. => 9,
        193.. => 8,
        _ => 6,
    };
    let size = lifting_sizes().into_iter().map(|(z, _)| z).find(|z| blocks * z >= k);
    size.expect("the largest size holds the longest block")
}
