//! A mixture of Gaussians, each shifted towards one error event.

use tanner_core::batch::{LANES, Row};
use tanner_core::{SimdLevel, Stream};

use super::search::Event;
use crate::frames::{BATCH, Frames, vectorised};

/// The share of the frames that is spread evenly over the components.
const EVEN_SHARE: f64 = 0.1;

/// The mean of a component, as the bits on which it is not 0.
pub(crate) type Shift = Vec<(u32, f32)>;

pub(crate) struct Mixture {
    pub(crate) shifts: Vec<Shift>,
    /// The chance of each component.
    shares: Vec<f64>,
}

impl Mixture {
    /// A component for each event, nearest first. With no events it is the channel itself.
    pub(crate) fn new(events: &[Event], sigma: f64) -> Self {
        let Some(nearest) = events.first().map(Event::squared_distance) else {
            return Self { shifts: vec![Shift::new()], shares: vec![1.0] };
        };
        let shift =
            |event: &Event| event.bits.iter().map(|&bit| (bit, -event.impulse as f32)).collect();
        let rate =
            |event: &Event| libm::exp((nearest - event.squared_distance()) / (2.0 * sigma * sigma));
        let mut mixture = Self { shifts: events.iter().map(shift).collect(), shares: Vec::new() };
        mixture.set_shares(&events.iter().map(rate).collect::<Vec<_>>());
        mixture
    }

    /// Gives each component a chance in proportion to the root of the rate that it accounts for.
    pub(crate) fn set_shares(&mut self, rates: &[f64]) {
        let (sum, even) =
            (rates.iter().map(|rate| rate.sqrt()).sum::<f64>(), 1.0 / rates.len() as f64);
        let share = |rate: &f64| if sum > 0.0 { rate.sqrt() / sum } else { even };
        self.shares =
            rates.iter().map(|rate| (1.0 - EVEN_SHARE) * share(rate) + EVEN_SHARE * even).collect();
    }

    /// The components of `count` frames, in order, by systematic sampling.
    pub(crate) fn components(&self, count: usize, random: &mut Stream) -> Vec<usize> {
        let (mut components, mut owed) = (Vec::new(), random.uniform());
        for (component, share) in self.shares.iter().enumerate() {
            owed += share * count as f64;
            components.extend(std::iter::repeat_n(component, owed as usize));
            owed = owed.fract();
        }
        components
    }

    /// Makes `frames` one frame from each of at most [`BATCH`] components.
    pub(crate) fn draw(
        &self,
        components: &[usize],
        sigma: f64,
        frames: &mut Frames,
        random: &mut Stream,
    ) {
        debug_assert!(components.len() <= BATCH);
        frames.draw(components.len(), sigma, random);
        for (frame, &component) in components.iter().enumerate() {
            self.shifts[component]
                .iter()
                .for_each(|&(bit, mean)| *frames.at(frame, bit as usize) += mean);
        }
    }

    /// Each frame's density on the channel over its density in the mixture:
    /// 1 / Σ α exp((μ·x - |μ|²/2) / σ²), over the components' chances α and means μ.
    pub(crate) fn weights(&self, frames: &Frames, sigma: f64, simd: SimdLevel) -> Vec<f64> {
        let precision = (1.0 / (sigma * sigma)) as f32;
        let offset = |(shift, share): (&Shift, &f64)| {
            libm::log(*share) as f32
                - precision * shift.iter().map(|(_, mean)| mean * mean).sum::<f32>() / 2.0
        };
        let offsets: Vec<_> = self.shifts.iter().zip(&self.shares).map(offset).collect();
        let (mut exponents, mut weights) = (vec![[0.0; LANES]; offsets.len()], Vec::new());
        for tile in frames.tiles() {
            let (mut greatest, mut sums): (Row, Row) = ([f32::MIN; LANES], [0.0; LANES]);
            vectorised!(simd, {
                for ((stored, shift), &offset) in
                    exponents.iter_mut().zip(&self.shifts).zip(&offsets)
                {
                    let mut exponent = [offset; LANES];
                    for &(bit, mean) in shift {
                        let (row, factor) = (&tile[bit as usize], mean * precision);
                        for lane in 0..LANES {
                            exponent[lane] += factor * row[lane];
                        }
                    }
                    for lane in 0..LANES {
                        greatest[lane] = if exponent[lane] > greatest[lane] {
                            exponent[lane]
                        } else {
                            greatest[lane]
                        };
                    }
                    *stored = exponent;
                }
                for exponent in &exponents {
                    for lane in 0..LANES {
                        sums[lane] += exp_of_negative(exponent[lane] - greatest[lane]);
                    }
                }
            });
            weights.extend(
                (0..LANES)
                    .map(|lane| libm::exp(-f64::from(greatest[lane])) / f64::from(sums[lane])),
            );
        }
        weights.truncate(frames.len());
        weights
    }
}

/// exp(x) for x ≤ 0, to within 1e-5, as the 64th power of a Taylor series. Unlike a call to a
/// library it is vectorised.
#[inline(always)]
fn exp_of_negative(x: f32) -> f32 {
    let t = if x > -32.0 { x } else { -32.0 } / 64.0;
    let mut power = 1.0 + t * (1.0 + t * (0.5 + t * (1.0 / 6.0 + t * (1.0 / 24.0))));
    for _ in 0..6 {
        power *= power;
    }
    power
}

#[test]
fn the_vectorised_exponential_is_within_its_stated_error() {
    for x in (0..1000).map(|step| step as f32 * -0.05) {
        assert!((exp_of_negative(x) - x.exp()).abs() < 1e-5, "{x}");
    }
}
