//! The Tanner graph, packed so that a node's first neighbours take one look-up and no loop counter.

use crate::Matrix;

/// No more neighbours.
const END: u16 = u16::MAX;
/// The rest of the neighbours are to be read from the matrix.
const MORE: u16 = END - 1;

#[derive(Clone, Debug)]
pub(super) struct Heads {
    rows: Vec<[u16; 8]>,
    columns: Vec<[u16; 4]>,
}

impl Heads {
    pub(super) fn new(matrix: &Matrix) -> Self {
        Self {
            rows: matrix.rows().map(head).collect(),
            columns: matrix.columns().map(head).collect(),
        }
    }

    pub(super) fn graph<'a>(&'a self, matrix: &'a Matrix) -> Graph<'a> {
        Graph { matrix, rows: &self.rows, columns: &self.columns }
    }
}

fn head<const LEN: usize>(line: &[u32]) -> [u16; LEN] {
    std::array::from_fn(|at| line.get(at).map_or(END, |&node| node.min(MORE.into()) as u16))
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub(super) matrix: &'a Matrix,
    rows: &'a [[u16; 8]],
    columns: &'a [[u16; 4]],
}

impl Graph<'_> {
    /// Visits each bit of a check, with its item.
    #[inline(always)]
    pub(super) fn bits<T>(self, check: usize, items: &mut [T], visit: impl FnMut(usize, &mut T)) {
        neighbours(&self.rows[check], || self.matrix.row(check), items, visit);
    }

    /// Visits each check of a bit, with its item.
    #[inline(always)]
    pub(super) fn checks<T>(self, bit: usize, items: &mut [T], visit: impl FnMut(usize, &mut T)) {
        neighbours(&self.columns[bit], || self.matrix.column(bit), items, visit);
    }
}

#[inline(always)]
fn neighbours<'a, T, const LEN: usize>(
    head: &[u16; LEN],
    line: impl FnOnce() -> &'a [u32],
    items: &mut [T],
    mut visit: impl FnMut(usize, &mut T),
) {
    // One comparison serves as the bounds check and as the test for both markers.
    let near = items.len().min(MORE.into());
    let mut visited = 0;
    for &node in head {
        match items[..near].get_mut(usize::from(node)) {
            Some(item) => visit(node.into(), item),
            None if node == END => return,
            None => break,
        }
        visited += 1;
    }
    for &node in &line()[visited..] {
        visit(node as usize, &mut items[node as usize]);
    }
}
