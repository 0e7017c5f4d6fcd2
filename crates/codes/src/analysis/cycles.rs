//! Both searches start from the heaviest node and remove each node when it is done, so that no heavy
//! node is crossed again and again (Chiba and Nishizeki, "Arboricity and Subgraph Listing Algorithms").

use std::cmp::Reverse;

use crate::Matrix;
use crate::progress::Stage;

/// The Tanner graph, in which bit `j` is node `j` and check `i` is node `n + i`.
#[derive(Clone, Copy)]
struct Graph<'a>(&'a Matrix);

impl<'a> Graph<'a> {
    fn len(self) -> usize {
        self.0.n() + self.0.m()
    }

    #[inline]
    fn neighbours(self, node: usize) -> impl ExactSizeIterator<Item = usize> + 'a {
        let n = self.0.n();
        let (line, offset) =
            if node < n { (self.0.column(node), n) } else { (self.0.row(node - n), 0) };
        line.iter().map(move |&other| other as usize + offset)
    }

    fn heaviest_first(self) -> Vec<usize> {
        let mut nodes: Vec<_> = (0..self.len()).collect();
        nodes.sort_by_cached_key(|&node| Reverse(self.neighbours(node).len()));
        nodes
    }
}

impl Matrix {
    /// The length of the shortest cycle of the Tanner graph, if it has a cycle.
    pub fn girth(&self) -> Option<usize> {
        let mut search = CycleSearch::new(Graph(self));
        let mut girth = usize::MAX;
        let mut stage = Stage::begin("finding the girth", Graph(self).len());
        for (done, root) in Graph(self).heaviest_first().into_iter().enumerate() {
            stage.reach(done);
            if search.degrees[root] > 0 && girth > 4 {
                girth = search.shorter_cycle(root, girth).unwrap_or(girth);
                search.remove(root);
            }
        }
        (girth != usize::MAX).then_some(girth)
    }

    /// The number of 4-cycles: the pairs of rows and pairs of columns that meet in four ones.
    pub fn four_cycles(&self) -> u64 {
        let weights = |row: &[u32]| {
            row.iter().map(|&j| row.len().min(self.column(j as usize).len()) as f64).sum::<f64>()
        };
        let (short, long) = (self.m().min(self.n()) as f64, self.m().max(self.n()) as f64);
        let (paths, blocks) = (self.rows().map(weights).sum(), short * long / 64.0);
        // The dense copy may take no more room than the matrix.
        if blocks <= self.ones() as f64 && blocks * short / 2.0 < paths {
            if self.m() <= self.n() {
                overlaps(self.rows(), self.m(), self.n())
            } else {
                overlaps(self.columns(), self.n(), self.m())
            }
        } else {
            paths_that_meet(Graph(self))
        }
    }
}

/// Counts 4-cycles as pairs of paths of two edges with the same ends.
fn paths_that_meet(graph: Graph) -> u64 {
    let (mut removed, mut paths) = (vec![false; graph.len()], vec![0u32; graph.len()]);
    let (mut ends, mut cycles) = (Vec::new(), 0);
    let mut stage = Stage::begin("counting 4-cycles", graph.len());
    for (done, root) in graph.heaviest_first().into_iter().enumerate() {
        stage.reach(done);
        removed[root] = true;
        for middle in graph.neighbours(root).filter(|&middle| !removed[middle]) {
            for end in graph.neighbours(middle).filter(|&end| !removed[end]) {
                if paths[end] == 0 {
                    ends.push(end);
                }
                cycles += u64::from(paths[end]);
                paths[end] += 1;
            }
        }
        ends.drain(..).for_each(|end| paths[end] = 0);
    }
    cycles
}

/// Counts 4-cycles from the overlap of every pair of lines, 64 entries at a time.
fn overlaps<'a>(lines: impl Iterator<Item = &'a [u32]>, count: usize, len: usize) -> u64 {
    let (mut earlier, mut cycles) = (Vec::<Vec<u64>>::new(), 0);
    let mut stage = Stage::begin("counting 4-cycles", count.saturating_pow(2));
    for line in lines {
        stage.reach(earlier.len().saturating_pow(2));
        let mut blocks = vec![0u64; len.div_ceil(64)];
        line.iter().for_each(|&index| blocks[index as usize / 64] |= 1 << (index % 64));
        for other in &earlier {
            let shared: u64 =
                blocks.iter().zip(other).map(|(a, b)| u64::from((a & b).count_ones())).sum();
            cycles += shared * shared.saturating_sub(1) / 2;
        }
        earlier.push(blocks);
    }
    cycles
}

/// A graph kept as its 2-core: a node with fewer than two neighbours lies on no cycle, and is removed.
struct CycleSearch<'a> {
    graph: Graph<'a>,
    /// The neighbours that each node has left, or 0 once it is removed.
    degrees: Vec<u32>,
    /// The root of the last search that reached each node.
    seen: Vec<u32>,
    /// Nodes with their parents, level by level.
    queue: Vec<(usize, usize)>,
}

impl<'a> CycleSearch<'a> {
    fn new(graph: Graph<'a>) -> Self {
        let degrees = (0..graph.len()).map(|node| graph.neighbours(node).len() as u32).collect();
        let mut search = Self { graph, degrees, seen: vec![u32::MAX; graph.len()], queue: vec![] };
        for node in 0..graph.len() {
            if search.degrees[node] == 1 {
                search.remove(node);
            }
        }
        search
    }

    /// Removes a node, and then each that is left with one neighbour.
    fn remove(&mut self, node: usize) {
        self.degrees[node] = 0;
        let mut removed = vec![node];
        while let Some(node) = removed.pop() {
            for other in self.graph.neighbours(node) {
                match self.degrees[other] {
                    0 => {}
                    1 | 2 => {
                        self.degrees[other] = 0;
                        removed.push(other);
                    }
                    _ => self.degrees[other] -= 1,
                }
            }
        }
    }

    /// The length of the first two paths from `root` that meet, if it is below `bound`. They hold a
    /// cycle no longer than that, and no cycle through the root is shorter.
    fn shorter_cycle(&mut self, root: usize, bound: usize) -> Option<usize> {
        self.seen[root] = root as u32;
        self.queue.clear();
        self.queue.push((root, root));
        let (mut done, mut length) = (0, 2);
        while done < self.queue.len() && length < bound {
            for index in std::mem::replace(&mut done, self.queue.len())..done {
                let (node, parent) = self.queue[index];
                for other in self.graph.neighbours(node) {
                    if other == parent || self.degrees[other] == 0 {
                        continue;
                    }
                    if std::mem::replace(&mut self.seen[other], root as u32) == root as u32 {
                        return Some(length);
                    }
                    self.queue.push((other, node));
                }
            }
            length += 2;
        }
        None
    }
}
