//! The Tanner graph, laid out for passing messages.

use tanner_codes::Matrix;

use crate::lanes::Lanes;
use crate::prefetch::prefetch;

/// From this many edges up, a frame in every lane no longer fits in the second-level cache.
const MANY_EDGES: usize = 10_000;
/// How many edges ahead the numbers of such a graph are asked for.
const LOOKAHEAD: usize = 24;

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

    /// The lists, each of which will be used to index `targets`. A large graph fetches those early.
    #[inline(always)]
    pub(crate) fn iter_over<V: Lanes>(&self, targets: &[V]) -> Fetching<'_, V> {
        let targets = (V::LEN > 1 && self.items.len() >= MANY_EDGES).then_some(targets.as_ptr());
        Fetching { lists: self.iter(), targets, stream: None }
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

pub(crate) struct Fetching<'a, V> {
    lists: ListsIter<'a>,
    targets: Option<*const V>,
    stream: Option<*const V>,
}

impl<V> Fetching<'_, V> {
    /// Also fetches `stream`, which holds a number for each item of the lists in turn.
    #[inline(always)]
    pub(crate) fn beside(self, stream: &[V]) -> Self {
        Self { stream: Some(stream.as_ptr().wrapping_add(LOOKAHEAD)), ..self }
    }
}

impl<'a, V> Iterator for Fetching<'a, V> {
    type Item = &'a [u32];

    #[inline(always)]
    fn next(&mut self) -> Option<&'a [u32]> {
        let rest = self.lists.items;
        let list = self.lists.next()?;
        if let Some(targets) = self.targets {
            for &item in rest.get(LOOKAHEAD..LOOKAHEAD + list.len()).unwrap_or_default() {
                prefetch(targets.wrapping_add(item as usize));
                if let Some(stream) = &mut self.stream {
                    prefetch(std::mem::replace(stream, stream.wrapping_add(1)));
                }
            }
        }
        Some(list)
    }
}

/// Evaluates `$short` with `$list` as an array if it has one of these lengths, and `$long` if not.
/// A loop over an array is unrolled, and keeps its numbers in registers.
macro_rules! unrolled {
    ($list:ident of [$($length:literal),*] if $wanted:expr => $short:expr, _ => $long:expr) => {
        'found: {
            if const { $wanted } {
                $(if let Ok($list) = <&[u32; $length]>::try_from($list) {
                    break 'found $short;
                })*
            }
            $long
        }
    };
}
pub(crate) use unrolled;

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
            lanes &=
                !unrolled!(row of [6, 7] if true => parity(row, planes), _ => parity(row, planes));
        }
        lanes
    }
}

#[inline(always)]
fn parity(bits: &[u32], planes: &[u64]) -> u64 {
    bits.iter().fold(0, |parity, &bit| parity ^ planes[bit as usize])
}
