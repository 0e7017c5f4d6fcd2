//! Proofs that no lifting has a girth.

use std::collections::HashMap;

use super::shifts::Shifts;
use crate::Error;

/// The nodes of a large base from which walks are counted.
const ROOTS: usize = 256;

/// Moore's bound. Non-backtracking walks that are shorter than half the girth end at different nodes of the
/// code. So no more than z of them may lead from one node of the base to another.
pub(super) fn check_moore_bound(graph: &Shifts, girth: usize) -> Result<(), Error> {
    let nodes = graph.neighbours.len();
    let mut needed = 0.0f64;
    for root in (0..nodes).step_by(nodes.div_ceil(ROOTS)) {
        // The walks of the present length by their last edge and by their last node, and those of any
        // length so far by their last node.
        let (mut along, mut at) = (vec![0.0; graph.edges.len()], vec![0.0; nodes]);
        at[root] = 1.0;
        let mut ever = at.clone();
        for _ in 1..girth / 2 {
            let before = std::mem::replace(&mut at, vec![0.0; nodes]);
            for (node, &walks) in before.iter().enumerate().filter(|(_, walks)| **walks > 0.0) {
                for &(edge, other) in &graph.neighbours[node] {
                    along[edge] = walks - along[edge];
                    at[other] += along[edge];
                    ever[other] += along[edge];
                }
            }
        }
        needed = ever.into_iter().fold(needed, f64::max);
    }
    if needed <= graph.z as f64 {
        return Ok(());
    }
    Err(Error::Impossible(format!(
        "no lifting of this base by {} has girth {girth}: that needs at least {needed} copies of \
         each node",
        graph.z
    )))
}

/// Circulants commute, so three paths between two nodes always make a cycle twice as long as they
/// are together (Fossorier, "Quasi-Cyclic Low-Density Parity-Check Codes From Circulant Permutation
/// Matrices"). This looks for paths of one edge and of two.
pub(super) fn check_unavoidable_cycles(graph: &Shifts, girth: usize) -> Result<(), Error> {
    let refuse = |length: usize, cause: &str| {
        Err(Error::Impossible(format!(
            "circulants cannot give this base girth {girth}: whatever their shifts, {cause} make \
             a cycle of length {length}"
        )))
    };
    if girth > 6 && graph.edges.windows(3).any(|edges| edges[0] == edges[2]) {
        return refuse(6, "three of them in one block");
    }
    let shares_three = |node: usize| {
        let mut paths = HashMap::new();
        let ends = graph.neighbours[node].iter().flat_map(|&(_, middle)| &graph.neighbours[middle]);
        ends.filter(|end| end.1 != node)
            .any(|end| *paths.entry(end.1).and_modify(|paths| *paths += 1).or_insert(1) == 3)
    };
    let is_simple = graph.edges.windows(2).all(|edges| edges[0] != edges[1]);
    if girth > 12 && is_simple && (0..graph.neighbours.len()).any(shares_three) {
        return refuse(12, "two rows and three columns of them, or three and two,");
    }
    Ok(())
}
