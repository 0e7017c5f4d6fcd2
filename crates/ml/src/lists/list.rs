//! Lists of the lightest patterns on a set of positions.

use std::hint::select_unpredictable;

/// The multiples of a guess at a list's heaviest loss that are tried in turn.
const MARGINS: [f64; 3] = [1.04, 1.16, 1.4];
/// A guess is given up if it lets in this many times the patterns wanted.
const MOST_EXCESS: usize = 4;

/// A position that may be flipped.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flip {
    pub(super) loss: f64,
    pub(super) syndrome: u64,
    pub(super) position: usize,
}

impl Flip {
    /// Ends every slice of flips that a [`List`] is given. The others are in order of loss.
    pub(super) const END: Self = Self { loss: f64::INFINITY, syndrome: 0, position: usize::MAX };
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pattern {
    pub(super) loss: f64,
    pub(super) syndrome: u64,
    /// Where the same pattern without its heaviest flip is stored.
    parent: u32,
    /// How many flips come up to and including that one. It is 0 for the empty pattern.
    reach: u32,
}

impl Pattern {
    /// This pattern, which is stored at `index`, with the flip of rank `rank` added.
    #[inline(always)]
    fn with(&self, index: u32, flip: &Flip, rank: u32) -> Self {
        let (loss, syndrome) = (self.loss + flip.loss, self.syndrome ^ flip.syndrome);
        Self { loss, syndrome, parent: index, reach: rank + 1 }
    }
}

/// The bits of a pattern's loss, which order as it does, and where it is stored.
type Key = (u64, u32);

#[derive(Clone, Debug, Default)]
pub(super) struct List {
    /// The empty pattern is first. Only `members` are in the list.
    store: Vec<Pattern>,
    members: std::ops::Range<usize>,
    /// The empty pattern is first here too.
    sorted: Vec<Key>,
    losses: Vec<u64>,
}

impl List {
    pub(super) fn patterns(&self) -> &[Pattern] {
        &self.store[self.members.clone()]
    }

