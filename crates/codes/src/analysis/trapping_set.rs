use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::{Error, Matrix};

/// The wrong bits of a failed frame and the checks that they touch: an (a, b) trapping set, with `a`
/// wrong bits and `b` unsatisfied checks.
///
/// ```
/// use tanner_codes::{Matrix, TrappingSet};
///
/// let h = Matrix::from_rows(4, [[0, 1], [1, 2], [2, 3]])?;
/// let set = TrappingSet::new(&h, &[0, 1])?;
/// assert_eq!((set.a(), set.b()), (2, 1));
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TrappingSet {
    bits: Vec<usize>,
    /// Each check that is touched, with its wrong bits.
    checks: BTreeMap<usize, Vec<usize>>,
}

impl TrappingSet {
    /// The set of the bits at `positions`, in any order. A repeat counts once.
    pub fn new(matrix: &Matrix, positions: &[usize]) -> Result<Self, Error> {
        let mut bits = positions.to_vec();
        bits.sort_unstable();
        bits.dedup();
        if let Some(last) = bits.last().filter(|&&last| last >= matrix.n()) {
            let allowed = format!("below the length {}", matrix.n());
            return Err(Error::out_of_range("a wrong bit's position", last, allowed));
        }
        let mut checks = BTreeMap::<_, Vec<_>>::new();
        for &bit in &bits {
            matrix
                .column(bit)
                .iter()
                .for_each(|&i| checks.entry(i as usize).or_default().push(bit));
        }
        Ok(Self { bits, checks })
    }

    /// The number of wrong bits.
    pub fn a(&self) -> usize {
        self.bits.len()
    }

    /// The number of unsatisfied checks.
    pub fn b(&self) -> usize {
        self.unsatisfied_checks().count()
    }

    /// The wrong bits, in order.
    pub fn bits(&self) -> &[usize] {
        &self.bits
    }

    /// The checks with an odd number of wrong bits, in order.
    pub fn unsatisfied_checks(&self) -> impl Iterator<Item = usize> + '_ {
        self.checks.iter().filter(|(_, bits)| bits.len() % 2 == 1).map(|(&check, _)| check)
    }

    /// Whether there are wrong bits and they fail no check, so that the frame ended on a wrong
    /// codeword.
    pub fn is_codeword(&self) -> bool {
        self.a() > 0 && self.b() == 0
    }

    /// Whether every wrong bit has more satisfied checks than unsatisfied ones, so that no majority
    /// of its checks flips it.
    pub fn is_absorbing(&self) -> bool {
        let mut margins: BTreeMap<_, _> = self.bits.iter().map(|&bit| (bit, 0isize)).collect();
        for bits in self.checks.values() {
            let vote = if bits.len() % 2 == 0 { 1 } else { -1 };
            bits.iter().for_each(|&bit| *margins.entry(bit).or_default() += vote);
        }
        self.a() > 0 && margins.values().all(|&margin| margin > 0)
    }

    /// The subgraph as Graphviz text. Bits are circles and checks are squares, black if unsatisfied.
    pub fn to_graphviz(&self) -> String {
        let kind = if self.is_codeword() { "codeword" } else { "trapping set" };
        let mut lines = vec![
            "graph trapping_set {".to_string(),
            format!("  label=\"({}, {}) {kind}\";", self.a(), self.b()),
            "  layout=neato;\n  overlap=scale;".into(),
        ];
        lines.extend(self.bits.iter().map(|j| format!("  v{j} [shape=circle, label=\"{j}\"];")));
        for (i, bits) in &self.checks {
            let filled = ", style=filled, fillcolor=black, fontcolor=white";
            let style = if bits.len() % 2 == 1 { filled } else { "" };
            lines.push(format!("  c{i} [shape=square, label=\"{i}\"{style}];"));
            lines.extend(bits.iter().map(|j| format!("  c{i} -- v{j};")));
        }
        lines.join("\n") + "\n}\n"
    }

    /// Sorts sets by their (a, b), and gives the places in `sets` of each kind.
    ///
    /// The most frequent kind comes first, and of equally frequent kinds the smaller. Wrong codewords
    /// come after all the others.
    pub fn census(sets: impl IntoIterator<Item = Self>) -> Vec<Vec<usize>> {
        let mut kinds = BTreeMap::<_, Vec<_>>::new();
        for (place, set) in sets.into_iter().enumerate() {
            kinds.entry((set.is_codeword(), set.a(), set.b())).or_default().push(place);
        }
        let mut kinds: Vec<_> = kinds.into_iter().collect();
        kinds.sort_by_key(|((is_codeword, ..), places)| (*is_codeword, Reverse(places.len())));
        kinds.into_iter().map(|(_, places)| places).collect()
    }
}
