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
}

impl Puncturing {
    /// All `n` positions are sent.
    pub fn none(n: usize) -> Self {
        Self { n, punctured: Arc::default(), shortened: Arc::default() }
    }

    /// Positions count from 0, in any order; a repeat within one list counts once.
    ///
    /// Refuses a position past the end, one in both lists, and lists that leave nothing to send.
    pub fn new(n: usize, punctured: &[usize], shortened: &[usize]) -> Result<Self, Error> {
        let punctured = sorted_below(n, "a punctured position", punctured)?;
        let shortened = sorted_below(n, "a shortened position", shortened)?;
        if let Some(both) = punctured.iter().find(|j| shortened.binary_search(j).is_ok()) {
            return Err(Error::Unsuitable(format!("position {both} is both punctured and shortened")));
        }
        if n > 0 && punctured.len() + shortened.len() == n {
            return Err(Error::Unsuitable(format!(
                "all {n} positions are punctured or shortened, so nothing is sent"
            )));
        }
        Ok(Self { n, punctured, shortened })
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
        let mut punctured = self.punctured.iter().peekable();
        let mut shortened = self.shortened.iter().peekable();
        (0..self.n).filter(move |j| punctured.next_if_eq(&j).or(shortened.next_if_eq(&j)).is_none())
    }

    /// Spreads one item for each bit sent over all `n` positions, in place.
    pub(crate) fn spread<T: Copy>(&self, items: &mut Vec<T>, punctured: T, shortened: T) {
        let mut gaps: Vec<_> = self.punctured.iter().map(|&j| (j, punctured)).collect();
        gaps.extend(self.shortened.iter().map(|&j| (j, shortened)));
        gaps.sort_by_key(|&(j, _)| j);
        items.resize(self.n, punctured);
        let mut end = self.n;
        for (earlier_gaps, &(j, filler)) in gaps.iter().enumerate().rev() {
            let shift = earlier_gaps + 1;
            items.copy_within(j + 1 - shift..end - shift, j + 1);
            items[j] = filler;
            end = j;
        }
    }
}

fn sorted_below(n: usize, name: &str, positions: &[usize]) -> Result<Arc<[usize]>, Error> {
    let mut positions = positions.to_vec();
    positions.sort_unstable();
    positions.dedup();
    match positions.last() {
        Some(&last) if last >= n => Err(Error::out_of_range(name, last, format!("below the length {n}"))),
        _ => Ok(positions.into()),
    }
}
