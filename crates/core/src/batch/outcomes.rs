use super::LANES;
use crate::{Decoded, Error, Word};

/// What a decoder made of a [`Batch`](super::Batch), tile by tile.
#[derive(Clone, Debug, Default)]
pub struct Outcomes {
    tiles: Vec<TileOutcome>,
    len: usize,
    wants_posteriors: bool,
}

impl Outcomes {
    /// Clears the outcomes, and sizes them for `tiles` tiles of length `n` with this many counters.
    #[doc(hidden)]
    pub fn reset(&mut self, n: usize, tiles: usize, counters: usize) {
        self.len = tiles;
        self.tiles.resize_with(tiles.max(self.tiles.len()), TileOutcome::empty);
        for tile in &mut self.tiles[..tiles] {
            tile.ones.clear();
            tile.ones.resize(n, 0);
            tile.undecided.clear();
            tile.codewords = 0;
            tile.iterations = [0; LANES];
            tile.counters.clear();
            tile.counters.resize(counters, [0; LANES]);
            tile.posteriors.clear();
        }
    }

    /// Keeps the first counters of every tile, and adds any further ones at 0.
    pub(crate) fn resize_counters(&mut self, counters: usize) {
        for tile in &mut self.tiles[..self.len] {
            tile.counters.resize(counters, [0; LANES]);
        }
    }

    /// Whether the caller would like each frame's [posteriors](TileOutcome::set_posteriors). A
    /// decoder may ignore this, and is then asked for them one frame at a time.
    pub fn wants_posteriors(&self) -> bool {
        self.wants_posteriors
    }

    pub(super) fn ask_for_posteriors(&mut self) {
        self.wants_posteriors = true;
    }

    /// The outcome of a tile. Panics past the end, as indexing does.
    pub fn tile(&self, index: usize) -> &TileOutcome {
        &self.tiles[..self.len][index]
    }

    /// The outcome of a tile, to be filled in. Panics past the end, as indexing does.
    pub fn tile_mut(&mut self, index: usize) -> &mut TileOutcome {
        &mut self.tiles[..self.len][index]
    }
}

/// What a decoder made of 64 frames: the fields of [`Decoded`], a frame to a lane. All start at 0.
#[derive(Clone, Debug)]
pub struct TileOutcome {
    ones: Vec<u64>,
    /// Empty until a bit is left undecided, which spares most tiles a second set of planes.
    undecided: Vec<u64>,
    codewords: u64,
    iterations: [u32; LANES],
    counters: Vec<[u64; LANES]>,
    /// Empty until a frame has some.
    posteriors: Vec<Option<Vec<f64>>>,
}

impl TileOutcome {
    fn empty() -> Self {
        Self {
            ones: Vec::new(),
            undecided: Vec::new(),
            codewords: 0,
            iterations: [0; LANES],
            counters: Vec::new(),
            posteriors: Vec::new(),
        }
    }

    /// The decided words, as a plane for each position. An undecided bit may have either value.
    pub fn ones(&self) -> &[u64] {
        &self.ones
    }

    /// The planes of the decided words, to be written.
    pub fn ones_mut(&mut self) -> &mut [u64] {
        &mut self.ones
    }

    /// The undecided bits, as a plane for each position, or `None` if those planes were never written.
    pub fn undecided(&self) -> Option<&[u64]> {
        (!self.undecided.is_empty()).then_some(&self.undecided)
    }

    /// The planes of the undecided bits, to be written. It is faster not to ask when there are none.
    pub fn undecided_mut(&mut self) -> &mut [u64] {
        self.undecided.resize(self.ones.len(), 0);
        &mut self.undecided
    }

    /// The lanes whose word is wholly decided and satisfies every check.
    pub fn codewords(&self) -> u64 {
        self.codewords
    }

    /// Adds to the lanes whose word is wholly decided and satisfies every check.
    pub fn mark_codewords(&mut self, lanes: u64) {
        self.codewords |= lanes;
    }

    /// The iterations of each lane.
    pub fn iterations(&self) -> &[u32; LANES] {
        &self.iterations
    }

    /// The iterations of each lane, to be written.
    pub fn iterations_mut(&mut self) -> &mut [u32; LANES] {
        &mut self.iterations
    }

    /// For each of the decoder's counters, its count in each lane.
    pub fn counters(&self) -> &[[u64; LANES]] {
        &self.counters
    }

    /// The counters, to be written.
    pub fn counters_mut(&mut self) -> &mut [[u64; LANES]] {
        &mut self.counters
    }

    /// Records the posterior LLRs of one frame. Panics if `lane` is 64 or more.
    pub fn set_posteriors(&mut self, lane: usize, posteriors: Vec<f64>) {
        self.posteriors.resize(LANES, None);
        self.posteriors[lane] = Some(posteriors);
    }

    /// Records one frame. Refuses a word of the wrong length, or the wrong number of counters.
    /// Panics if `lane` is 64 or more.
    pub fn set_frame(&mut self, lane: usize, decoded: &Decoded) -> Result<(), Error> {
        Error::check_length(self.ones.len(), decoded.word().len())?;
        if decoded.counters().len() != self.counters.len() {
            let (named, given) = (self.counters.len(), decoded.counters().len());
            return Err(Error::Unsuitable(format!(
                "the decoder names {named} counters, but gave {given}"
            )));
        }
        self.iterations[lane] = decoded.iterations();
        self.codewords = self.codewords & !(1 << lane) | u64::from(decoded.is_codeword()) << lane;
        decoded.word().write_planes(&mut self.ones, lane);
        if !(self.undecided.is_empty() && decoded.undecided().is_zero()) {
            decoded.undecided().write_planes(self.undecided_mut(), lane);
        }
        for (counter, &count) in self.counters.iter_mut().zip(decoded.counters()) {
            counter[lane] = count;
        }
        if let Some(posteriors) = decoded.posteriors() {
            self.set_posteriors(lane, posteriors.to_vec());
        }
        Ok(())
    }

    /// The frame in a lane. Panics if `lane` is 64 or more.
    pub fn frame(&self, lane: usize) -> Decoded {
        let decoded =
            Decoded::new(Word::from_planes(&self.ones, lane), self.codewords >> lane & 1 == 1)
                .with_undecided(&Word::from_planes(&self.undecided, lane))
                .with_iterations(self.iterations[lane])
                .with_counters(
                    self.counters.iter().map(|counter| counter[lane]).collect::<Vec<_>>(),
                );
        match self.posteriors.get(lane) {
            Some(Some(posteriors)) => decoded.with_posteriors(posteriors.clone()),
            _ => decoded,
        }
    }
}
