//! The schedules on one frame of a quasi-cyclic code, with a circulant across the lanes.
//!
//! The Z rows of a block row share no bit, and the Z bits of a block column share no check. So
//! updating them together gives exactly what updating them in order does.
//!
//! A *strip* is as many neighbouring rows or bits of a block as a vector has lanes.

mod flooding;
mod layered;
mod rings;
mod words;

pub(crate) use flooding::FloodedCirculants;
pub(crate) use layered::LayeredCirculants;
use tanner_codes::Code;
pub(crate) use words::Words;

use crate::arithmetic::Arithmetic;
use crate::lanes::Lanes;

/// With smaller circulants too many lanes are empty, and plain numbers are faster.
const LEAST_LIFTING: usize = 4;

/// The messages of one frame. Its methods must be inlined where the instruction set is switched on.
pub(crate) trait Circulants<A: Arithmetic>: Send + Sync + 'static {
    fn new(blocks: &Blocks, arithmetic: &A) -> Self;

    /// Starts on a frame, given its channel messages.
    fn load(&mut self, channel: &[<A::Value as Lanes>::Element]);

    /// Runs one iteration and decides every bit. The `first` ignores what the messages hold.
    fn iterate(&mut self, blocks: &Blocks, arithmetic: A, first: bool, words: &mut Words);
}

/// A shifted identity in H.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// Blocks are numbered along the block rows.
    number: usize,
    column: usize,
    shift: usize,
}

/// The blocks of H.
///
/// A rate-matched 5G code ends inside its last block row and block column. Each row that it lacks
/// has a bit of its own that it also lacks. Taking that bit as erased silences the row.
#[derive(Debug)]
pub(crate) struct Blocks {
    z: usize,
    count: usize,
    /// The rows that H lacks of its last block row, and the bits of its last block column.
    lacking: usize,
    /// The block rows that are not empty.
    layers: Vec<Vec<Block>>,
    columns: Vec<Vec<Block>>,
}

impl Blocks {
    /// Gives nothing if a block has several shifts, since its rows then share bits.
    pub(crate) fn new(code: &Code) -> Option<Self> {
        let table = code.enclosing_table()?;
        let (z, entries) = (table.lifting(), table.entries());
        if z < LEAST_LIFTING || entries.windows(2).any(|e| (e[0].0, e[0].1) == (e[1].0, e[1].1)) {
            return None;
        }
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

    pub(crate) fn are_whole(&self) -> bool {
        self.lacking == 0
    }

    /// The bits of the whole blocks.
    pub(crate) fn width(&self) -> usize {
        self.columns.len() * self.z
    }

    /// The share of `lanes` lanes that a circulant keeps busy.
    pub(crate) fn filling(&self, lanes: usize) -> f64 {
        self.z as f64 / self.z.next_multiple_of(lanes) as f64
    }

    /// The greatest degree of a row or a column.
    fn degree(&self) -> usize {
        self.layers.iter().chain(&self.columns).map(Vec::len).max().unwrap_or(0)
    }
}