    /// The positions of one of the patterns, given the flips that the list was made from.
    pub(super) fn positions<'a>(
        &'a self,
        pattern: &'a Pattern,
        flips: &'a [Flip],
    ) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(Some(pattern), |pattern| Some(&self.store[pattern.parent as usize]))
            .take_while(|pattern| pattern.reach > 0)
            .map(|pattern| flips[pattern.reach as usize - 1].position)
    }

    /// Lists the patterns whose loss is at most the finite `bound`, in no particular order. If
    /// there are more than `size`, it lists the lightest and returns true.
    pub(super) fn fill_within(&mut self, flips: &[Flip], size: usize, bound: f64) -> bool {
        let capped = !self.walk(flips, size, bound);
        if capped {
            self.fill_lightest(flips, size, bound);
        }
        capped
    }

    /// Lists the `size` lightest patterns in no particular order, and gives the loss of the
    /// heaviest. With a good guess at that loss this needs no sorting, and is several times faster.
    pub(super) fn fill_near(&mut self, flips: &[Flip], size: usize, guess: Option<f64>) -> f64 {
        for bound in guess.into_iter().flat_map(|guess| MARGINS.map(|margin| margin * guess)) {
            if !self.walk(flips, MOST_EXCESS * size, bound) {
                break;
            }
            if self.members.len() >= size {
                match self.cut(size) {
                    Some(heaviest) => return heaviest,
                    None => break,
                }
            }
        }
        self.fill_lightest(flips, size, f64::INFINITY);
        self.store[self.members.end - 1].loss
    }

    /// Keeps the `size` lightest of the patterns walked and gives the loss of the heaviest, unless
    /// the cut would fall within a tie.
    fn cut(&mut self, size: usize) -> Option<f64> {
        let len = self.members.end;
        self.losses.clear();
        self.losses.extend(self.store[..len].iter().map(|pattern| pattern.loss.to_bits()));
        let heaviest = f64::from_bits(*self.losses.select_nth_unstable(size - 1).1);
        grow(&mut self.store, 2 * len);
        let (walked, kept) = self.store.split_at_mut(len);
        let mut count = 0;
        for pattern in walked {
            kept[count] = *pattern;
            count += usize::from(pattern.loss <= heaviest);
        }
        self.members = len..len + count;
        (count == size).then_some(heaviest)
    }

    /// Lists the patterns whose loss is at most the finite `bound`, unless there are more than `most`.
    fn walk(&mut self, flips: &[Flip], most: usize, bound: f64) -> bool {
        // Every pattern has two successors, both at least as heavy: the next flip is added to it,
        // or takes the place of its heaviest. Each is written, and kept only if it is light enough.
        grow(&mut self.store, 2);
        self.store[1] = Pattern::default().with(0, &flips[0], 0);
        let (mut next, mut len) = (1, 1 + usize::from(flips[0].loss <= bound));
        while next < len && len <= most {
            grow(&mut self.store, len + 2);
            let store = &mut self.store[..];
            let pattern = store[next];
            let flip = &flips[pattern.reach as usize];
            let added = pattern.with(next as u32, flip, pattern.reach);
            let moved = store[pattern.parent as usize].with(pattern.parent, flip, pattern.reach);
            store[len] = moved;
            len += usize::from(moved.loss <= bound);
            store[len] = added;
            len += usize::from(added.loss <= bound);
            next += 1;
        }
        self.members = 0..len;
        len <= most
    }

    /// Lists the `size` lightest patterns whose loss is at most `bound`, lightest first. Of two
    /// with equal loss, the one that lacks the heaviest flip in which they differ comes first.
    pub(super) fn fill_lightest(&mut self, flips: &[Flip], size: usize, bound: f64) {
        let (mut stored, mut len, mut ceiling) = (1, 1, bound.min(f64::MAX).to_bits());
        for (rank, flip) in (0..).zip(flips) {
            if flip.loss.to_bits() > ceiling {
                break;
            }
            grow(&mut self.store, stored + len);
            grow(&mut self.sorted, 2 * len);
            let (made, fresh) = self.store.split_at_mut(stored);
            let mut copies = 0;
            for (slot, &(_, index)) in fresh.iter_mut().zip(&self.sorted[..len]) {
                *slot = made[index as usize].with(index, flip, rank);
                if slot.loss.to_bits() > ceiling {
                    break;
                }
                copies += 1;
            }
            merge(&mut self.sorted[..len + copies], &fresh[..copies], stored);
            (stored, len) = (stored + copies, size.min(len + copies));
            if len == size {
                // A full list takes only what is strictly lighter than its last.
                ceiling = self.sorted[len - 1].0.saturating_sub(1);
            }
        }
        self.members = stored..stored + len;
        grow(&mut self.store, stored + len);
        grow(&mut self.sorted, 1);
        let (made, members) = self.store.split_at_mut(stored);
        for (member, &(_, index)) in members.iter_mut().zip(&self.sorted[..len]) {
            *member = made[index as usize];
        }
    }
}

#[inline(always)]
fn grow<T: Clone + Default>(items: &mut Vec<T>, len: usize) {
    if items.len() < len {
        items.resize(len, T::default());
    }
}

/// Merges `copies`, which are stored from `first` on, into `sorted`, which ends with room for them.
/// It works from the heavy end, so the light end stays where it is.
#[inline(always)]
fn merge(sorted: &mut [Key], copies: &[Pattern], first: usize) {
    let (mut old, mut new) = (sorted.len() - copies.len() - 1, copies.len().wrapping_sub(1));
    while let Some(copy) = copies.get(new) {
        let (kept, copy) = (sorted[old], (copy.loss.to_bits(), (first + new) as u32));
        let heavier = kept.0 > copy.0;
        let slot = &mut sorted[old + new + 1];
        slot.0 = select_unpredictable(heavier, kept.0, copy.0);
        slot.1 = select_unpredictable(heavier, kept.1, copy.1);
        old -= usize::from(heavier);
        new = new.wrapping_sub(usize::from(!heavier));
    }
}
