//! Lists of the lightest patterns on a set of positions.

use std::hint::select_unpredictable;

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
    sorted: Vec<Key>,
    copies: Vec<Key>,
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
        // Every pattern has two successors, both at least as heavy: the next flip is added to it,
        // or takes the place of its heaviest. Each is written, and kept only if it is light enough.
        self.make_room(2);
        self.store[1] = Pattern::default().with(0, &flips[0], 0);
        let (mut next, mut len) = (1, 1 + usize::from(flips[0].loss <= bound));
        while next < len && len <= size {
            self.make_room(len + 2);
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
        if len > size {
            self.fill_lightest(flips, size, bound);
        }
        len > size
    }

    /// Lists the `size` lightest patterns whose loss is at most `bound`, lightest first. Of two
    /// with equal loss, the one that lacks the heaviest flip in which they differ comes first.
    pub(super) fn fill_lightest(&mut self, flips: &[Flip], size: usize, bound: f64) {
        let (mut stored, mut ceiling) = (1, bound.min(f64::MAX));
        self.make_room(1);
        self.sorted.clear();
        self.sorted.push((0, 0));
        for (rank, flip) in (0..).zip(flips) {
            if let Some(&(last, _)) = self.sorted.get(size - 1) {
                ceiling = f64::from_bits(last).next_down();
            }
            if flip.loss > ceiling {
                break;
            }
            self.make_room(stored + self.sorted.len());
            self.copies.clear();
            for &(_, index) in &self.sorted {
                let copy = self.store[index as usize].with(index, flip, rank);
                if copy.loss > ceiling {
                    break;
                }
                self.store[stored] = copy;
                self.copies.push((copy.loss.to_bits(), stored as u32));
                stored += 1;
            }
            merge(&mut self.sorted, &self.copies);
            self.sorted.truncate(size);
        }
        self.members = stored..stored + self.sorted.len();
        self.make_room(self.members.end);
        let (made, members) = self.store.split_at_mut(stored);
        for (member, &(_, index)) in members.iter_mut().zip(&self.sorted) {
            *member = made[index as usize];
        }
    }

    #[inline(always)]
    fn make_room(&mut self, len: usize) {
        if self.store.len() < len {
            self.store.resize(len, Pattern::default());
        }
    }
}

/// Merges from the heavy end. The first of `sorted` is the empty pattern, which never moves.
#[inline(always)]
fn merge(sorted: &mut Vec<Key>, copies: &[Key]) {
    let (mut old, mut new) = (sorted.len(), copies.len());
    sorted.extend_from_slice(copies);
    while new > 0 {
        let (kept, copy) = (sorted[old - 1], copies[new - 1]);
        let heavier = kept.0 > copy.0;
        sorted[old + new - 1] = select_unpredictable(heavier, kept, copy);
        old -= usize::from(heavier);
        new -= usize::from(!heavier);
    }
}
