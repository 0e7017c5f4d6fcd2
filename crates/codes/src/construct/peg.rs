//! Hu, Eleftheriou and Arnold, "Regular and Irregular Progressive Edge-Growth Tanner Graphs".

use tanner_core::{Key, Stream};

use super::limits::check_ones;
use crate::ensemble::{distribution, nodes_per_edge};
use crate::progress::Stage;
use crate::{Code, Error, Matrix};

/// The edges that all the searches together may follow, which keeps long codes from taking hours.
const EFFORT: u64 = 1 << 30;
/// The edges that the searches may follow to rule out 4-cycles, which they do whatever the effort.
const MAX_FIRST_STEPS: u64 = 1 << 34;
/// The checks that a search expands before it looks at whether to stop.
const CHECKS_AT_ONCE: usize = 16;
/// Random picks among checks of one degree, before they are all looked at.
const PICKS: usize = 8;

/// Progressive edge growth, with `dv` ones in every column.
///
/// Each new edge of a bit goes to a check that is farthest from it, then to one of least degree, and
/// then to a random one. Past 32,768 ones, a search may stop early and take any check that it has not
/// reached as farthest.
pub fn peg(n: usize, m: usize, dv: usize, seed: u64) -> Result<Code, Error> {
    Error::check_range("the bit degree dv", dv, 1, Matrix::MAX_SIDE)?;
    peg_irregular(n, m, &[(dv, 1.0)], seed)
}

/// [Progressive edge growth](peg) with bits of several degrees.
///
/// `lambda` pairs each degree with its fraction of the *edges*, as in an
/// [`Ensemble`](crate::Ensemble). The heaviest columns come first, so that they carry the message.
pub fn peg_irregular(
    n: usize,
    m: usize,
    lambda: &[(usize, f64)],
    seed: u64,
) -> Result<Code, Error> {
    Error::check_range("the length n", n, 1, Matrix::MAX_SIDE)?;
    Error::check_range("the number of checks m", m, 1, Matrix::MAX_SIDE)?;
    let lambda = distribution("lambda", lambda.iter().copied())?;
    let most = lambda.last().map_or(0, |term| term.0);
    if most > m {
        return Err(Error::Impossible(format!(
            "a bit of degree {most} needs {most} checks, but m is {m}"
        )));
    }
    let degrees = column_degrees(n, &lambda);
    let ones = degrees.iter().fold(0usize, |sum, &degree| sum.saturating_add(degree));
    check_ones(ones)?;
    // A search meets the bits of the bit's own checks, and then the checks of those bits.
    let pairs = degrees.iter().fold(0usize, |sum, &d| sum.saturating_add(d.saturating_mul(d)));
    let first_steps = (pairs / 2).saturating_mul(pairs.div_ceil(m)).min(ones.saturating_mul(ones));
    if first_steps as u64 > MAX_FIRST_STEPS {
        return Err(Error::TooLarge(format!(
            "progressive edge growth would take too long with n = {n}, m = {m} and bits of degree \
             {most}: lower n or the degree, or use a random regular matrix"
        )));
    }
    grow(m, &degrees, (EFFORT / ones as u64) as usize, seed)
}

/// Joins bits of these degrees to `m` checks. The first bit joined becomes the last column.
fn grow(m: usize, degrees: &[usize], effort: usize, seed: u64) -> Result<Code, Error> {
    let (mut graph, n) = (Graph::new(m, degrees), degrees.len());
    let mut stream = Key::new(seed).with_text("peg").stream();
    let mut stage = Stage::begin("growing the graph", n);
    for (bit, &degree) in degrees.iter().enumerate() {
        stage.reach(bit);
        for _ in 0..degree {
            graph.mark_near_checks(bit, effort);
            let check = graph.lightest_unmarked_check(&mut stream);
            graph.join(bit, check);
        }
    }
    let rows = graph.bits_of.iter().map(|bits| bits.iter().map(|&bit| n - 1 - bit as usize));
    Ok(Matrix::from_rows(n, rows)?.into())
}

/// The degrees of `n` bits in increasing order. Rounding running totals keeps each count within 1.
fn column_degrees(n: usize, lambda: &[(usize, f64)]) -> Vec<usize> {
    let (total, mut so_far, mut degrees) = (nodes_per_edge(lambda), 0.0, Vec::new());
    for &(degree, fraction) in lambda {
        so_far += fraction / degree as f64;
        degrees.resize((so_far / total * n as f64).round() as usize, degree);
    }
    degrees
}

