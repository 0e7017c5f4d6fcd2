//! Frames of noise, laid out as a decoder's tiles are.

use tanner_core::batch::{LANES, Row};

/// The frames that go to the decoder at once.
pub(crate) const BATCH: usize = 1024;

/// Runs a loop over rows with the processor's vector instructions. Rust fuses and reorders no
/// floating-point operations, so the result is the same at every level.
macro_rules! vectorised {
    ($level:expr, $body:block) => {
        tanner_core::with_simd!($level, simd => fearless_simd::Simd::vectorize(simd, #[inline(always)] || $body))
    };
}
pub(crate) use vectorised;

/// The noise on each bit sent of some frames, so that the zero word arrives as 1 + noise.
#[derive(Clone, Default)]
pub(crate) struct Frames {
    /// The bits sent in a frame.
    pub(crate) bits: usize,
    /// Tile after tile, a row for each bit. Lanes past the last frame hold finite numbers.
    pub(crate) rows: Vec<Row>,
    /// For each frame, the seed of the key that a decoder with randomness of its own draws on.
    pub(crate) keys: Vec<u64>,
}

impl Frames {
    pub(crate) fn new(bits: usize) -> Self {
        Self { bits, ..Self::default() }
    }

    /// Makes these `count` fresh frames of Gaussian noise.
    pub(crate) fn draw(&mut self, count: usize, sigma: f64, random: &mut tanner_core::Stream) {
        self.rows.resize(count.div_ceil(LANES) * self.bits, [0.0; LANES]);
        random.fill_gaussian(0.0, sigma as f32, self.rows.as_flattened_mut());
        self.keys.resize(count, 0);
        random.fill_bits(&mut self.keys);
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.rows.clone_from(&other.rows);
        self.keys.clone_from(&other.keys);
    }

    pub(crate) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(crate) fn clear(&mut self) {
        self.rows.clear();
        self.keys.clear();
    }

    pub(crate) fn tiles(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunks_exact(self.bits)
    }

    pub(crate) fn tiles_mut(&mut self) -> impl Iterator<Item = &mut [Row]> {
        self.rows.chunks_exact_mut(self.bits)
    }

    pub(crate) fn noise(&self, frame: usize) -> impl Iterator<Item = f32> {
        self.rows[frame / LANES * self.bits..][..self.bits]
            .iter()
            .map(move |row| row[frame % LANES])
    }

    pub(crate) fn at(&mut self, frame: usize, bit: usize) -> &mut f32 {
        &mut self.rows[frame / LANES * self.bits + bit][frame % LANES]
    }

    /// Appends a frame of `other`, with its noise multiplied by `scale`.
    pub(crate) fn push(&mut self, other: &Self, frame: usize, scale: f32) {
        let lane = self.len() % LANES;
        if lane == 0 {
            self.rows.resize(self.rows.len() + self.bits, [0.0; LANES]);
        }
        let start = self.rows.len() - self.bits;
        for (row, noise) in self.rows[start..].iter_mut().zip(other.noise(frame)) {
            row[lane] = noise * scale;
        }
        self.keys.push(other.keys[frame]);
    }

    pub(crate) fn scale(&mut self, factor: f32) {
        self.rows.as_flattened_mut().iter_mut().for_each(|noise| *noise *= factor);
    }

    /// The sum of the squares of each frame's noise.
    pub(crate) fn energies(&self) -> impl Iterator<Item = f64> {
        let of_tile = |tile: &[Row]| {
            let mut sums = [0.0f32; LANES];
            for row in tile {
                sums.iter_mut().zip(row).for_each(|(sum, noise)| *sum += noise * noise);
            }
            sums
        };
        self.tiles().flat_map(of_tile).map(f64::from).take(self.len())
    }
}

/// A set of the frames of a batch, as a mask of lanes for each tile.
#[derive(Clone, PartialEq)]
pub(crate) struct Marks(pub(crate) Vec<u64>);

impl Marks {
    pub(crate) fn contains(&self, frame: usize) -> bool {
        self.0[frame / LANES] >> (frame % LANES) & 1 == 1
    }

    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|lanes| lanes.count_ones() as usize).sum()
    }

    /// How many of these frames are not in `other`.
    pub(crate) fn count_outside(&self, other: &Self) -> usize {
        self.0
            .iter()
            .zip(&other.0)
            .map(|(ours, theirs)| (ours & !theirs).count_ones() as usize)
            .sum()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        let of_tile = |(tile, &lanes): (usize, &u64)| {
            tanner_core::batch::lanes_of(lanes).map(move |lane| tile * LANES + lane)
        };
        self.0.iter().enumerate().flat_map(of_tile)
    }
}
