use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_rational::Ratio;
use num_traits::{One, ToPrimitive, Zero};

use super::spanning::{Forest, distance};
use crate::{BigUint, Error, Matrix};

/// The most checks and bits together. The work about triples with each one more.
const MAX_NODES: usize = 13;

/// The trees that permutations of rows and of columns turn into one another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    example: Matrix,
    trees: u64,
    probability: Ratio<BigUint>,
}

impl Class {
    /// One of the trees.
    pub fn example(&self) -> &Matrix {
        &self.example
    }

    /// The number of trees.
    pub fn trees(&self) -> u64 {
        self.trees
    }

    /// The minimum distance of each tree's code, unless it has no codeword but zero.
    pub fn distance(&self) -> Option<usize> {
        distance(&self.example)
    }

    /// The chance that Kruskal's algorithm with random weights yields one of these trees.
    pub fn kruskal_probability(&self) -> f64 {
        self.probability.to_f64().expect("a ratio with a positive denominator is a number")
    }

    /// [That chance](Self::kruskal_probability) exactly, as a numerator and a denominator in lowest
    /// terms.
    pub fn kruskal_fraction(&self) -> (BigUint, BigUint) {
        self.probability.clone().into()
    }

    /// Whether `matrix` is one of these trees.
    pub fn contains(&self, matrix: &Matrix) -> bool {
        (matrix.m(), matrix.n()) == (self.example.m(), self.example.n())
            && matrix.girth().is_none()
            && shape(matrix) == shape(&self.example)
    }
}

/// The forests of one shape.
struct Stage {
    example: Forest,
    /// The orders of edges that build one of them.
    orders: u128,
    probability: Ratio<BigUint>,
}

/// The classes of the trees of `m` checks and `n` bits, greatest distance first. `m + n` may be at
/// most 13.
///
/// The next edge that Kruskal's algorithm keeps is uniform among those that close no loop, so the
/// probabilities are carried from the empty forest through the shapes of all the larger ones.
pub fn classes(m: usize, n: usize) -> Result<Vec<Class>, Error> {
    if m.saturating_add(n) > MAX_NODES {
        return Err(Error::TooLarge(format!(
            "{m} checks and {n} bits make too many trees to sort: m + n may be at most {MAX_NODES}"
        )));
    }
    let mut stages =
        vec![Stage { example: Forest::new(m, n)?, orders: 1, probability: One::one() }];
    for _ in 1..m + n {
        let mut next = BTreeMap::new();
        for stage in stages {
            let grown = (0..m * n).filter_map(|edge| {
                let mut forest = stage.example.clone();
                forest.offer((edge / n, edge % n)).then_some(forest)
            });
            let grown: Vec<_> = grown.collect();
            let share = stage.probability / BigUint::from(grown.len());
            for example in grown {
                let entry = next.entry(shape(&example.matrix()));
                let sum = entry.or_insert(Stage { example, orders: 0, probability: Zero::zero() });
                sum.orders += stage.orders;
                sum.probability += &share;
            }
        }
        stages = next.into_values().collect();
    }
    let orders_of_one: u128 = (1..(m + n) as u128).product();
    let class = |stage: Stage| Class {
        example: stage.example.matrix(),
        trees: (stage.orders / orders_of_one) as u64,
        probability: stage.probability,
    };
    let mut classes: Vec<_> = stages.into_iter().map(class).collect();
    classes.sort_by_key(|class| Reverse(class.distance()));
    Ok(classes)
}

/// What permutations keep of a forest: the shapes of the trees that hang from each check, sorted.
fn shape(forest: &Matrix) -> Vec<u32> {
    let mut shapes: Vec<_> =
        (0..forest.m() as u32).map(|i| hanging(forest, true, i, None)).collect();
    shapes.sort_unstable();
    shapes
}

/// The tree below a node as balanced brackets, 1 to open and 0 to close, with its children sorted.
fn hanging(forest: &Matrix, is_check: bool, node: u32, parent: Option<u32>) -> u32 {
    let next = if is_check { forest.row(node as usize) } else { forest.column(node as usize) };
    let children = next.iter().filter(|&&child| Some(child) != parent);
    let mut shapes: Vec<_> =
        children.map(|&child| hanging(forest, !is_check, child, Some(node))).collect();
    shapes.sort_unstable();
    shapes.into_iter().fold(1, |text, child| text << (child.ilog2() + 1) | child) << 1
}