struct Graph {
    bits_of: Vec<Vec<u32>>,
    /// The checks of each bit in turn, for the edges made so far.
    checks: Vec<u32>,
    /// Where each bit's checks start.
    starts: Vec<u32>,
    /// The checks of each degree, and each check's place among them.
    by_degree: Vec<Vec<u32>>,
    places: Vec<usize>,
    least_degree: usize,
    /// A node is marked if its entry is `search`.
    bit_marks: Vec<u32>,
    check_marks: Vec<u32>,
    search: u32,
    /// The checks that a search has reached, level by level, and the bits that it reached last. A
    /// node is written before it is known to be new, which saves a branch and needs one spare place.
    queue: Vec<u32>,
    new_bits: Vec<u32>,
}

/// Marks a node, and gives 1 if it is new.
#[inline]
fn mark(entry: &mut u32, search: u32) -> usize {
    usize::from(std::mem::replace(entry, search) != search)
}

impl Graph {
    fn new(m: usize, degrees: &[usize]) -> Self {
        let ends = degrees.iter().scan(0, |end, &degree| {
            *end += degree as u32;
            Some(*end)
        });
        Self {
            bits_of: vec![Vec::new(); m],
            checks: Vec::new(),
            starts: std::iter::once(0).chain(ends).collect(),
            by_degree: vec![(0..m as u32).collect()],
            places: (0..m).collect(),
            least_degree: 0,
            bit_marks: vec![0; degrees.len()],
            check_marks: vec![0; m],
            search: 0,
            queue: vec![0; m + 1],
            new_bits: vec![0; degrees.len() + 1],
        }
    }

    /// Marks every check but those farthest from `bit`, or as many as `effort` edges reach.
    fn mark_near_checks(&mut self, bit: usize, effort: usize) {
        self.search += 1;
        let (search, m) = (self.search, self.bits_of.len());
        let own = &self.checks[self.starts[bit] as usize..];
        self.bit_marks[bit] = search;
        self.queue[..own.len()].copy_from_slice(own);
        own.iter().for_each(|&check| self.check_marks[check as usize] = search);
        let (mut next, mut level_end, mut reached, mut followed) = (0, own.len(), own.len(), 0);
        while next < reached && reached < m && (followed <= effort || next < own.len()) {
            if next == level_end {
                level_end = reached;
            }
            let (end, mut found) = (level_end.min(next + CHECKS_AT_ONCE), 0);
            for &check in &self.queue[next..end] {
                for &neighbour in &self.bits_of[check as usize] {
                    self.new_bits[found] = neighbour;
                    found += mark(&mut self.bit_marks[neighbour as usize], search);
                }
            }
            for &neighbour in &self.new_bits[..found] {
                let [start, end] =
                    [0, 1].map(|step| self.starts[neighbour as usize + step] as usize);
                followed += end - start;
                for &check in &self.checks[start..end] {
                    self.queue[reached] = check;
                    reached += mark(&mut self.check_marks[check as usize], search);
                }
            }
            next = end;
        }
        if reached == m {
            self.queue[level_end..m].iter().for_each(|&check| self.check_marks[check as usize] = 0);
        }
    }

    fn lightest_unmarked_check(&self, stream: &mut Stream) -> usize {
        let unmarked = |&check: &u32| self.check_marks[check as usize] != self.search;
        let mut groups = self.by_degree[self.least_degree..].iter().filter(|all| !all.is_empty());
        let found = groups.find_map(|checks| {
            (0..PICKS).map(|_| checks[stream.below(checks.len())]).find(unmarked).or_else(|| {
                let open: Vec<_> = checks.iter().copied().filter(unmarked).collect();
                open.get(stream.below(open.len())).copied()
            })
        });
        found.expect("a bit has fewer edges than there are checks") as usize
    }

    fn join(&mut self, bit: usize, check: usize) {
        let (degree, place) = (self.bits_of[check].len(), self.places[check]);
        self.bits_of[check].push(bit as u32);
        self.checks.push(check as u32);
        self.by_degree[degree].swap_remove(place);
        if let Some(&moved) = self.by_degree[degree].get(place) {
            self.places[moved as usize] = place;
        }
        if self.by_degree.len() == degree + 1 {
            self.by_degree.push(Vec::new());
        }
        self.places[check] = self.by_degree[degree + 1].len();
        self.by_degree[degree + 1].push(check as u32);
        self.least_degree += usize::from(self.by_degree[self.least_degree].is_empty());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_cut_short_still_avoid_four_cycles_and_give_a_pinned_matrix() {
        let grown = |effort| grow(1000, &[3; 2000], effort, 1).unwrap();
        assert_eq!(grown(0).matrix().girth(), Some(6));
        assert_eq!(
            (grown(500).matrix().girth(), grown(500).id()),
            (Some(8), "45041a05d92bb0e9".into())
        );
    }
}
