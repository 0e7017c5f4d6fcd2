//! From the values along each axis to the points of a run.

use std::num::NonZeroUsize;

use tanner_core::Error as CoreError;
use tanner_sim::{Axis, Demapper, Error, Fading, Modem, Point};

/// Two sweeps that cross can ask for far more than either may alone.
const MOST_POINTS: usize = 10_000;

/// A channel at several levels of noise.
///
/// ```
/// use tanner::{Sweeps, sim::Axis};
///
/// let sweeps = Sweeps::default().along(Axis::P, [0.01, 0.02]).along(Axis::Erasure, [0.1]);
/// assert_eq!(sweeps.points(None)?[1].to_string(), "p = 0.02, erasure = 0.1");
/// # Ok::<(), tanner::sim::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Sweeps {
    sweeps: Vec<(Axis, Vec<f64>)>,
    rings: Vec<f64>,
    demapper: Demapper,
    fading: Fading,
    block: Option<NonZeroUsize>,
}

impl Sweeps {
    /// Adds a sweep. Only those of p and of erasure go together, and then every pair is a point.
    pub fn along(mut self, axis: Axis, values: impl Into<Vec<f64>>) -> Self {
        self.sweeps.push((axis, values.into()));
        self
    }

    /// Sets the [rings](Modem::with_rings) of APSK. An empty list leaves the modem's own.
    pub fn rings(self, ratios: &[f64]) -> Self {
        Self { rings: ratios.into(), ..self }
    }

    /// Says how symbols become LLRs.
    pub fn demapper(self, demapper: Demapper) -> Self {
        Self { demapper, ..self }
    }

    /// Sets the fading, each gain of which lasts for `block` symbols.
    pub fn fading(self, fading: Fading, block: NonZeroUsize) -> Self {
        Self { fading, block: Some(block), ..self }
    }

    /// The points, sent with `modem` or else BPSK. On a channel of symbols the modem plays no part, and
    /// rings, a demapper or fading are refused.
    pub fn points(&self, modem: Option<Modem>) -> Result<Vec<Point>, Error> {
        let refuse = |why: &str| Err(CoreError::Unsuitable(why.into()).into());
        let modem = modem.unwrap_or_default().with_demapper(self.demapper);
        let modem = if self.rings.is_empty() { modem } else { modem.with_rings(&self.rings)? };
        let block = self.block.unwrap_or(NonZeroUsize::MIN);
        let modulated = |point: Point| point.with_modem(&modem, self.fading, block);
        let is_bare = (self.demapper, self.fading) == Default::default()
            && self.rings.is_empty()
            && block.get() == 1;
        match &self.sweeps[..] {
            [(Axis::Ebn0, all)] => all.iter().map(|&db| modulated(Point::ebn0(db)?)).collect(),
            [(Axis::Esn0, all)] => all.iter().map(|&db| modulated(Point::esn0(db)?)).collect(),
            [(Axis::P | Axis::Erasure, _), ..] if !is_bare => {
                refuse("rings, a demapper and fading need Gaussian noise, given as ebn0 or esn0")
            }
            [(Axis::P, all)] => all.iter().map(|&p| Point::bsc(p)).collect(),
            [(Axis::Erasure, all)] => all.iter().map(|&erasure| Point::bec(erasure)).collect(),
            [(Axis::P, flips), (Axis::Erasure, erasures)]
            | [(Axis::Erasure, erasures), (Axis::P, flips)] => {
                if flips.len().saturating_mul(erasures.len()) > MOST_POINTS {
                    return refuse(&format!("p and erasure may make {MOST_POINTS} pairs at most"));
                }
                let with = |&erasure| flips.iter().map(move |&p| Point::bsec(p, erasure));
                erasures.iter().flat_map(with).collect()
            }
            _ => refuse("a channel needs one of ebn0, esn0, p and erasure, or else p with erasure"),
        }
    }
}
