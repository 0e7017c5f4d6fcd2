//! The Tanner graph, laid out for passing messages.

use tanner_codes::Matrix;

/// Lists of indices, end to end.
#[derive(Debug)]
pub(crate) struct Lists {
    items: Vec<u32>,
    lengths: Vec<u32>,
}

impl Lists {
    #[inline(always)]
    pub(crate) fn iter(&self) -> ListsIter<'_> {
        ListsIter { items: &self.items, lengths: self.lengths.iter() }
    }

    pub(crate) fn longest(&self) -> usize {
        self.lengths.iter().max().map_or(0, |&length| length as usize)
    }
}

pub(crate) struct ListsIter<'a> {
    items: &'a [u32],
    lengths: std::slice::Iter<'a, u32>,
}

impl<'a> Iterator for ListsIter<'a> {
    type Item = &'a [u32];

    #[inline(always)]
    fn next(&mut self) -> Option<&'a [u32]> {
        let list;
        (list, self.items) = self.items.split_at(*self.lengths.next()? as usize);
        Some(list)
    }
}

/// Edges are numbered along the rows of H, in order.
#[derive(Debug)]
pub(crate) struct Graph {
    /// The bits of each check.
    pub(crate) rows: Lists,
    /// The edges of each bit.
    pub(crate) columns: Lists,
}

impl Graph {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let rows = Lists {
            items: (0..matrix.m()).flat_map(|i| matrix.row(i)).copied().collect(),
            lengths: (0..matrix.m()).map(|i| matrix.row(i).len() as u32).collect(),
        };
        let mut edges: Vec<u32> = (0..rows.items.len() as u32).collect();
        edges.sort_by_key(|&edge| rows.items[edge as usize]);
        let lengths = (0..matrix.n()).map(|j| matrix.column(j).len() as u32).collect();
        Self { rows, columns: Lists { items: edges, lengths } }
    }

    pub(crate) fn n(&self) -> usize {
        self.columns.lengths.len()
    }

    pub(crate) fn edges(&self) -> usize {
        self.rows.items.len()
    }

    /// Those of `lanes` whose word, given as a plane for each bit, satisfies every check.
    pub(crate) fn satisfied(&self, planes: &[u64], mut lanes: u64) -> u64 {
        for row in self.rows.iter() {
            if lanes == 0 {
                break;
            }
            lanes &= !row.iter().fold(0, |parity, &bit| parity ^ planes[bit as usize]);
        }
        lanes
    }
}
