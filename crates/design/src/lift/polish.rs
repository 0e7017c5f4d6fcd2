//! Moves each shift to where it closes the least harmful cycles.
//!
//! A cycle does harm if it is short and its bits have few edges that lead away from it (a low ACE), as
//! Tian, Jones, Villasenor and Wesel argue in "Selective Avoidance of Cycles in Irregular LDPC Code
//! Construction". So a cycle's cost is the product, over its bits, of 4^(1 - degree).

use tanner_codes::progress::Stage;
use tanner_core::Stream;

use super::girth::Search;
use super::shifts::Shifts;

const SWEEPS: usize = 4;
/// Cycles count up to this length, or to 4 more than the girth.
const LENGTH: usize = 14;
/// Higher degrees count as this one, so that the shortest cycles always have some cost.
const HIGHEST_DEGREE: usize = 6;
/// The most additions, over all sweeps.
const EFFORT: u64 = 1 << 32;

/// Every edge must have a shift, and the graph this girth, which it keeps.
pub(super) fn polish(graph: &mut Shifts, girth: usize, stream: &mut Stream) {
    let (mut search, mut walks) = (Search::new(graph, girth), Walks::new(graph));
    let (mut edges, mut shifts): (Vec<_>, Vec<_>) =
        ((0..graph.edges.len()).collect(), (0..graph.z).collect());
    stream.shuffle(&mut edges);
    // Should the effort run out, the light columns have had their turn.
    edges.sort_by_key(|&edge| graph.neighbours[graph.edges[edge].1].len());
    let turns = SWEEPS * edges.len();
    let mut stage = Stage::begin("avoiding harmful cycles", turns);
    for (turn, &edge) in edges.iter().cycle().take(turns).enumerate() {
        stage.reach(turn);
        if walks.work + 8 * search.work > EFFORT {
            return;
        }
        graph.shifts[edge] = None;
        let costs = walks.costs(graph, edge, LENGTH.max(girth + 4));
        stream.shuffle(&mut shifts);
        shifts.sort_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let placed = search.place_first(graph, edge, &shifts);
        assert!(placed, "the shift that the edge had keeps the girth");
    }
}

/// The summed costs of non-backtracking walks, for each copy of each edge and node.
struct Walks {
    /// Those that have just crossed an edge, by the copy of the node that they came to.
    along: Vec<f64>,
    /// Those that have just come to a node.
    at: Vec<f64>,
    work: u64,
}

impl Walks {
    fn new(graph: &Shifts) -> Self {
        let zeros = |count: usize| vec![0.0; count * graph.z];
        Self { along: zeros(graph.edges.len()), at: zeros(graph.neighbours.len()), work: 0 }
    }

    /// For each shift of an edge that has none, the cost of the cycles up to `length` that it closes.
    fn costs(&mut self, graph: &Shifts, edge: usize, length: usize) -> Vec<f64> {
        let ((row, column), z) = (graph.edges[edge], graph.z);
        let (mut costs, mut leaving) = (vec![0.0; z], vec![0.0; z]);
        // The columns and the rows reached so far. A longer walk can reach each again, so none is removed.
        let (mut reached, mut is_reached) =
            ([vec![column], vec![]], vec![false; graph.neighbours.len()]);
        (self.at[column * z], is_reached[column]) = (1.0, true);
        for steps in 1..length {
            let [columns, rows] = &mut reached;
            let (from, to) = if steps % 2 == 1 { (columns, rows) } else { (rows, columns) };
            for &node in from.iter() {
                let degree = graph.neighbours[node].len().min(HIGHEST_DEGREE);
                let factor = if node < graph.n { 4.0 / f64::from(1 << (2 * degree)) } else { 1.0 };
                for (edge, other, step) in graph.steps(node) {
                    let along = &mut self.along[edge * z..][..z];
                    let arrivals = self.at[node * z..][..z].iter().zip(&*along);
                    leaving
                        .iter_mut()
                        .zip(arrivals)
                        .for_each(|(out, (all, own))| *out = factor * (all - own));
                    along[step..].copy_from_slice(&leaving[..z - step]);
                    along[..step].copy_from_slice(&leaving[z - step..]);
                    self.at[other * z..][..z]
                        .iter_mut()
                        .zip(&*along)
                        .for_each(|(sum, walks)| *sum += walks);
                    if !std::mem::replace(&mut is_reached[other], true) {
                        to.push(other);
                    }
                    self.work += z as u64 + 32;
                }
                self.at[node * z..][..z].fill(0.0);
            }
            let at_row = &self.at[(graph.n + row) * z..][..z];
            costs.iter_mut().enumerate().for_each(|(shift, cost)| *cost += at_row[(z - shift) % z]);
        }
        for &node in &reached[1] {
            self.at[node * z..][..z].fill(0.0);
            graph.steps(node).for_each(|(edge, ..)| self.along[edge * z..][..z].fill(0.0));
        }
        costs
    }
}
