//! The circulant blocks of H.

use tanner_codes::Code;
use tanner_core::batch::LANES;

use crate::nodes::EdgeNumbers;

/// With smaller circulants too many lanes are empty, and plain numbers are faster.
const LEAST_LIFTING: usize = 4;

/// A shifted identity in H.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    /// Blocks are numbered along the block rows.
    pub(super) number: usize,
    pub(super) column: usize,
    pub(super) shift: usize,
}

/// The blocks of H.
///
/// A rate-matched 5G code ends inside its last block row and block column. Each missing row has a parity
/// bit of degree 1, which is missing too. With that bit taken as erased, the row sends only zeros.
#[derive(Debug)]
pub(crate) struct Blocks {
    pub(super) z: usize,
    pub(super) count: usize,
    /// The rows that H lacks of its last block row, and the bits of its last block column.
    pub(super) lacking: usize,
    /// The block rows that are not empty.
    pub(super) layers: Vec<Vec<Block>>,
    pub(super) columns: Vec<Vec<Block>>,
}

impl Blocks {
    /// Gives nothing if a block has several shifts, since its rows then share bits.
    pub(crate) fn new(code: &Code) -> Option<Self> {
        let table = code.enclosing_table()?;
        let (z, entries) = (table.lifting(), table.entries());
        if z < LEAST_LIFTING || entries.windows(2).any(|e| (e[0].0, e[0].1) == (e[1].0, e[1].1)) {
            return None;
        }
        // The rings, with their padding, must have places of 32 bits.
        u32::try_from((entries.len() + 3 * table.block_columns()) * (z + 2 * LANES)).ok()?;
        let mut rows = vec![Vec::new(); table.block_rows()];
        let mut columns = vec![Vec::new(); table.block_columns()];
        for (number, &(row, column, shift)) in entries.iter().enumerate() {
            rows[row].push(Block { number, column, shift });
            columns[column].push(Block { number, column, shift });
        }
        let lacking = rows.len() * z - code.matrix().m();
        let last = rows.last().and_then(|row| row.last());
        let is_lone_identity = matches!(
            (columns.last()?.as_slice(), last),
            ([only], Some(last)) if only.number == last.number && only.shift == 0
        );
        if lacking != columns.len() * z - code.n() || lacking > 0 && !is_lone_identity {
            return None;
        }
        rows.retain(|row| !row.is_empty());
        Some(Self { z, count: entries.len(), lacking, layers: rows, columns })
    }

    /// The degree of each block column that has edges in rows that H lacks.
    pub(crate) fn degrees_with_lacking_edges(&self) -> impl Iterator<Item = usize> {
        let last = self.layers.last().filter(|_| self.lacking > 0);
        last.into_iter().flatten().map(|block| self.columns[block.column].len())
    }

    /// The columns of H.
    pub(crate) fn n(&self) -> usize {
        self.columns.len() * self.z - self.lacking
    }

    /// The share of `lanes` lanes that a circulant keeps busy.
    pub(crate) fn occupancy(&self, lanes: usize) -> f64 {
        self.z as f64 / self.z.next_multiple_of(lanes) as f64
    }

    pub(crate) fn longest_row(&self) -> usize {
        self.layers.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The rows that H has of a layer.
    pub(super) fn rows(&self, layer: usize) -> usize {
        if layer + 1 == self.layers.len() { self.z - self.lacking } else { self.z }
    }

    pub(crate) fn edge_numbers(&self, lanes: usize) -> EdgeNumbers {
        let (mut numbers, mut first_lacking) = (Vec::new(), usize::MAX);
        let strips = self.z.div_ceil(lanes);
        for (index, layer) in self.layers.iter().enumerate() {
            let (first, rows, degree) = (layer[0].number * self.z, self.rows(index), layer.len());
            for (strip, edge) in
                (0..strips).flat_map(|strip| (0..degree).map(move |edge| (strip, edge)))
            {
                let number = |row| (row < rows).then(|| (first + row * degree + edge) as u32);
                numbers.extend((strip * lanes..(strip + 1) * lanes).map(number));
            }
            if rows < self.z {
                first_lacking = layer[0].number * strips;
            }
        }
        EdgeNumbers { per_slot: lanes, numbers, longest_row: self.longest_row(), first_lacking }
    }
}
