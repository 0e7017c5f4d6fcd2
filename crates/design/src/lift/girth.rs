//! Shifts that close no cycle shorter than a girth.

use tanner_codes::progress::Stage;
use tanner_core::Stream;

use super::limits;
use super::shifts::Shifts;
use crate::Error;

/// The edges that the searches may follow on top of the effort, to place each edge of a large base
/// once.
const FIRST_PASS: u64 = 1 << 32;

/// Gives each edge in turn a random shift that keeps the girth. When an edge has none, another edge
/// near it loses its shift and is placed again later.
pub(super) fn place(
    base: &Shifts,
    girth: usize,
    effort: u64,
    stream: &mut Stream,
) -> Result<Shifts, Error> {
    limits::check_moore_bound(base, girth)?;
    limits::check_unavoidable_cycles(base, girth)?;
    let (mut graph, mut search) = (base.clone(), Search::new(base, girth));
    graph.shifts.fill(None);
    // Edges are popped from the end. Columns of high degree have the most cycles to avoid, so they go
    // first.
    let mut waiting: Vec<_> = (0..graph.edges.len()).collect();
    waiting.sort_by_key(|&edge| (graph.neighbours[graph.edges[edge].1].len(), graph.edges[edge].1));
    let (mut fewest, mut wasted) = (waiting.len(), 0);
    let mut candidates: Vec<_> = (0..graph.z).collect();
    let mut stage = Stage::begin("placing the shifts", graph.edges.len());
    while let Some(edge) = waiting.pop() {
        stage.reach(graph.edges.len() - fewest);
        let before = search.work;
        stream.shuffle(&mut candidates);
        if !search.place_first(&mut graph, edge, &candidates) {
            let (row, column) = graph.edges[edge];
            let mut node = if stream.below(2) == 0 { column } else { graph.n + row };
            let mut evicted = edge;
            for _ in 0..=stream.below(3) {
                (evicted, node) =
                    graph.neighbours[node][stream.below(graph.neighbours[node].len())];
            }
            waiting.extend(graph.shifts[evicted].take().map(|_| evicted));
            waiting.push(edge);
        }
        if waiting.len() < fewest {
            fewest = waiting.len();
        } else {
            wasted += search.work - before;
        }
        if !waiting.is_empty() && (wasted > effort || search.work > effort + FIRST_PASS) {
            return Err(Error::NotFound(format!(
                "no lifting of girth {girth} was found, though one may exist: at best {} of {} \
                 circulants of size {} had a shift; try a larger lifting, a lower girth or \
                 another seed",
                graph.edges.len() - fewest,
                graph.edges.len(),
                graph.z
            )));
        }
    }
    Ok(graph)
}

/// Breadth-first searches of the lifted graph.
pub(super) struct Search {
    girth: usize,
    /// For each copy of each node, the number of the last search that reached it.
    seen: Vec<u32>,
    number: u32,
    /// A node, its copy, and the edge that led to it.
    queue: Vec<(usize, usize, usize)>,
    /// The edges followed so far.
    pub(super) work: u64,
}

impl Search {
    pub(super) fn new(graph: &Shifts, girth: usize) -> Self {
        let seen = vec![0; graph.neighbours.len() * graph.z];
        Self { girth, seen, number: 0, queue: Vec::new(), work: 0 }
    }

    /// Gives an edge without a shift the first of these that keeps the girth, if one does.
    pub(super) fn place_first(
        &mut self,
        graph: &mut Shifts,
        edge: usize,
        shifts: &[usize],
    ) -> bool {
        let ((row, column), z) = (graph.edges[edge], graph.z);
        // Shift s would join copy 0 of the column to copy -s of the row, which must not be near.
        self.explore(graph, column, self.girth - 3, false);
        let copies = &self.seen[(graph.n + row) * z..][..z];
        let is_far = |&&shift: &&usize| copies[(z - shift) % z] != self.number;
        let far: Vec<_> = shifts.iter().filter(is_far).collect();
        self.work += 4 * z as u64;
        // A cycle may also cross several copies of the new edge. Some copy of it meets copy 0.
        for &shift in far {
            graph.shifts[edge] = Some(shift);
            if self.explore(graph, column, self.girth / 2 - 1, true) {
                return true;
            }
        }
        graph.shifts[edge] = None;
        false
    }

    /// Marks all within `depth` edges of copy 0 of a node. If it `must_be_tree`, it gives false as
    /// soon as two paths meet.
    fn explore(&mut self, graph: &Shifts, root: usize, depth: usize, must_be_tree: bool) -> bool {
        self.number += 1;
        self.seen[root * graph.z] = self.number;
        self.queue.clear();
        self.queue.push((root, 0, usize::MAX));
        let mut done = 0;
        for _ in 0..depth {
            for index in std::mem::replace(&mut done, self.queue.len())..done {
                let (node, copy, parent) = self.queue[index];
                self.work += graph.neighbours[node].len() as u64;
                for (edge, other, step) in graph.steps(node).filter(|step| step.0 != parent) {
                    let copy = (copy + step).checked_sub(graph.z).unwrap_or(copy + step);
                    let seen = &mut self.seen[other * graph.z + copy];
                    if std::mem::replace(seen, self.number) != self.number {
                        self.queue.push((other, copy, edge));
                    } else if must_be_tree {
                        return false;
                    }
                }
            }
        }
        true
    }
}
