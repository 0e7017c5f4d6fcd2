use std::ops::Range;
use std::sync::Arc;

use crate::Error;

/// Which of a code's positions are sent.
///
/// A *punctured* bit is not sent, and the receiver knows nothing of it. A *shortened* bit is not
/// sent either, but is always 0, and the receiver knows that. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Puncturing {
    n: usize,
    punctured: Arc<[usize]>,
    shortened: Arc<[usize]>,
    /// The runs of positions that are sent.
    runs: Arc<[Range<usize>]>,
}

impl Puncturing {
    /// All `n` positions are sent.
    pub fn none(n: usize) -> Self {
        Self {
            n,
            punctured: Arc::default(),
            shortened: Arc::default(),
            runs: runs_between(n, &[], &[]),
        }
    }

    /// Positions count from 0, in any order; a repeat within one list counts once.
    ///
    /// Refuses a position past the end, one in both lists, and lists that leave nothing to send.
    pub fn new(n: usize, punctured: &[usize], shortened: &[usize]) -> Result<Self, Error> {
        let punctured = sorted_below(n, "a punctured position", punctured)?;
        let shortened = sorted_below(n, "a shortened position", shortened)?;
        if let Some(both) = punctured.iter().find(|j| shortened.binary_search(j).is_ok()) {
            return Err(Error::Unsuitable(format!(
                "position {both} is both punctured and shortened"
            )));
        }
        if n > 0 && punctured.len() + shortened.len() == n {
            return Err(Error::Unsuitable(format!(
                "all {n} positions are punctured or shortened, so nothing is sent"
            )));
        }
        Ok(Self { n, runs: runs_between(n, &punctured, &shortened), punctured, shortened })
    }

    /// The number of positions, sent or not.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The punctured positions, in order.
    pub fn punctured(&self) -> &[usize] {
        &self.punctured
    }

    /// The shortened positions, in order.
    pub fn shortened(&self) -> &[usize] {
        &self.shortened
    }

    /// The number of bits sent.
    pub fn sent_len(&self) -> usize {
        self.n - self.punctured.len() - self.shortened.len()
    }

    /// Whether every position is sent.
    pub fn sends_all(&self) -> bool {
        self.sent_len() == self.n
    }

    /// The positions that are sent, in order.
    pub fn sent(&self) -> impl Iterator<Item = usize> + '_ {
        self.runs.iter().cloned().flatten()
    }

    /// Where the items of the bits sent stand before [`Self::spread_window`]. It starts at the first
    /// position sent, so that nothing has to move when only the ends are punctured.
    pub(crate) fn window(&self) -> Range<usize> {
        let start = self.runs.first().map_or(0, |run| run.start);
        start..start + self.sent_len()
    }

    /// The items of the bits sent, out of one for each position. `buffer` is used if there are gaps.
    pub(crate) fn gather<'a, T: Copy>(&self, items: &'a [T], buffer: &'a mut Vec<T>) -> &'a [T] {
        if self.runs.len() <= 1 {
            return &items[self.window()];
        }
        buffer.clear();
        self.runs.iter().for_each(|run| buffer.extend_from_slice(&items[run.clone()]));
        buffer
    }

    /// Moves the items in the window to their positions, and fills the gaps.
    pub(crate) fn spread_window<T: Copy>(&self, items: &mut [T], punctured: T, shortened: T) {
        let mut end = self.window().end;
        for run in self.runs.iter().skip(1).rev() {
            items.copy_within(end - run.len()..end, run.start);
            end -= run.len();
        }
        self.punctured.iter().for_each(|&position| items[position] = punctured);
        self.shortened.iter().for_each(|&position| items[position] = shortened);
    }

    /// One item for each position, from one for each bit sent.
    pub(crate) fn spread<T: Copy>(&self, sent: &[T], punctured: T, shortened: T) -> Vec<T> {
        let mut items = vec![punctured; self.n];
        items[self.window()].copy_from_slice(sent);
        self.spread_window(&mut items, punctured, shortened);
        items
    }
}

fn runs_between(n: usize, punctured: &[usize], shortened: &[usize]) -> Arc<[Range<usize>]> {
    let mut gaps = [punctured, shortened, &[n]].concat();
    gaps.sort_unstable();
    let starts = std::iter::once(0).chain(gaps.iter().map(|gap| gap + 1));
    starts.zip(&gaps).map(|(start, &end)| start..end).filter(|run| !run.is_empty()).collect()
}

fn sorted_below(n: usize, name: &str, positions: &[usize]) -> Result<Arc<[usize]>, Error> {
    let mut positions = positions.to_vec();
    positions.sort_unstable();
    positions.dedup();
    match positions.last() {
        Some(&last) if last >= n => {
            Err(Error::out_of_range(name, last, format!("below the length {n}")))
        }
        _ => Ok(positions.into()),
    }
}
