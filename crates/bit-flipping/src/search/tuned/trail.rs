//! The flips that a search has made, from which its result is read.

#[derive(Clone, Debug)]
pub(super) struct Trail {
    flips: Vec<u32>,
    /// How many of the flips lead to the result.
    adopted: usize,
    /// The length at which pairs of flips are cancelled, so that memory is bounded.
    limit: usize,
}

impl Trail {
    pub(super) fn new(n: usize) -> Self {
        Self { flips: Vec::new(), adopted: 0, limit: 8 * n }
    }

    pub(super) fn clear(&mut self) {
        self.flips.clear();
        self.adopted = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, bit: u32) {
        if self.flips.len() >= self.limit {
            self.shorten();
        }
        self.flips.push(bit);
    }

    /// Makes the present word the result.
    #[inline(always)]
    pub(super) fn adopt(&mut self) {
        self.adopted = self.flips.len();
    }

    /// The flips that turn the start into the result. A bit may occur more than once.
    pub(super) fn result(&self) -> &[u32] {
        &self.flips[..self.adopted]
    }

    #[cold]
    fn shorten(&mut self) {
        let (before, after) = self.flips.split_at_mut(self.adopted);
        let [before, after] = [before, after].map(|flips| {
            flips.sort_unstable();
            let odd_runs = flips.chunk_by(u32::eq).filter(|run| run.len() % 2 == 1);
            odd_runs.map(|run| run[0]).collect::<Vec<_>>()
        });
        self.adopted = before.len();
        self.flips.clear();
        self.flips.extend(before.into_iter().chain(after));
    }
}
