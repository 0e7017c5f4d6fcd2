//! Counts of the cycles of the three shortest lengths.
//!
//! A closed non-backtracking walk that is shorter than twice the girth is a cycle. Such walks
//! are counted without listing them, as pairs of half walks that leave a node and meet again. Only at
//! girth 4 does the third length reach twice the girth, and there the other walks are subtracted.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::progress::Stage;
use crate::{Code, Error, Matrix, QuasiCyclic};

/// The most edges that the walks may follow, and the number of roots from which that is estimated.
const MAX_WORK: f64 = 2e10;
const SAMPLE: usize = 16;

impl Code {
    /// The number of cycles of the Tanner graph of each length g, g + 2 and g + 4, where g is the
    /// girth. It is empty if there is no cycle. Punctured and shortened columns count.
    ///
    /// Gives [`Error::TooLarge`] at once where that would take more than about a minute.
    pub fn cycle_counts(&self) -> Result<BTreeMap<usize, u128>, Error> {
        let matrix = self.matrix();
        let Some(girth) = matrix.girth() else { return Ok(BTreeMap::new()) };
        // All nodes of a block of circulants lie on equally many cycles.
        let z = QuasiCyclic::tables_of(matrix).next().map_or(1, |table| table.lifting());
        let (n, mut walks) = (matrix.n(), Walks::new(matrix));
        let side = if matrix.m() < n { n..n + matrix.m() } else { 0..n };
        let mut roots: Vec<_> = side.step_by(z).collect();
        // Otherwise it pays to remove each node once its cycles are counted, the heaviest first. The
        // correction at girth 4 needs the whole graph.
        let removing = z == 1 && girth > 4;
        let (depth, stride) = (girth / 2 + 2, roots.len().div_ceil(SAMPLE));
        for &root in roots.iter().step_by(stride) {
            walks.closed(root, depth, false);
            if walks.work as f64 * stride as f64 > MAX_WORK {
                return Err(Error::TooLarge(format!(
                    "counting the cycles of this matrix could follow more than {MAX_WORK:e} edges: \
                     it is too large or too dense"
                )));
            }
        }
        if removing {
            roots = (0..n + matrix.m()).collect();
            roots.sort_by_key(|&node| Reverse(walks.steps_from(node).len()));
        }
        let (mut closed, mut stage) = ([0; 3], Stage::begin("counting cycles", roots.len()));
        for (done, &root) in roots.iter().enumerate() {
            stage.reach(done);
            for (index, through) in walks.closed(root, depth, removing).into_iter().enumerate() {
                closed[index] += through * if removing { girth / 2 + index } else { z } as u128;
            }
        }
        if girth == 4 {
            closed[2] -= walks.around_two_four_cycles();
        }
        // A cycle has half its length of roots, and two directions.
        let lengths = (girth..).step_by(2);
        Ok(lengths.zip(closed).map(|(length, walks)| (length, walks / length as u128)).collect())
    }
}

/// Non-backtracking walks, on the graph in which bit j is node j and check i is node n + i.
struct Walks {
    n: usize,
    /// Each node's part of `steps`.
    parts: Vec<Range<usize>>,
    /// An edge, and the node at its other end.
    steps: Vec<(u32, u32)>,
    /// The walks that have just crossed each edge, and that have just come to each node.
    along: Vec<u64>,
    at: Vec<u64>,
    work: u64,
}

impl Walks {
    fn new(matrix: &Matrix) -> Self {
        let (n, mut starts) = (matrix.n(), vec![0]);
        for line in matrix.columns().chain(matrix.rows()) {
            starts.push(starts[starts.len() - 1] + line.len());
        }
        let (mut steps, mut free) = (vec![(0, 0); 2 * matrix.ones()], starts.clone());
        let edges =
            matrix.rows().zip(n..).flat_map(|(row, i)| row.iter().map(move |&j| (i, j as usize)));
        for (edge, (check, bit)) in edges.enumerate() {
            for (node, other) in [(check, bit), (bit, check)] {
                steps[free[node]] = (edge as u32, other as u32);
                free[node] += 1;
            }
        }
        let (along, at) = (vec![0; matrix.ones()], vec![0; n + matrix.m()]);
        let parts = starts.windows(2).map(|ends| ends[0]..ends[1]).collect();
        Self { n, parts, steps, along, at, work: 0 }
    }

