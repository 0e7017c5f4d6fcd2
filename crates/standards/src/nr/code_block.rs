//! One code block as a plain code, with no CRC and no interleaver.

use super::graphs::{
    CORE_BLOCKS, MAX_K, PUNCTURED_BLOCKS, base_graph, lifting_size, most_bits, table,
};
use crate::tables::{cut, out_of_range};
use crate::{Code, Error};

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
/// Refuses a `k` that needs several code blocks, and an `n` that needs repetition. A
/// [`TransportBlock`](crate::TransportBlock) has both.
pub fn nr_rate_matched(k: usize, n: usize) -> Result<Code, Error> {
    // The rate at which base graph 2 would need two code blocks is one at which graph 1 needs repetition.
    let rate_is_at_most = |percent| 100 * k <= n.saturating_mul(percent);
    nr_rate_matched_on(if k > MAX_K[1] { 1 } else { base_graph(k, rate_is_at_most) }, k, n)
}

/// As [`nr_rate_matched`], on base graph 1 or 2. The standard chooses the graph from the payload without
/// its CRC and from the target rate, which `k` and `n` do not show.
pub fn nr_rate_matched_on(base_graph: usize, k: usize, n: usize) -> Result<Code, Error> {
    let most = most_bits(base_graph)?;
    if !(1..=most).contains(&k) {
        let name = format!("k for one 5G code block of base graph {base_graph}");
        return Err(out_of_range(&name, k, format!("from 1 to {most} (5g-tb has several blocks)")));
    }
    let z = lifting_size(base_graph, k, k);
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
             (base graph {base_graph}, Z = {z}); 5g-tb repeats bits"
        )));
    }
    let parity = n - (k - unsent);
    let rows = parity.max(CORE_BLOCKS * z);
    let code = Code::from_corner(&whole, rows, systematic + rows)?;
    cut(code, (0..unsent).chain(systematic + parity..systematic + rows), k..systematic)
}
