//! 3GPP TS 38.212.

use ldpc_toolbox::codes::nr5g::{BaseGraph, LiftingSize};
use tanner_codes::QuasiCyclic;

use crate::tables::{cut, look_up, out_of_range, shifts};
use crate::{Code, Error};

/// The largest lifting size of each set. The others are its halves, and reduce its shifts.
const SETS: [LiftingSize; 8] = {
    use LiftingSize::*;
    [Z256, Z384, Z320, Z224, Z288, Z352, Z208, Z240]
};
/// The most bits in a code block of each base graph.
const MAX_K: [usize; 2] = [8448, 3840];
/// The first block columns, which are never sent.
const PUNCTURED_BLOCKS: usize = 2;
/// The first parity blocks share their rows. Each later parity column is in one row alone.
const CORE_BLOCKS: usize = 4;

/// Every lifting size, in order, with its set.
fn lifting_sizes() -> Vec<(usize, LiftingSize)> {
    let half = |&z: &usize| (z > 2 && z.is_multiple_of(2)).then_some(z / 2);
    let sizes =
        |set: LiftingSize| std::iter::successors(Some(set.into()), half).map(move |z| (z, set));
    let mut sizes: Vec<_> = SETS.into_iter().flat_map(sizes).collect();
    sizes.sort_by_key(|&(z, _)| z);
    sizes
}

fn table(base_graph: usize, z: usize) -> Result<QuasiCyclic, Error> {
    let graphs = [(1, BaseGraph::BG1), (2, BaseGraph::BG2)];
    let graph = look_up("the 5G base graph", base_graph, &graphs)?;
    let set = look_up("the 5G lifting size", z, &lifting_sizes())?;
    let largest = shifts(&graph.h(set), set.into())?;
    let entries = largest.entries().iter().map(|&(row, column, shift)| (row, column, shift % z));
    QuasiCyclic::new(z, largest.block_rows(), largest.block_columns(), entries)
}

/// The whole 5G NR code of base graph 1 or 2 at lifting size `z`, with its first 2 `z` bits punctured.
pub fn nr(base_graph: usize, z: usize) -> Result<Code, Error> {
    cut(table(base_graph, z)?.into(), 0..PUNCTURED_BLOCKS * z, 0..0)
}

/// The 5G NR code block that sends `k` message bits as `n` bits, at redundancy version 0.
///
/// No CRC is added, so `k` is both the payload size A that picks the base graph and the size B that
/// picks the lifting size. Filler bits are shortened. Parity columns that are not sent are dropped
/// with their rows, but for those of the first four blocks, which are punctured. The bits sent are in
/// the order of the circular buffer, before the bit interleaver.
///
/// Refuses a `k` that needs several code blocks, and an `n` that needs repetition.
pub fn nr_rate_matched(k: usize, n: usize) -> Result<Code, Error> {
    if !(1..=MAX_K[0]).contains(&k) {
        return Err(out_of_range("k for one 5G code block", k, format!("from 1 to {}", MAX_K[0])));
    }
    let (base_graph, z) = graph_and_size(k, n);
    let whole = table(base_graph, z)?;
    let systematic = (whole.block_columns() - whole.block_rows()) * z;
    let unsent = k.min(PUNCTURED_BLOCKS * z);
    let longest = k - unsent + whole.block_rows() * z;
    if n <= k {
        return Err(out_of_range("n for a 5G code", n, format!("more than k = {k}")));
    }
    if n > longest {
        return Err(Error::Impossible(format!(
            "a 5G code with k = {k} and n = {n} needs repetition: the largest n is {longest} \
             (base graph {base_graph}, Z = {z})"
        )));
    }
    let parity = n - (k - unsent);
    let rows = parity.max(CORE_BLOCKS * z);
    let code = Code::from_corner(&whole, rows, systematic + rows)?;
    cut(code, (0..unsent).chain(systematic + parity..systematic + rows), k..systematic)
}

/// Clauses 7.2.2 and 5.2.2. The rate at which base graph 2 would need two code blocks is one at which
/// base graph 1 needs repetition.
fn graph_and_size(k: usize, n: usize) -> (usize, usize) {
    let rate_is_at_most = |percent| 100 * k <= n.saturating_mul(percent);
    let second =
        k <= 292 || k <= 3824 && rate_is_at_most(67) || k <= MAX_K[1] && rate_is_at_most(25);
    let (base_graph, blocks) = match k {
        _ if !second => (1, 22),
        641.. => (2, 10),
        561.. => (2, 9),
        193.. => (2, 8),
        _ => (2, 6),
    };
    let size = lifting_sizes().into_iter().map(|(z, _)| z).find(|z| blocks * z >= k);
    (base_graph, size.expect("the largest size holds the longest block"))
}