    fn steps_from(&self, node: usize) -> &[(u32, u32)] {
        &self.steps[self.parts[node].clone()]
    }

    /// The tailless closed walks from a root, which do not backtrack even there, of the three lengths up to
    /// twice `depth`. They are the pairs of half walks that begin differently and end differently.
    fn closed(&mut self, root: usize, depth: usize, removing: bool) -> [u128; 3] {
        let steps = self.steps_from(root).to_vec();
        for &(edge, other) in steps.iter().filter(|_| removing) {
            let part = &mut self.parts[other as usize];
            let place = self.steps[part.clone()].iter().take_while(|step| step.0 != edge).count();
            self.steps.swap(part.start, part.start + place);
            part.start += 1;
        }
        if steps.len() < 2 {
            return [0; 3];
        }
        steps.chunks(1).fold(self.meetings(&steps, depth), |all, step| {
            let same_start = self.meetings(step, depth);
            std::array::from_fn(|index| all[index] - same_start[index])
        })
    }

    /// The ordered pairs of walks that begin with one of these steps and come to one node by
    /// different edges, for the three lengths up to `depth`.
    fn meetings(&mut self, first: &[(u32, u32)], depth: usize) -> [u128; 3] {
        let square = |walks: u64| u128::from(walks) * u128::from(walks);
        first.iter().for_each(|&(edge, _)| self.along[edge as usize] = 1);
        let mut ends: Vec<_> = first.iter().map(|&(_, node)| (node as usize, 1)).collect();
        let (mut reached, mut pairs) = (Vec::new(), [0; 3]);
        for length in 2..=depth {
            let mut by_one_edge = 0;
            for &(node, arrivals) in &ends {
                let steps = &self.steps[self.parts[node].clone()];
                for &(edge, other) in steps {
                    let onward = arrivals - self.along[edge as usize];
                    self.along[edge as usize] = if length < depth { onward } else { 0 };
                    if onward > 0 && self.at[other as usize] == 0 {
                        reached.push(other as usize);
                    }
                    self.at[other as usize] += onward;
                    by_one_edge += square(onward);
                }
                self.work += steps.len() as u64;
            }
            ends.clear();
            ends.extend(reached.drain(..).map(|node| (node, std::mem::take(&mut self.at[node]))));
            let by_any_edges: u128 = ends.iter().map(|&(_, walks)| square(walks)).sum();
            pairs = [pairs[1], pairs[2], by_any_edges - by_one_edge];
        }
        pairs
    }

    /// The closed walks x₁ y₁ x₂ y₂ x₃ y₃ x₄ y₄, with the x on one side, that meet a node twice.
    ///
    /// That means x₁ = x₃, x₂ = x₄, y₁ = y₃ or y₂ = y₄. By inclusion and exclusion their number is
    /// 2 Σ S² - 12 Σ R² + Σ (4 o (o - 1)² - (o - 1)⁴ - (o - 1) - o (o - 1) / 2). Here R is the number of
    /// 4-cycles through an edge, S the sum of R at a node, and o > 0 the number of neighbours that an
    /// ordered pair of nodes have in common.
    fn around_two_four_cycles(&self) -> u128 {
        let (mut common, mut others, mut total) = (vec![0i64; self.at.len()], Vec::new(), 0);
        for node in 0..self.at.len() {
            let beyond = |&(_, middle): &(u32, u32)| {
                let others = self.steps_from(middle as usize).iter().map(|step| step.1 as usize);
                others.filter(move |&other| other != node)
            };
            for other in self.steps_from(node).iter().flat_map(beyond) {
                others.extend((common[other] == 0).then_some(other));
                common[other] += 1;
            }
            let mut at_node = 0;
            for step in self.steps_from(node) {
                let at_edge = i128::from(beyond(step).map(|other| common[other] - 1).sum::<i64>());
                at_node += at_edge;
                total -= if node < self.n { 12 * at_edge * at_edge } else { 0 };
            }
            total += 2 * at_node * at_node;
            for o in others.drain(..).map(|other| i128::from(std::mem::take(&mut common[other]))) {
                total += 4 * o * (o - 1).pow(2) - (o - 1).pow(4) - (o - 1) - o * (o - 1) / 2;
            }
        }
        total as u128
    }
}
