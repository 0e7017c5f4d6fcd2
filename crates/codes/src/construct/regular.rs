use tanner_core::{Key, Stream};

use super::limits::regular_rows;
use crate::progress::Stage;
use crate::{Code, Error, Matrix};

/// The edges that the searches for short cycles may follow in all: this many, and as many again for
/// each 2¹⁸ edges of the graph.
const EFFORT: usize = 1 << 28;
/// After this many failed swaps of one edge, a swap that passes the fault to another edge will do.
const PATIENCE: usize = 32;

/// A random matrix with `dv` ones in every column and `dc` in every row, and no cycle shorter than
/// `girth`. A girth of 4 asks for nothing, and 6 rules out 4-cycles.
///
/// Edges are matched at random. Each that is repeated or lies on a short cycle then swaps checks
/// with a random edge until both are good.
pub fn regular(n: usize, dv: usize, dc: usize, girth: usize, seed: u64) -> Result<Code, Error> {
    let m = regular_rows(n, dv, dc)?;
    if girth < 4 || girth % 2 == 1 {
        return Err(Error::out_of_range("the least girth", girth, "an even number, 4 or more"));
    }
    // With a degree of 1 on either side, only a repeated edge can close a cycle.
    let least = if dv.min(dc) == 1 { 4 } else { girth };
    if !tree_fits(least, [dv, dc], [n, m]) || !tree_fits(least, [dc, dv], [m, n]) {
        return Err(Error::Impossible(format!(
            "no ({dv},{dc}) matrix with n = {n} has girth {girth}: raise n or lower the girth"
        )));
    }
    let mut stream = Key::new(seed).with_text("regular").stream();
    let mut graph = Graph::random(n, dv, dc, &mut stream);
    if !graph.remove_cycles_below(least, &mut stream) {
        return Err(Error::NotFound(format!(
            "found no ({dv},{dc}) matrix with n = {n} and girth {girth}: raise n, lower the girth, \
             or use progressive edge growth"
        )));
    }
    let columns = graph.across[BITS].chunks(dv);
    let rows_of = |sockets: &[u32]| sockets.iter().map(|&s| s as usize / dc).collect::<Vec<_>>();
    Ok(Matrix::from_columns(m, columns.map(rows_of))?.into())
}

/// Moore's bound: the nodes closer than half the girth to a node of the first side are all different.
fn tree_fits(girth: usize, degrees: [usize; 2], mut room: [usize; 2]) -> bool {
    let mut level = 1usize;
    for depth in 0..girth / 2 {
        let Some(left) = room[depth % 2].checked_sub(level) else { return false };
        room[depth % 2] = left;
        level = level.saturating_mul(degrees[depth % 2] - usize::from(depth > 0));
    }
    true
}

const BITS: usize = 0;
const CHECKS: usize = 1;

/// A matching of sockets. Node `v` of a side with degree `d` has the sockets `v d` to `v d + d - 1`,
/// and an edge is named by its socket among the bits.
struct Graph {
    degrees: [usize; 2],
    /// For each side, the socket at the other end of each socket's edge.
    across: [Vec<u32>; 2],
    /// For each side, the last search that reached each node.
    seen: [Vec<usize>; 2],
    search: usize,
    /// Sockets by which a search entered nodes, level by level.
    queue: Vec<u32>,
    followed: usize,
}

impl Graph {
    fn random(n: usize, dv: usize, dc: usize, stream: &mut Stream) -> Self {
        let mut forward: Vec<_> = (0..(n * dv) as u32).collect();
        stream.shuffle(&mut forward);
        let mut backward = vec![0; forward.len()];
        forward.iter().zip(0..).for_each(|(&socket, edge)| backward[socket as usize] = edge);
        Self {
            degrees: [dv, dc],
            across: [forward, backward],
            seen: [vec![0; n], vec![0; n * dv / dc]],
            search: 0,
            queue: Vec::new(),
            followed: 0,
        }
    }

    fn swap(&mut self, a: usize, b: usize) {
        let [forward, backward] = &mut self.across;
        backward.swap(forward[a] as usize, forward[b] as usize);
        forward.swap(a, b);
    }

    fn remove_cycles_below(&mut self, girth: usize, stream: &mut Stream) -> bool {
        let edges = self.across[BITS].len();
        let effort = EFFORT.saturating_add(edges.saturating_mul(EFFORT >> 18));
        let mut stage = Stage::begin("removing short cycles", edges);
        for first in 0..edges {
            // Every short cycle passes through `edge` or an edge after `first`.
            let (mut edge, mut failures) = (first, 0);
            stage.reach(first);
            let mut bad = self.on_cycle_below(girth, edge);
            while bad && self.followed <= effort {
                // The search also ends once its effort is spent, which may come first.
                stage.reach(self.followed / effort.div_ceil(edges));
                let other = stream.below(edges);
                self.swap(edge, other);
                if !self.on_cycle_below(girth, edge) {
                    bad = self.on_cycle_below(girth, other);
                    if !bad || failures >= PATIENCE {
                        (edge, failures) = (other, 0);
                        continue;
                    }
                }
                self.swap(edge, other);
                failures += 1;
            }
            if self.followed > effort {
                return false;
            }
        }
        true
    }

    /// Whether another path of at most `girth - 3` edges joins the ends of `edge`. A search from each
    /// end goes half of the way.
    fn on_cycle_below(&mut self, girth: usize, edge: usize) -> bool {
        let reach = girth / 2 - 1;
        self.explore(BITS, edge as u32, reach, None);
        self.explore(CHECKS, self.across[BITS][edge], reach - 1, Some(self.search))
    }

    /// Searches `depth` edges onward from a socket, and tells whether it met the search `goal`.
    fn explore(&mut self, mut side: usize, start: u32, depth: usize, goal: Option<usize>) -> bool {
        self.search += 1;
        self.queue.clear();
        self.queue.push(start);
        let mut done = 0;
        for level in 0..=depth {
            let (degree, end) = (self.degrees[side] as u32, self.queue.len());
            self.followed += end - done;
            for index in done..end {
                let entry = self.queue[index];
                let node = entry / degree;
                let last = std::mem::replace(&mut self.seen[side][node as usize], self.search);
                if Some(last) == goal {
                    return true;
                }
                if last != self.search && level < depth {
                    let exits = (node * degree..(node + 1) * degree).filter(|&exit| exit != entry);
                    self.queue.extend(exits.map(|exit| self.across[side][exit as usize]));
                }
            }
            (done, side) = (end, 1 - side);
        }
        false
    }
}
