//! Building spanning trees, and the distance of their codes.

use crate::partition::Partition;
use crate::{CoreError, Error, Matrix};

/// The most checks, and the most bits.
const MAX_SIDE: usize = 1 << 20;
/// The most trees that [`all`] lists.
const MAX_TREES: usize = 1 << 24;

/// The tree of least weight, by Kruskal's algorithm.
///
/// `weights[i * n + j]` is the weight of the edge between check `i` and bit `j`. Of equal weights,
/// the earlier is taken first.
pub fn from_weights(m: usize, n: usize, weights: &[f64]) -> Result<Matrix, Error> {
    let forest = Forest::new(m, n)?;
    CoreError::check_length(m.saturating_mul(n), weights.len())?;
    if let Some(position) = weights.iter().position(|weight| weight.is_nan()) {
        return Err(CoreError::NotANumber { position }.into());
    }
    let mut edges: Vec<_> = (0..weights.len()).collect();
    // Adding zero makes -0 equal to 0.
    edges.sort_by(|&a, &b| (weights[a] + 0.0).total_cmp(&(weights[b] + 0.0)));
    Ok(forest.grow(edges.into_iter().map(|edge| (edge / n, edge % n))))
}

/// Each of the m^(n-1) n^(m-1) trees once. Refuses a size that has more than 2²⁴.
pub fn all(m: usize, n: usize) -> Result<impl ExactSizeIterator<Item = Matrix>, Error> {
    let empty = Forest::new(m, n)?;
    let count = m.saturating_pow(n as u32 - 1).saturating_mul(n.saturating_pow(m as u32 - 1));
    if count > MAX_TREES {
        return Err(Error::TooLarge(format!(
            "{m} checks and {n} bits make too many trees to list: the limit is {MAX_TREES}"
        )));
    }
    Ok((0..count).map(move |index| empty.clone().grow(pruefer_edges(m, n, index))))
}

/// Reads the digits of `index` as a Prüfer code. The tree hangs from check 0, and loses one leaf at
/// a time; the code lists the parents of the bits, and of the checks, in the order of their loss.
fn pruefer_edges(m: usize, n: usize, mut index: usize) -> Vec<(usize, usize)> {
    let mut digit = |base: usize| {
        let digit = index % base;
        index /= base;
        digit
    };
    // Parents are taken from the end, and that of the last bit is the root. Bit j is node m + j.
    let mut checks: Vec<_> = std::iter::once(0).chain((1..n).map(|_| digit(m))).collect();
    let mut bits: Vec<_> = (1..m).map(|_| m + digit(n)).collect();
    let mut children = vec![0; m + n];
    checks.iter().chain(&bits).for_each(|&parent| children[parent] += 1);
    let mut leaves: std::collections::BTreeSet<_> =
        (1..m + n).filter(|&node| children[node] == 0).collect();
    let edges = std::iter::from_fn(|| {
        let leaf = leaves.pop_first()?;
        let parent = if leaf < m { bits.pop() } else { checks.pop() }?;
        children[parent] -= 1;
        if children[parent] == 0 && parent != 0 {
            leaves.insert(parent);
        }
        Some((leaf.min(parent), leaf.max(parent) - m))
    });
    edges.collect()
}

/// Edges of K(m,n) that close no loop.
#[derive(Clone)]
pub(crate) struct Forest {
    m: usize,
    n: usize,
    edges: Vec<(usize, usize)>,
    /// Check `i` is item `i`, and bit `j` item `m + j`.
    components: Partition,
}

impl Forest {
    pub(crate) fn new(m: usize, n: usize) -> Result<Self, Error> {
        Error::check_range("the number of checks m", m, 1, MAX_SIDE)?;
        Error::check_range("the length n", n, 1, MAX_SIDE)?;
        Ok(Self { m, n, edges: Vec::new(), components: Partition::new(m + n) })
    }

    /// Keeps an edge if its ends are not yet connected, and tells whether it did.
    pub(super) fn offer(&mut self, (check, bit): (usize, usize)) -> bool {
        let kept = self.components.merge(check, self.m + bit).is_some();
        self.edges.extend(kept.then_some((check, bit)));
        kept
    }

    /// Kruskal's algorithm: offers edges until the forest is one tree.
    pub(crate) fn grow(mut self, edges: impl IntoIterator<Item = (usize, usize)>) -> Matrix {
        for edge in edges {
            if self.offer(edge) && self.edges.len() == self.m + self.n - 1 {
                break;
            }
        }
        self.matrix()
    }

    pub(super) fn matrix(&self) -> Matrix {
        let mut rows = vec![Vec::new(); self.m];
        self.edges.iter().for_each(|&(check, bit)| rows[check].push(bit));
        Matrix::from_rows(self.n, rows).expect("the edges differ, and `new` checked the size")
    }
}

/// The minimum distance of a tree's code, in one pass from the leaves to check 0.
///
/// The ones of a lightest codeword are connected, and hang by two bits from their highest check.
pub(crate) fn distance(tree: &Matrix) -> Option<usize> {
    const NEVER: usize = usize::MAX;
    // Each check with the bit above it, parents first.
    let mut order = vec![(0, None)];
    for next in 0..tree.m() {
        let (check, above) = order[next];
        for &bit in tree.row(check).iter().filter(|&&bit| Some(bit) != above) {
            let below = tree.column(bit as usize).iter().filter(|&&other| other as usize != check);
            order.extend(below.map(|&other| (other as usize, Some(bit))));
        }
    }
    // For each bit that is 1, the least weight of it and all below it.
    let mut weights = vec![1usize; tree.n()];
    let mut least = NEVER;
    for &(check, above) in order.iter().rev() {
        let (mut first, mut second) = (NEVER, NEVER);
        for &bit in tree.row(check).iter().filter(|&&bit| Some(bit) != above) {
            let weight = weights[bit as usize];
            (first, second) = (first.min(weight), second.min(first.max(weight)));
        }
        least = least.min(first.saturating_add(second));
        if let Some(bit) = above {
            weights[bit as usize] = weights[bit as usize].saturating_add(first);
        }
    }
    (least != NEVER).then_some(least)
}
