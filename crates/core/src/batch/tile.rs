use std::ops::Range;

use super::{Delivery, LANES, Row, planes};
use crate::aligned::Aligned;
use crate::{Channel, Conditions, Error, Form, Key, Puncturing, Received, Stream, Word, with_simd};

/// 64 received frames, a frame to a lane.
///
/// It gives both rows and planes, and makes the one from the other when first asked.
#[derive(Clone, Debug, Default)]
pub struct Tile {
    conditions: Conditions,
    n: usize,
    lanes: u64,
    keys: Keys,
    values: Aligned<f32>,
    has_rows: bool,
    ones: Aligned<u64>,
    erased: Aligned<u64>,
    has_planes: bool,
    /// Symbols that are certain, which their planes cannot show.
    shortened: Vec<usize>,
    sent: Vec<u64>,
}

#[derive(Clone, Debug)]
enum Keys {
    Numbered { point: Key, first: u64 },
    Listed(Vec<Key>),
}

impl Default for Keys {
    fn default() -> Self {
        Self::Listed(Vec::new())
    }
}

/// The hard decisions of a tile, as a plane for each position.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Hard<'a> {
    /// The bits received as 1.
    pub ones: &'a [u64],
    /// The bits of which nothing was received. None of them is in `ones`.
    pub erased: &'a [u64],
}

impl Tile {
    /// Sends 64 codewords, given as a plane for each position, and holds what arrives.
    /// The SIMD level is that of `noise`.
    #[doc(hidden)]
    pub fn receive(
        &mut self,
        channel: &dyn Channel,
        puncturing: &Puncturing,
        codewords: &[u64],
        noise: &mut Stream,
    ) -> Result<(), Error> {
        Error::check_length(puncturing.n(), codewords.len())?;
        self.reset(channel.conditions().with_simd(noise.simd()), codewords.len());
        let window = puncturing.window();
        let mut sent = std::mem::take(&mut self.sent);
        let planes = puncturing.gather(codewords, &mut sent);
        channel.transmit_tile(planes, noise, &mut self.delivery(window))?;
        self.sent = sent;
        if self.has_rows {
            puncturing.spread_window(
                self.values.as_chunks_mut().0,
                [0.0; LANES],
                [f32::INFINITY; LANES],
            );
        } else {
            puncturing.spread_window(&mut self.ones, 0, 0);
            puncturing.spread_window(&mut self.erased, u64::MAX, 0);
            self.shortened.extend(puncturing.shortened());
        }
        Ok(())
    }

    /// Says which lanes are to be decoded, and numbers the frames from `first`. The frame numbered
    /// `f` gets `point.with(f)` as its [key](Received::key).
    #[doc(hidden)]
    pub fn label(&mut self, lanes: u64, point: Key, first: u64) {
        (self.lanes, self.keys) = (lanes, Keys::Numbered { point, first });
    }

    /// Says that the first 1 to 64 lanes are to be decoded, one for each of these keys.
    #[doc(hidden)]
    pub fn label_each(&mut self, keys: impl Iterator<Item = Key>) {
        let keys: Vec<_> = keys.collect();
        (self.lanes, self.keys) = (u64::MAX >> (LANES - keys.len()), Keys::Listed(keys));
    }

    /// Holds 1 to 64 frames with equal conditions. The lanes left over repeat the first frame.
    pub(super) fn load(&mut self, frames: &[Received]) -> Result<(), Error> {
        self.reset(*frames[0].conditions(), frames[0].len());
        let mut delivery = self.delivery(0..self.n);
        (0..LANES).try_for_each(|lane| {
            delivery.set_frame(lane, frames.get(lane).unwrap_or(&frames[0]))
        })?;
        if !self.has_rows {
            // The frames' own values keep the bits that are certain.
            self.values.reuse(self.n * LANES);
            for (index, value) in self.values.iter_mut().enumerate() {
                *value = frames.get(index % LANES).unwrap_or(&frames[0]).values()[index / LANES];
            }
            self.has_rows = true;
        }
        self.label_each(frames.iter().map(Received::key));
        Ok(())
    }

    fn reset(&mut self, conditions: Conditions, n: usize) {
        (self.conditions, self.n, self.lanes) = (conditions, n, u64::MAX);
        self.has_planes = matches!(conditions.form(), Form::Symbols { .. });
        self.has_rows = !self.has_planes;
        self.shortened.clear();
        self.ones.reuse(n);
        self.erased.reuse(n);
        self.values.reuse(if self.has_rows { n * LANES } else { 0 });
    }

    fn delivery(&mut self, window: Range<usize>) -> Delivery<'_> {
        let (rows, planes) = if self.has_rows { (window, 0..0) } else { (0..0, window) };
        Delivery {
            form: self.conditions.form(),
            rows: &mut self.values.as_chunks_mut().0[rows],
            ones: &mut self.ones[planes.clone()],
            erased: &mut self.erased[planes],
        }
    }

    /// The length of a frame.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The lanes to decode. The others hold valid frames too, whose results are ignored.
    pub fn lanes(&self) -> u64 {
        self.lanes
    }

    /// The [key](Received::key) of the frame in a lane.
    pub fn key(&self, lane: usize) -> Key {
        match &self.keys {
            Keys::Numbered { point, first } => point.with(first.wrapping_add(lane as u64)),
            Keys::Listed(keys) => keys.get(lane).copied().unwrap_or_default(),
        }
    }

    /// The [values](Received::values), as a row for each position.
    pub fn rows(&mut self) -> &[Row] {
        if !std::mem::replace(&mut self.has_rows, true) {
            self.values.reuse(self.n * LANES);
            let (rows, values) = (self.values.as_chunks_mut().0, self.conditions.symbol_values());
            with_simd!(self.conditions.simd(), simd => planes::expand(simd, &self.ones, &self.erased, values, rows));
            self.shortened.iter().for_each(|&position| rows[position] = [f32::INFINITY; LANES]);
        }
        self.values.as_chunks().0
    }

    /// The [hard decisions](Received::hard_decisions) and [erasures](Received::erasures).
    pub fn hard(&mut self) -> Hard<'_> {
        if !std::mem::replace(&mut self.has_planes, true) {
            let rows = self.values.as_chunks().0;
            with_simd!(self.conditions.simd(), simd => planes::slice(simd, rows, &mut self.ones, &mut self.erased));
        }
        Hard { ones: &self.ones, erased: &self.erased }
    }

    /// Both [`rows`](Self::rows) and [`hard`](Self::hard).
    pub fn rows_and_hard(&mut self) -> (&[Row], Hard<'_>) {
        self.rows();
        self.hard();
        (self.values.as_chunks().0, Hard { ones: &self.ones, erased: &self.erased })
    }

    /// The frame in a lane. Panics if `lane` is 64 or more.
    pub fn frame(&mut self, lane: usize) -> Received {
        let values = self.rows().iter().map(|row| row[lane]).collect();
        let symbols = matches!(self.conditions.form(), Form::Symbols { .. })
            .then(|| (Word::from_planes(&self.ones, lane), Word::from_planes(&self.erased, lane)));
        Received { conditions: self.conditions, values, symbols, key: self.key(lane) }
    }
}
