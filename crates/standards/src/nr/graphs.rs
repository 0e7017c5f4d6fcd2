//! The base graphs and lifting sizes of TS 38.212.

use ldpc_toolbox::codes::nr5g::{BaseGraph, LiftingSize};
use tanner_codes::QuasiCyclic;

use crate::Error;
use crate::tables::{look_up, shifts};

/// The largest lifting size of each set. The others are its halves, and reduce its shifts.
const SETS: [LiftingSize; 8] = {
    use LiftingSize::*;
    [Z256, Z384, Z320, Z224, Z288, Z352, Z208, Z240]
};
/// The most bits in a code block of each base graph.
pub(super) const MAX_K: [usize; 2] = [8448, 3840];
/// The first block columns, which are never sent.
pub(super) const PUNCTURED_BLOCKS: usize = 2;
/// The first parity blocks share their rows. Each later parity column is in one row alone.
pub(super) const CORE_BLOCKS: usize = 4;

/// Every lifting size, in order, with its set.
fn lifting_sizes() -> Vec<(usize, LiftingSize)> {
    let half = |&z: &usize| (z > 2 && z.is_multiple_of(2)).then_some(z / 2);
    let sizes =
        |set: LiftingSize| std::iter::successors(Some(set.into()), half).map(move |z| (z, set));
    let mut sizes: Vec<_> = SETS.into_iter().flat_map(sizes).collect();
    sizes.sort_by_key(|&(z, _)| z);
    sizes
}

pub(super) fn table(base_graph: usize, z: usize) -> Result<QuasiCyclic, Error> {
    let graphs = [(1, BaseGraph::BG1), (2, BaseGraph::BG2)];
    let graph = look_up("the 5G base graph", base_graph, &graphs)?;
    let set = look_up("the 5G lifting size", z, &lifting_sizes())?;
    let largest = shifts(&graph.h(set), set.into())?;
    let entries = largest.entries().iter().map(|&(row, column, shift)| (row, column, shift % z));
    QuasiCyclic::new(z, largest.block_rows(), largest.block_columns(), entries)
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
