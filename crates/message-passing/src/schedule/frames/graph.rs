//! The Tanner graph, laid out for passing messages.

use std::collections::{BTreeMap, VecDeque};
use std::mem::replace;
use std::ops::Range;

use tanner_codes::Matrix;

use crate::lanes::Plane;
use crate::nodes::EdgeNumbers;

/// Neighbouring nodes of one degree.
#[derive(Clone, Debug)]
pub(crate) struct Nodes {
    pub(crate) degree: usize,
    pub(crate) nodes: Range<usize>,
    /// The place of their lists among all the items.
    pub(crate) edges: Range<usize>,
}

/// A list of indices for each node, end to end.
#[derive(Debug)]
pub(crate) struct Lists {
    pub(crate) items: Vec<u32>,
    pub(crate) runs: Vec<Nodes>,
}

impl Lists {
    fn new(items: Vec<u32>, degrees: impl Iterator<Item = usize>) -> Self {
        let (mut runs, mut edge) = (Vec::<Nodes>::new(), 0);
        for (node, degree) in degrees.enumerate() {
            match runs.last_mut() {
                Some(run) if run.degree == degree => {
                    (run.nodes.end, run.edges.end) = (node + 1, edge + degree);
                }
                _ => runs.push(Nodes { degree, nodes: node..node + 1, edges: edge..edge + degree }),
            }
            edge += degree;
        }
        Self { items, runs }
    }

    pub(crate) fn longest(&self) -> usize {
        self.runs.iter().map(|run| run.degree).max().unwrap_or(0)
    }
}

/// The checks are in [`working_order`], and edges are numbered along them.
#[derive(Debug)]
pub(crate) struct Graph {
    /// The bits of each check.
    pub(crate) rows: Lists,
    /// The edges of each bit.
    pub(crate) columns: Lists,
    /// For each check, the number of its first edge along the rows of H.
    first_numbers: Vec<u32>,
}

impl Graph {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let order = working_order(matrix);
        let checks = || order.iter().map(|&i| matrix.row(i));
        let rows = Lists::new(checks().flatten().copied().collect(), checks().map(<[u32]>::len));
        let mut edges: Vec<u32> = (0..rows.items.len() as u32).collect();
        edges.sort_by_key(|&edge| rows.items[edge as usize]);
        let columns = Lists::new(edges, matrix.columns().map(<[u32]>::len));
        let starts =
            matrix.rows().scan(0, |ones, row| Some(replace(ones, *ones + row.len() as u32)));
        let starts: Vec<_> = starts.collect();
        Self { rows, columns, first_numbers: order.iter().map(|&i| starts[i]).collect() }
    }

    pub(crate) fn edge_numbers(&self) -> EdgeNumbers {
        let of_run = |run: &Nodes| {
            let (firsts, degree) = (&self.first_numbers[run.nodes.clone()], run.degree as u32);
            firsts.iter().flat_map(move |&first| first..first + degree)
        };
        let numbers = self.rows.runs.iter().flat_map(of_run).map(Some).collect();
        EdgeNumbers {
            per_slot: 1,
            numbers,
            longest_row: self.rows.longest(),
            first_lacking: usize::MAX,
        }
    }

    pub(crate) fn n(&self) -> usize {
        self.columns.runs.last().map_or(0, |run| run.nodes.end)
    }

    pub(crate) fn edges(&self) -> usize {
        self.rows.items.len()
    }

    /// Those of `lanes` whose word, given as a plane for each bit, satisfies every check. The planes
    /// are padded to a power of two, so that a mask can stand in for the test of each index.
    pub(crate) fn satisfied<P: Plane>(&self, planes: &[P], lanes: u64) -> u64 {
        let mut lanes = P::of(lanes);
        for run in &self.rows.runs {
            for bits in self.rows.items[run.edges.clone()].chunks(64 * run.degree) {
                if lanes == P::default() {
                    return 0;
                }
                lanes = lanes
                    & !match run.degree {
                        3 => unsatisfied(planes, bits, 3),
                        4 => unsatisfied(planes, bits, 4),
                        5 => unsatisfied(planes, bits, 5),
                        6 => unsatisfied(planes, bits, 6),
                        7 => unsatisfied(planes, bits, 7),
                        8 => unsatisfied(planes, bits, 8),
                        degree => unsatisfied(planes, bits, degree),
                    };
            }
        }
        lanes.into()
    }
}

/// The lanes that fail one of the checks whose bits are listed. A constant `degree` unrolls it.
#[inline(always)]
fn unsatisfied<P: Plane>(planes: &[P], bits: &[u32], degree: usize) -> P {
    let last = planes.len() - 1;
    let planes = &planes[..=last];
    let add = |parity: P, &bit: &u32| parity ^ planes[bit as usize & last];
    let parities = bits.chunks_exact(degree).map(|bits| bits.iter().fold(P::default(), add));
    parities.fold(P::default(), |failed, parity| failed | parity)
}

/// The rows that are not empty, in an order that makes long runs of one degree. Each bit still meets
/// its checks in the order of H, so no result changes.
///
/// A row is ready once the rows before it that share a bit have been taken. Ready rows of one degree
/// are taken, oldest first, for as long as there are any.
fn working_order(matrix: &Matrix) -> Vec<usize> {
    let mut waits_for = vec![0u32; matrix.m()];
    matrix.columns().flat_map(|rows| rows.iter().skip(1)).for_each(|&i| waits_for[i as usize] += 1);
    let mut ready = BTreeMap::<usize, VecDeque<usize>>::new();
    for (i, row) in
        matrix.rows().enumerate().filter(|&(i, row)| waits_for[i] == 0 && !row.is_empty())
    {
        ready.entry(row.len()).or_default().push_back(i);
    }
    let (mut order, mut taken_of_bit) = (Vec::new(), vec![0; matrix.n()]);
    while let Some(degree) =
        ready.iter().max_by_key(|(_, rows)| rows.len()).map(|(&degree, _)| degree)
    {
        while let Some(i) = ready.get_mut(&degree).and_then(VecDeque::pop_front) {
            order.push(i);
            for bit in matrix.row(i).iter().map(|&bit| bit as usize) {
                taken_of_bit[bit] += 1;
                let Some(next) = matrix.column(bit).get(taken_of_bit[bit]).map(|&i| i as usize)
                else {
                    continue;
                };
                waits_for[next] -= 1;
                if waits_for[next] == 0 {
                    ready.entry(matrix.row(next).len()).or_default().push_back(next);
                }
            }
        }
        ready.remove(&degree);
    }
    order
}
