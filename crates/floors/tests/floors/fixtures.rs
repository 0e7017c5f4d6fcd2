//! Decoders of repetition codes, whose error rates have closed forms.

use tanner_core::batch::{Batch, LANES, Outcomes};
use tanner_core::{Decoded, Decoder, Error, Key, Received};
use tanner_floors::sim::{Code, Matrix, Point};
use tanner_floors::{Estimate, Floor};

/// `blocks` repetition codes of this length, side by side.
pub(crate) fn repetitions(blocks: usize, length: usize) -> Code {
    let links = (1..blocks * length).filter(|j| j % length != 0).map(|j| [j - 1, j]);
    Code::new(Matrix::from_rows(blocks * length, links).unwrap())
}

pub(crate) fn q(x: f64) -> f64 {
    libm::erfc(x / std::f64::consts::SQRT_2) / 2.0
}

/// The point at which the noise has this deviation, and the deviation after the point is rounded.
pub(crate) fn gaussian(sigma: f64) -> (Point, f64) {
    let esn0 = (-10.0 * (2.0 * sigma * sigma).log10() * 1e3).round() / 1e3;
    (Point::esn0(esn0).unwrap(), (0.5 / 10f64.powf(esn0 / 10.0)).sqrt())
}

/// Decides each block by a rule, from the sum of its values and the frame's key.
#[derive(Clone)]
pub(crate) struct BySum {
    pub(crate) length: usize,
    pub(crate) is_one: fn(f32, Key) -> bool,
}

impl BySum {
    /// Maximum likelihood, or on the BSC a majority vote.
    pub(crate) fn sign(length: usize) -> Self {
        Self { length, is_one: |sum, _| sum < 0.0 }
    }
}

impl Decoder for BySum {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let blocks = received.values().chunks(self.length);
        let bits = blocks
            .flat_map(|block| vec![(self.is_one)(block.iter().sum(), received.key()); self.length]);
        Ok(Decoded::new(bits.collect(), true))
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        for index in 0..batch.tiles() {
            let (tile, outcome) = (batch.tile(index)?, outcomes.tile_mut(index));
            let keys: [Key; LANES] = std::array::from_fn(|lane| tile.key(lane));
            outcome.mark_codewords(u64::MAX);
            for (rows, ones) in
                tile.rows().chunks(self.length).zip(outcome.ones_mut().chunks_mut(self.length))
            {
                let sums = rows.iter().fold([0.0; LANES], |sums, row| {
                    std::array::from_fn(|lane| sums[lane] + row[lane])
                });
                ones.fill(
                    (0..LANES)
                        .map(|lane| u64::from((self.is_one)(sums[lane], keys[lane])) << lane)
                        .sum(),
                );
            }
        }
        Ok(())
    }
}

pub(crate) fn floor<'a>(code: &Code, decoder: BySum, point: &Point) -> Floor<'a> {
    Floor::new("repetitions", code).decoder("by sum", decoder).points([point.clone()])
}

pub(crate) fn estimate(floor: Floor<'_>) -> Estimate {
    floor.run().unwrap()[0].estimate()
}
