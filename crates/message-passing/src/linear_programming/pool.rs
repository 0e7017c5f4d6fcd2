//! Takes frames through the iterations. A lane whose frame has finished takes a fresh one.

use tanner_core::batch::{Batch, LANES, Outcomes, lanes_of};

use super::admm::Admm;
use crate::lanes::Lanes;
use crate::{Decoded, Error, Matrix, Received};

/// A bit with |s| below this is fractional: x is further than 1e-5 from 0 and from 1.
const INTEGRAL: f64 = 1.0 - 2e-5;

struct Pool<'a, L> {
    zero: L,
    matrix: &'a Matrix,
    admm: Admm<'a, L>,
    limit: u32,
    busy: u64,
    /// The busy lanes that have had no iteration.
    fresh: u64,
    iterations: [u32; LANES],
}

pub(super) fn decode(
    zero: impl Lanes,
    matrix: &Matrix,
    limit: u32,
    received: &Received,
) -> Decoded {
    let mut pool = Pool::new(zero, matrix, limit);
    pool.admit(received.values().iter().copied());
    loop {
        if let Some((_, decoded)) = pool.iterate().pop() {
            return decoded;
        }
    }
}

pub(super) fn decode_batch<L: Lanes>(
    zero: L,
    matrix: &Matrix,
    limit: u32,
    batch: &mut Batch<'_>,
    outcomes: &mut Outcomes,
) -> Result<(), Error> {
    let (mut pool, mut places) = (Pool::new(zero, matrix, limit), [(0, 0); LANES]);
    let mut iterate = |pool: &mut Pool<'_, L>, places: &[(usize, usize)]| {
        pool.iterate().into_iter().try_for_each(|(lane, decoded)| {
            outcomes.tile_mut(places[lane].0).set_frame(places[lane].1, &decoded)
        })
    };
    for index in 0..batch.tiles() {
        let tile = batch.tile(index)?;
        for lane in lanes_of(tile.lanes()) {
            while pool.busy == L::ALL {
                iterate(&mut pool, &places)?;
            }
            places[pool.admit(tile.rows().iter().map(|row| row[lane]))] = (index, lane);
        }
    }
    while pool.busy != 0 {
        iterate(&mut pool, &places)?;
    }
    Ok(())
}

impl<'a, L: Lanes> Pool<'a, L> {
    fn new(zero: L, matrix: &'a Matrix, limit: u32) -> Self {
        let admm = Admm::new(zero, matrix);
        Self { zero, matrix, admm, limit, busy: 0, fresh: 0, iterations: [0; LANES] }
    }

    /// Puts a frame in an idle lane, and gives that lane.
    fn admit(&mut self, values: impl Iterator<Item = f32> + Clone) -> usize {
        let lane = self.busy.trailing_ones() as usize;
        self.admm.load(lane, values);
        self.iterations[lane] = 0;
        self.busy |= 1 << lane;
        self.fresh |= 1 << lane;
        lane
    }

    /// Runs one iteration, and gives the frames that it finished, each with its lane.
    fn iterate(&mut self) -> Vec<(usize, Decoded)> {
        let (admm, busy, fresh) = (&mut self.admm, self.busy, std::mem::take(&mut self.fresh));
        let (converged, certified) = self.zero.vectorize(
            #[inline(always)]
            || (admm.iterate(fresh), admm.certified(busy)),
        );
        let mut finished = Vec::new();
        for lane in lanes_of(busy) {
            self.iterations[lane] += 1;
            if (converged | certified) >> lane & 1 == 1 || self.iterations[lane] == self.limit {
                finished.push((lane, self.result(lane, certified >> lane & 1 == 1)));
                self.busy &= !(1 << lane);
            }
        }
        finished
    }

    fn result(&self, lane: usize, is_certified: bool) -> Decoded {
        let bits = || self.admm.bits.iter().map(|bit| -> f64 { bit.elements()[lane].into() });
        let word = bits().map(|bit| bit < 0.0).collect();
        let decoded = if is_certified {
            Decoded::new(word, true)
        } else {
            let is_codeword = self.matrix.is_codeword(&word);
            let fractional = bits().map(|bit| bit.abs() < INTEGRAL).collect();
            Decoded::new(word, is_codeword).with_undecided(&fractional)
        };
        decoded.with_iterations(self.iterations[lane]).with_counters([is_certified.into()])
    }
}
