//! Two-sided 95% intervals for rates of frames and of bits.

use libm::{exp, lgamma, log, log1p, pow};

const TAIL: f64 = 0.025;
/// The Gaussian quantile of `1 - TAIL`.
const Z: f64 = 1.959_963_984_540_054;

/// An estimated probability with its two-sided 95% interval.
///
/// With no events the value is 0, and only `high` says anything. With no trials the value is a NaN
/// and the interval is 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rate {
    /// Events over trials.
    pub value: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl Rate {
    const UNKNOWN: Self = Self { value: f64::NAN, low: 0.0, high: 1.0 };

    /// The rate of independent events, with the exact interval of Clopper and Pearson.
    pub fn binomial(events: u64, trials: u64) -> Self {
        if trials == 0 || events > trials {
            return Self::UNKNOWN;
        }
        let (hits, misses) = (events as f64, (trials - events) as f64);
        Self {
            value: hits / trials as f64,
            low: beta_quantile(false, hits, misses + 1.0),
            high: beta_quantile(true, hits + 1.0, misses),
        }
    }

    /// The rate of wrong bits, from the sum and the sum of squares of the wrong bits in each frame.
    ///
    /// Each end adds one imagined frame to the sample, gives the frames uniformly random weights,
    /// and takes a quantile of the beta distribution with that weighted mean's first two moments.
    /// If every failed frame is wholly wrong, this is Clopper and Pearson's interval.
    pub(crate) fn bursts(bits: usize, frames: u64, failed: u64, sum: u128, squares: u128) -> Self {
        if bits == 0 || frames == 0 {
            return Self::UNKNOWN;
        }
        let (bits, frames) = (bits as f64, frames as f64);
        let (sum, squares) = (sum as f64 / bits, squares as f64 / (bits * bits));
        let end = |upper: bool, imagined: f64| {
            let mean = (sum + imagined) / (frames + 1.0);
            let spread = (squares + imagined * imagined) / (frames + 1.0) - mean * mean;
            if spread <= 0.0 {
                return mean;
            }
            let trials = (mean * (1.0 - mean) / spread).max(1.0) * (frames + 2.0) - 1.0;
            beta_quantile(upper, mean * trials, (1.0 - mean) * trials)
        };
        // A few failures say little about how bad the next can be. So the frame that the upper end
        // imagines is wholly wrong at first, and shrinks to a typical burst as failures accumulate.
        let trust = failed as f64 / (failed as f64 + 20.0);
        let burst = if sum > 0.0 { pow(squares / sum, trust) } else { 1.0 };
        let value = sum / frames;
        Self { value, low: end(false, 0.0).min(value), high: end(true, burst).max(value) }
    }

    /// Whether the interval holds `rate`.
    pub fn contains(&self, rate: f64) -> bool {
        (self.low..=self.high).contains(&rate)
    }
}

/// The point that cuts off the upper or the lower `TAIL` of a beta distribution. It is our own, since
/// it must hold for 1e18 frames and give the same digits on every platform.
fn beta_quantile(upper: bool, a: f64, b: f64) -> f64 {
    if a > b {
        return 1.0 - beta_quantile(!upper, b, a);
    }
    if a <= 0.0 {
        return 0.0;
    }
    let total = a + b;
    let (mean, deviation) = (a / total, (a * b / (total + 1.0)).sqrt() / total);
    if a > 1e5 {
        // The Cornish-Fisher expansion, which is good to 7 digits here.
        let skew = 2.0 * (b - a) * (total + 1.0).sqrt() / ((total + 2.0) * (a * b).sqrt());
        return mean + deviation * (if upper { Z } else { -Z } + skew * (Z * Z - 1.0) / 6.0);
    }
    // No distribution has more than 2.5% past 6.25 deviations (Cantelli's inequality).
    let (mut below, mut above, level) = match upper {
        true => (0.0, (mean + 6.25 * deviation).min(1.0), 1.0 - TAIL),
        false => (0.0, mean, TAIL),
    };
    for _ in 0..48 {
        let middle = (below + above) / 2.0;
        *(if beta_cdf(middle, a, b) < level { &mut below } else { &mut above }) = middle;
    }
    (below + above) / 2.0
}

/// The regularised incomplete beta function for a ≤ b, by a series whose terms are all positive.
fn beta_cdf(x: f64, a: f64, b: f64) -> f64 {
    // ln Γ(a + b) - ln Γ(b). The plain difference has no digits left when b counts 1e13 frames.
    let rise = if b < 1e3 {
        lgamma(a + b) - lgamma(b)
    } else {
        (b - 0.5) * log1p(a / b) + a * (log(a + b) - 1.0) + (1.0 / (a + b) - 1.0 / b) / 12.0
    };
    let (mut term, mut sum) = (1.0, 1.0);
    for index in 0..100_000 {
        term *= x * (a + b + f64::from(index)) / (a + 1.0 + f64::from(index));
        sum += term;
        if term < sum * 1e-14 {
            break;
        }
    }
    exp(a * log(x) + b * log1p(-x) + rise - lgamma(a + 1.0) + log(sum))
}
