use std::ops::Range;

use tanner_codes::Code;

/// The Tanner graph without its shortened bits, which are known to be 0 and so never matter.
///
/// Bits and checks are sorted by degree, so that loops over their edges have predictable lengths.
/// The edges of a bit are numbered consecutively.
#[derive(Debug)]
pub(super) struct Graph {
    pub(super) n: usize,
    pub(super) shortened: Vec<usize>,
    pub(super) classes: Vec<Class>,
    /// The check at the end of each edge.
    pub(super) checks: Vec<u32>,
    /// The edges of each check in turn.
    sockets: Vec<Socket>,
    check_degrees: Vec<u32>,
}

/// The bits of one degree.
#[derive(Debug)]
pub(super) struct Class {
    pub(super) degree: usize,
    pub(super) positions: Vec<u32>,
    /// How many of them are punctured.
    pub(super) punctured: usize,
    pub(super) edges: Range<usize>,
}

/// An edge, as its check sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Socket {
    pub(super) edge: u32,
    pub(super) position: u32,
}

impl Graph {
    pub(super) fn new(code: &Code) -> Self {
        let (matrix, puncturing) = (code.matrix(), code.puncturing());
        let is_in =
            |list: &[usize], position: u32| list.binary_search(&(position as usize)).is_ok();
        let column = |position: u32| matrix.column(position as usize);
        let mut positions: Vec<u32> = (0..matrix.n() as u32).collect();
        positions.retain(|&position| !is_in(puncturing.shortened(), position));
        positions.sort_by_key(|&position| column(position).len());

        let (mut rows, mut classes, mut edges) = (vec![Vec::new(); matrix.m()], Vec::new(), 0);
        for positions in positions.chunk_by(|&a, &b| column(a).len() == column(b).len()) {
            let first = edges;
            for &position in positions {
                for &row in column(position) {
                    rows[row as usize].push(Socket { edge: edges as u32, position });
                    edges += 1;
                }
            }
            classes.push(Class {
                degree: column(positions[0]).len(),
                positions: positions.to_vec(),
                punctured: positions.iter().filter(|&&j| is_in(puncturing.punctured(), j)).count(),
                edges: first..edges,
            });
        }

        rows.retain(|row| !row.is_empty());
        rows.sort_by_key(Vec::len);
        let mut checks = vec![0; edges];
        for (check, row) in (0..).zip(&rows) {
            row.iter().for_each(|socket| checks[socket.edge as usize] = check);
        }
        Self {
            n: matrix.n(),
            shortened: puncturing.shortened().to_vec(),
            classes,
            checks,
            check_degrees: rows.iter().map(|row| row.len() as u32).collect(),
            sockets: rows.concat(),
        }
    }

    pub(super) fn edges(&self) -> usize {
        self.checks.len()
    }

    /// The edges of each check that has any.
    #[inline(always)]
    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = &[Socket]> {
        let mut rest = self.sockets.as_slice();
        self.check_degrees.iter().map(move |&degree| {
            let row;
            (row, rest) = rest.split_at(degree as usize);
            row
        })
    }
}

impl Class {
    /// Each bit's position and edges.
    #[inline(always)]
    pub(super) fn bits(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        self.positions.iter().enumerate().map(|(index, &position)| {
            let first = self.edges.start + index * self.degree;
            (position as usize, first..first + self.degree)
        })
    }
}
