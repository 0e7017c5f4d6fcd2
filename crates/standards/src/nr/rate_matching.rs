//! The circular buffer of a code block: TS 38.212, clause 5.4.2.

use std::ops::Range;

use tanner_codes::QuasiCyclic;

use super::graphs::{CORE_BLOCKS, PUNCTURED_BLOCKS, table};
use crate::tables::cut;
use crate::{Code, Error};

/// Table 5.4.2.1-2: where each redundancy version starts in a whole buffer of each base graph, over Z.
const STARTS: [[usize; 4]; 2] = [[0, 17, 33, 56], [0, 13, 25, 43]];

/// The columns of a whole base graph's matrix from 2 Z on, as far as the receiver can store them.
pub(super) struct CircularBuffer {
    graph: QuasiCyclic,
    starts: [usize; 4],
    /// The columns of the filler bits. The parity bits follow them.
    fillers: Range<usize>,
    /// N_cb.
    pub(super) len: usize,
}

impl CircularBuffer {
    /// The buffer of a code block of `k` bits, with its CRCs. It holds at most `limit` bits.
    pub(super) fn new(base_graph: usize, z: usize, k: usize, limit: usize) -> Result<Self, Error> {
        let graph = table(base_graph, z)?;
        let whole = (graph.block_columns() - PUNCTURED_BLOCKS) * z;
        let len = whole.min(limit);
        let starts = STARTS[base_graph - 1].map(|start| start * len / whole * z);
        let fillers = k..(graph.block_columns() - graph.block_rows()) * z;
        Ok(Self { graph, starts, fillers, len })
    }

    /// The columns of the `count` bits that a redundancy version sends, in the order that they are sent.
    pub(super) fn select(
        &self,
        version: usize,
        count: usize,
        bits_per_symbol: usize,
    ) -> Vec<usize> {
        // The start counts the fillers. Selection then skips them, and wraps round.
        let first = PUNCTURED_BLOCKS * self.graph.lifting();
        let columns = (self.starts[version]..).map(|index| first + index % self.len);
        let selected: Vec<_> =
            columns.filter(|column| !self.fillers.contains(column)).take(count).collect();
        // The interleaver gives symbol j the bits j, j + E/Qm, j + 2 E/Qm, and so on.
        let symbols = count / bits_per_symbol;
        (0..count)
            .map(|bit| selected[bit % bits_per_symbol * symbols + bit / bits_per_symbol])
            .collect()
    }

    /// The code that sends these columns, and the place of each column among those that it sends.
    ///
    /// Past the core, a parity bit is in one check alone, which tells nothing unless the bit is sent.
    /// So block rows with no such bit are left out, as is the end of the last. Other columns that are
    /// not sent are punctured, which keeps the circulants whole.
    pub(super) fn code(
        &self,
        sent: impl Iterator<Item = usize>,
    ) -> Result<(Code, Vec<u32>), Error> {
        let (z, graph, parity) = (self.graph.lifting(), &self.graph, self.fillers.end);
        let mut is_sent = vec![false; graph.block_columns() * z];
        sent.for_each(|column| is_sent[column] = true);
        let core_end = parity + CORE_BLOCKS * z;
        let is_kept =
            |&block: &usize| block * z < core_end || is_sent[block * z..][..z].contains(&true);
        let blocks: Vec<_> = (0..graph.block_columns()).filter(is_kept).collect();
        let entries = graph.entries().iter().filter_map(|&(row, column, shift)| {
            let row = blocks.binary_search(&(parity / z + row)).ok()? - parity / z;
            Some((row, blocks.binary_search(&column).ok()?, shift))
        });
        let kept = QuasiCyclic::new(z, blocks.len() - parity / z, blocks.len(), entries)?;

        let end = is_sent.iter().rposition(|&sent| sent).map_or(0, |last| last + 1).max(core_end);
        let columns = blocks.iter().flat_map(|block| block * z..(block + 1) * z);
        let columns: Vec<_> = columns.take_while(|&column| column < end).collect();
        let code = Code::from_corner(&kept, columns.len() - parity, columns.len())?;
        let punctured =
            (0..columns.len()).filter(|&j| !is_sent[columns[j]] && !self.fillers.contains(&j));
        let places = is_sent
            .iter()
            .scan(0, |count, &sent| Some(std::mem::replace(count, *count + u32::from(sent))));
        Ok((cut(code, punctured, self.fillers.clone())?, places.collect()))
    }
}
