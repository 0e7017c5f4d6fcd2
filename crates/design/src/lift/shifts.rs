use tanner_core::Stream;

/// A base graph whose edges are being given shifts. Column j is node j, and row i is node n + i.
///
/// The shift s joins copy r of the row to copy r + s of the column, modulo z.
#[derive(Clone)]
pub(super) struct Shifts {
    pub(super) m: usize,
    pub(super) n: usize,
    pub(super) z: usize,
    /// The row and the column of each edge. Parallel edges are next to each other.
    pub(super) edges: Vec<(usize, usize)>,
    /// For each node, its edges and the nodes at their other ends.
    pub(super) neighbours: Vec<Vec<(usize, usize)>>,
    /// An edge without a shift is not yet part of the graph.
    pub(super) shifts: Vec<Option<usize>>,
}

impl Shifts {
    pub(super) fn new(m: usize, n: usize, edges: Vec<(usize, usize)>, z: usize) -> Self {
        let mut neighbours = vec![Vec::new(); n + m];
        for (edge, &(row, column)) in edges.iter().enumerate() {
            neighbours[column].push((edge, n + row));
            neighbours[n + row].push((edge, column));
        }
        Self { m, n, z, shifts: vec![None; edges.len()], edges, neighbours }
    }

    /// Gives every edge a random shift, and parallel edges consecutive ones, if z has room for that.
    pub(super) fn place_without_girth(&mut self, stream: &mut Stream) {
        let mut shift = 0;
        for edge in 0..self.edges.len() {
            let is_parallel = edge > 0 && self.edges[edge - 1] == self.edges[edge];
            shift = if is_parallel { (shift + 1) % self.z } else { stream.below(self.z) };
            self.shifts[edge] = Some(shift);
        }
    }

    /// The row, the column and the shift of each edge that has one.
    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
        self.edges.iter().zip(&self.shifts).filter_map(|(&(i, j), &shift)| Some((i, j, shift?)))
    }

    /// The edges of a node that have shifts: each with the node at its other end, and with what
    /// crossing it adds to the number of the copy, from 0 to z.
    pub(super) fn steps(&self, node: usize) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
        self.neighbours[node].iter().filter_map(move |&(edge, other)| {
            let shift = self.shifts[edge]?;
            Some((edge, other, if node < self.n { self.z - shift } else { shift }))
        })
    }
}
