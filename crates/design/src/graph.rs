//! The kinds of node and edge that density evolution must tell apart.

use std::collections::{BTreeMap, HashMap};

use tanner_codes::Ensemble;
use tanner_core::Key;

/// A row, a column, and the number of parallel edges between them.
pub(crate) type Entry = (usize, usize, usize);

/// The fractions of a node's copies that are not sent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Unsent {
    pub(crate) punctured: f64,
    pub(crate) shortened: f64,
}

impl Unsent {
    pub(crate) fn sent(self) -> f64 {
        (1.0 - self.punctured - self.shortened).max(0.0)
    }
}

/// A kind of variable node or of check node.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// Each type of edge that meets the node, and how many of that type do.
    pub(crate) sockets: Vec<(usize, usize)>,
    /// The fraction of the edges of those types that end at this kind of node: 1 in a protograph.
    pub(crate) share: f64,
    pub(crate) unsent: Unsent,
}

impl Node {
    pub(crate) fn degree(&self) -> usize {
        self.sockets.iter().map(|&(_, count)| count).sum()
    }

    /// Whether success needs this variable node to become certain. One of degree 1 is left out,
    /// since its check may hold a second such node, and then neither ever does.
    pub(crate) fn must_converge(&self) -> bool {
        self.degree() > 1 && self.unsent.shortened < 1.0
    }
}

/// All edges of one type carry messages of the same density.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) variables: Vec<Node>,
    pub(crate) checks: Vec<Node>,
    pub(crate) edge_types: usize,
}

impl Graph {
    /// Degree distributions have one type of edge, and a kind of node for each degree.
    pub(crate) fn of_ensemble(ensemble: &Ensemble) -> Self {
        let node = |&(degree, share)| Node {
            sockets: vec![(0, degree)],
            share,
            unsent: Unsent::default(),
        };
        Self {
            variables: ensemble.lambda().iter().map(node).collect(),
            checks: ensemble.rho().iter().map(node).collect(),
            edge_types: 1,
        }
    }

    /// A protograph in which nodes that see the same tree at every depth are one kind. This is colour
    /// refinement: it takes any lifting back to its base, and folds a chain at its middle.
    ///
    /// Gives nothing if there are more than `most_kinds` kinds of node.
    pub(crate) fn folded(
        m: usize,
        columns: &[Unsent],
        entries: &[Entry],
        most_kinds: usize,
    ) -> Option<Self> {
        let n = columns.len();
        let colour = |unsent: &Unsent| {
            Key::new(unsent.punctured.to_bits()).with(unsent.shortened.to_bits()).stream().bits()
        };
        // Variable node j is node j, and check node i is node n + i.
        let mut colours: Vec<u64> = columns.iter().map(colour).chain(vec![0; m]).collect();
        let (mut kinds, mut count) = numbered(&colours);
        loop {
            // A node's next colour is a hash of its own kind and of the multiset of its neighbours'.
            let mut stream = Key::new(count as u64).stream();
            let hashes: Vec<_> = (0..count).map(|_| [stream.bits(), stream.bits()]).collect();
            colours = kinds.iter().map(|&kind| hashes[kind][0]).collect();
            for &(row, column, edges) in entries {
                for (node, other) in [(column, n + row), (n + row, column)] {
                    let term = hashes[kinds[other]][1].wrapping_mul(edges as u64);
                    colours[node] = colours[node].wrapping_add(term);
                }
            }
            let before = count;
            (kinds, count) = numbered(&colours);
            if count > most_kinds {
                return None;
            } else if count == before {
                return Some(Self::quotient(columns, entries, &kinds, count));
            }
        }
    }

    /// Takes the edges of the first node of each kind.
    fn quotient(columns: &[Unsent], entries: &[Entry], kinds: &[usize], count: usize) -> Self {
        let (n, mut first) = (columns.len(), vec![0; count]);
        kinds.iter().enumerate().rev().for_each(|(node, &kind)| first[kind] = node);
        let (mut types, mut sockets) = (HashMap::new(), vec![BTreeMap::new(); count]);
        for &(row, column, edges) in entries {
            let next = types.len();
            let edge = *types.entry((kinds[column], kinds[n + row])).or_insert(next);
            for node in [column, n + row].into_iter().filter(|&node| first[kinds[node]] == node) {
                *sockets[kinds[node]].entry(edge).or_default() += edges;
            }
        }
        let node = |(sockets, &node): (BTreeMap<_, _>, &usize)| Node {
            sockets: sockets.into_iter().collect(),
            share: 1.0,
            unsent: columns.get(node).copied().unwrap_or_default(),
        };
        let mut variables: Vec<_> = sockets.into_iter().zip(&first).map(node).collect();
        let checks = variables.split_off(first.partition_point(|&node| node < n));
        Self { variables, checks, edge_types: types.len() }
    }
}

/// Numbers the colours in the order of their first use, and counts them.
fn numbered(colours: &[u64]) -> (Vec<usize>, usize) {
    let mut numbers = HashMap::new();
    let number = |&colour| {
        let next = numbers.len();
        *numbers.entry(colour).or_insert(next)
    };
    (colours.iter().map(number).collect(), numbers.len())
}
