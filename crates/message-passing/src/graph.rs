//! The Tanner graph, laid out for passing messages.

use std::ops::Range;

use tanner_codes::Matrix;

use crate::lanes::Plane;

/// Neighbouring nodes of one degree.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub(crate) degree: usize,
    pub(crate) nodes: Range<usize>,
    /// The place of their lists among all the items.
    pub(crate) edges: Range<usize>,
}

/// A list of indices for each node, end to end.
#[derive(Debug)]
pub(crate) struct Lists {
    pub(crate) items: Vec<u32>,
    pub(crate) runs: Vec<Run>,
}

impl Lists {
    fn new(items: Vec<u32>, degrees: impl Iterator<Item = usize>) -> Self {
        let (mut runs, mut edge) = (Vec::<Run>::new(), 0);
        for (node, degree) in degrees.enumerate() {
            match runs.last_mut() {
                Some(run) if run.degree == degree => {
                    (run.nodes.end, run.edges.end) = (node + 1, edge + degree);
                }
                _ => runs.push(Run { degree, nodes: node..node + 1, edges: edge..edge + degree }),
            }
            edge += degree;
        }
        Self { items, runs }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.runs.iter().flat_map(|run| {
            let items = &self.items[run.edges.clone()];
            (0..run.nodes.len()).map(|node| &items[node * run.degree..][..run.degree])
        })
    }

    pub(crate) fn longest(&self) -> usize {
        self.runs.iter().map(|run| run.degree).max().unwrap_or(0)
    }
}

/// Evaluates `$short` with `$degree` as the constant `DEGREE` if it is one of those listed, and
/// `$long` if not. A loop over an array is unrolled, and keeps its numbers in registers.
macro_rules! unrolled {
    ($degree:expr, [$($listed:literal),*] if $wanted:expr => $short:expr, _ => $long:expr) => {
        $(if const { $wanted } && $degree == $listed {
            const DEGREE: usize = $listed;
            $short
        } else)* {
            $long
        }
    };
}
pub(crate) use unrolled;

/// The checks are in [`working_order`], and edges are numbered along them.
#[derive(Debug)]
pub(crate) struct Graph {
    /// The bits of each check.
    pub(crate) rows: Lists,
    /// The edges of each bit.
    pub(crate) columns: Lists,
}

impl Graph {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let order = working_order(matrix);
        let checks = || order.iter().map(|&i| matrix.row(i));
        let rows = Lists::new(checks().flatten().copied().collect(), checks().map(<[u32]>::len));
        let mut edges: Vec<u32> = (0..rows.items.len() as u32).collect();
        edges.sort_by_key(|&edge| rows.items[edge as usize]);
        Self { rows, columns: Lists::new(edges, matrix.columns().map(<[u32]>::len)) }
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
        let (last, mut lanes) = (planes.len() - 1, P::of(lanes));
        let planes = &planes[..=last];
        let add = |parity: P, &bit: &u32| parity ^ planes[bit as usize & last];
        let passing = |lanes: P, bits: &[u32]| lanes & !bits.iter().fold(P::default(), add);
        for run in &self.rows.runs {
            for bits in self.rows.items[run.edges.clone()].chunks(32 * run.degree) {
                if lanes == P::default() {
                    return 0;
                }
                lanes = unrolled!(
                    run.degree, [6, 5, 7] if true => {
                        let checks = bits.as_chunks::<DEGREE>().0.iter();
                        checks.fold(lanes, |lanes, bits| passing(lanes, bits))
                    },
                    _ => bits.chunks_exact(run.degree).fold(lanes, passing)
                );
            }
        }
        lanes.into()
    }
}

/// The rows that are not empty, in an order that makes long runs of one degree. Each bit still meets
/// its checks in the order of H, so no result changes.
fn working_order(matrix: &Matrix) -> Vec<usize> {
    let mut depths_of_bits = vec![0u32; matrix.n()];
    let mut keys = Vec::new();
    for (i, row) in matrix.rows().enumerate() {
        let Some(depth) = row.iter().map(|&j| depths_of_bits[j as usize]).max() else { continue };
        row.iter().for_each(|&j| depths_of_bits[j as usize] = depth + 1);
        // Every other depth runs backwards, so that it starts with the degree that ended the last.
        let degree = if depth % 2 == 0 { row.len() } else { !row.len() };
        keys.push((depth, degree, i));
    }
    keys.sort_unstable();
    keys.into_iter().map(|(.., i)| i).collect()
}
