//! The minimal syndrome trellis of a code.
//!
//! A state holds the sums so far of the checks that have begun and not yet ended. When no two
//! checks begin or end at the same position, no trellis with this order of positions is smaller.

use crate::checks::echelon;
use crate::{Error, Word};

/// These bound the memory of a thread to about 200 MB, with 16 frames to a vector.
const MAX_WIDTH_BITS: usize = 20;
const MAX_STATES: u64 = 1 << 25;

/// The branches at one position, seen from the states that they enter.
///
/// The check that ends soonest has the highest bit of a state. So a check that ends here is the bit
/// just above the state, and is 0 as it must be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Section {
    pub(super) states: usize,
    /// The state bits that a 1 at this position inverts.
    pub(super) column: usize,
    /// The state bit of the check that begins here. If there is one, it tells the label of the only
    /// branch into a state. If not, two branches enter each state, and one must be chosen.
    pub(super) begins: Option<usize>,
}

impl Section {
    /// The state from which the branch labelled `bit` enters `state`.
    #[inline(always)]
    pub(super) fn source(&self, state: usize, bit: bool) -> usize {
        let sums = if bit { state ^ self.column } else { state };
        self.begins.map_or(sums, |begins| sums & (begins - 1) | sums >> 1 & !(begins - 1))
    }
}

#[derive(Debug)]
pub(super) struct Trellis {
    pub(super) sections: Vec<Section>,
    /// The most states after any position.
    pub(super) width: usize,
    /// The states that two branches enter.
    pub(super) choices: usize,
    pub(super) branches: u64,
}

impl Trellis {
    pub(super) fn new(n: usize, checks: impl Iterator<Item = Word>) -> Result<Self, Error> {
        let checks = with_distinct_ends(n, echelon(n, checks));
        check_size(n, &checks)?;
        let mut open: Vec<&Check> = Vec::new();
        let mut waiting = checks.iter().peekable();
        let mut sections = Vec::new();
        for position in 0..n {
            let begins = waiting.next_if(|check| check.first == position).map(|check| {
                let index = open.partition_point(|other| other.last > check.last);
                open.insert(index, check);
                1 << index
            });
            let ones = open.iter().rev().map(|check| usize::from(check.row.get(position)));
            let column = ones.fold(0, |column, one| column << 1 | one);
            open.pop_if(|check| check.last == position);
            sections.push(Section { states: 1 << open.len(), column, begins });
        }
        let choosing = sections.iter().filter(|section| section.begins.is_none());
        let choices: usize = choosing.map(|section| section.states).sum();
        let states = sections.iter().map(|section| section.states);
        let (width, branches) =
            (states.clone().max().unwrap_or(1), states.sum::<usize>() + choices);
        Ok(Self { sections, width, choices, branches: branches as u64 })
    }

    /// The word along the surviving path. `chosen` gives the label of the branch that won each
    /// choice, counted through the sections and their states in order.
    pub(super) fn trace_back(&self, chosen: impl Fn(usize) -> bool) -> Word {
        let mut blocks = vec![0; self.sections.len().div_ceil(64)];
        let (mut state, mut earlier_choices) = (0, self.choices);
        for (position, section) in self.sections.iter().enumerate().rev() {
            let bit = if let Some(begins) = section.begins {
                state & begins != 0
            } else {
                earlier_choices -= section.states;
                chosen(earlier_choices + state)
            };
            blocks[position / 64] |= u64::from(bit) << (position % 64);
            state = section.source(state, bit);
        }
        Word::from_blocks(blocks, self.sections.len())
    }
}

struct Check {
    row: Word,
    first: usize,
    last: usize,
}

/// Takes rows in echelon form. Adding a row to one that begins earlier leaves the beginnings alone.
fn with_distinct_ends(n: usize, rows: Vec<Word>) -> Vec<Check> {
    let last_one = |row: &Word| {
        let block = row.blocks().iter().rposition(|&block| block != 0).expect("a row is not zero");
        64 * block + row.blocks()[block].ilog2() as usize
    };
    let mut by_last_one: Vec<Option<Check>> = (0..n).map(|_| None).collect();
    for mut row in rows.into_iter().rev() {
        while let Some(later) = &by_last_one[last_one(&row)] {
            row ^= &later.row;
        }
        let (first, last) = (row.ones().next().expect("a row is not zero"), last_one(&row));
        by_last_one[last] = Some(Check { row, first, last });
    }
    let mut checks: Vec<_> = by_last_one.into_iter().flatten().collect();
    checks.sort_by_key(|check| check.first);
    checks
}

fn check_size(n: usize, checks: &[Check]) -> Result<(), Error> {
    let mut open = vec![0; n];
    checks.iter().for_each(|check| open[check.first..check.last].iter_mut().for_each(|x| *x += 1));
    let widest = open.iter().copied().max().unwrap_or(0);
    if widest > MAX_WIDTH_BITS || open.iter().map(|bits| 1u64 << bits).sum::<u64>() > MAX_STATES {
        return Err(Error::Unsuitable(format!(
            "the trellis is too large, with {n} positions and up to 2^{widest} states at each: \
             the limits are 2^{MAX_WIDTH_BITS} at a position and 2^{} in all; osd comes near \
             maximum likelihood up to about 128 bits, and sum-product decodes long LDPC codes",
            MAX_STATES.ilog2()
        )));
    }
    Ok(())
}
