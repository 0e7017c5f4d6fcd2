//! A frame as hard decisions and their reliabilities, which are the losses of flipping them.

use crate::{Code, Decoded, Error, Received, Word};

/// The exact minimum distance is used if the code or its dual has at most this dimension.
const MAX_ENUMERATED: usize = 16;

/// Losses are in the units of [`Received::values`]. They are f32 values added in f64, which is exact
/// unless they differ by a factor of millions, so that a tie is a tie in any order of addition.
#[derive(Clone, Debug)]
pub(crate) struct Soft {
    /// The more likely value of each bit, and 0 where it is erased.
    pub(crate) hard: Word,
    /// The bits that have no evidence.
    pub(crate) erased: Word,
    pub(crate) losses: Vec<f64>,
    /// The positions that are neither erased nor certain, least reliable first. See [`Self::rank`].
    pub(crate) ranked: Vec<usize>,
    keys: Vec<u64>,
}

impl Soft {
    pub(crate) fn new(n: usize) -> Self {
        let (hard, erased) = (Word::zeros(n), Word::zeros(n));
        Self { hard, erased, losses: vec![0.0; n], ranked: Vec::new(), keys: Vec::new() }
    }

    pub(crate) fn load(&mut self, received: &Received) -> Result<(), Error> {
        let values = received.values();
        Error::check_length(self.losses.len(), values.len())?;
        self.hard = values.iter().map(|&value| value < 0.0).collect();
        if values.contains(&0.0) || !self.erased.is_zero() {
            self.erased = values.iter().map(|&value| value == 0.0).collect();
        }
        self.losses.iter_mut().zip(values).for_each(|(loss, value)| *loss = value.abs().into());
        self.ranked.clear();
        Ok(())
    }

    /// Fills in `ranked`. Of two equally reliable positions, the earlier comes first.
    pub(crate) fn rank(&mut self) {
        let flippable = (0..).zip(&self.losses).filter(|(_, loss)| loss.is_normal());
        self.keys.clear();
        // The bits of a positive float order as it does.
        self.keys.extend(flippable.map(|(j, &loss)| u64::from((loss as f32).to_bits()) << 32 | j));
        self.keys.sort_unstable();
        self.ranked.clear();
        self.ranked.extend(self.keys.iter().map(|&key| key as u32 as usize));
    }

    pub(crate) fn loss(&self, flips: &[usize]) -> f64 {
        flips.iter().fold(0.0, |sum, &position| sum + self.losses[position])
    }

    /// The fewest unerased bits outside `flips` that any other codeword must flip, if `flips` gives
    /// a codeword and codewords differ in at least `distance` positions.
    pub(crate) fn rival_flips(&self, flips: &[usize], distance: usize) -> usize {
        let unerased = flips.iter().filter(|&&position| !self.erased.get(position)).count();
        distance.saturating_sub(self.erased.weight() + unerased)
    }

    /// The least loss of flipping `count` of `ranked`, none of them in `excluded`.
    pub(crate) fn least_loss(&self, ranked: &[usize], excluded: &[usize], count: usize) -> f64 {
        let others = ranked.iter().filter(|position| !excluded.contains(position));
        let losses = others.map(|&position| self.losses[position]);
        losses.chain([f64::INFINITY]).take(count).fold(0.0, |sum, loss| sum + loss)
    }

    /// Whether the codeword that `flips` gives is provably at least as likely as any other.
    ///
    /// This is the test of Taipale and Pursley, "An improvement to generalized-minimum-distance
    /// decoding": every rival flips some bits outside `flips`, and even the cheapest cost as much.
    pub(crate) fn is_optimal(&self, flips: &[usize], distance: usize) -> bool {
        self.loss(flips) <= self.least_loss(&self.ranked, flips, self.rival_flips(flips, distance))
    }

    pub(crate) fn flipped(&self, flips: &[usize]) -> Word {
        let mut word = self.hard.clone();
        flips.iter().for_each(|&position| word.flip(position));
        word
    }

    /// The outcome when no codeword is found.
    pub(crate) fn failure(&self) -> Decoded {
        Decoded::new(self.hard.clone(), false).with_undecided(&self.erased)
    }
}

/// A lower bound on the minimum distance that is quick to find.
pub(crate) fn distance_bound(code: &Code) -> usize {
    if let Some(bch) = code.bch() {
        return 2 * bch.t() + 1 + usize::from(bch.is_extended());
    }
    let is_small = code.k().min(code.n() - code.k()) <= MAX_ENUMERATED;
    if is_small
        && code.puncturing().shortened().is_empty()
        && let Ok(Some(distance)) = code.minimum_distance()
    {
        return distance;
    }
    let mut columns: Vec<_> = code.matrix().columns().collect();
    columns.sort_unstable();
    if columns.first().is_none_or(|column| column.is_empty()) {
        1
    } else if columns.windows(2).any(|pair| pair[0] == pair[1]) {
        2
    } else {
        // Three columns of odd weight cannot cancel.
        3 + usize::from(columns.iter().all(|column| column.len() % 2 == 1))
    }
}
