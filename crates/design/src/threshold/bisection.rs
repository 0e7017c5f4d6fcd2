use tanner_codes::progress::Stage;

/// Below this, a threshold is 0.
const LEAST: f64 = 1e-9;

/// How decoding ends on one channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Success,
    Failure,
    /// The evolution is still moving at the limit on iterations, so the channel is at the threshold.
    Critical,
}

/// The threshold between a perfect channel at 0 and a useless one at `worst`, to within the fraction
/// `precision` of itself.
pub(super) fn bisect(worst: f64, precision: f64, mut decode: impl FnMut(f64) -> Outcome) -> f64 {
    let (mut low, mut high) = (0.0, worst);
    let mut stage = Stage::begin("finding the threshold", libm::log2(8.0 / precision) as usize);
    while high > LEAST {
        stage.reach(libm::log2(worst / (high - low)) as usize);
        let middle = (low + high) / 2.0;
        if high - low <= precision * high.min(worst - low) {
            return middle;
        }
        match decode(middle) {
            Outcome::Success => low = middle,
            Outcome::Failure => high = middle,
            Outcome::Critical => return middle,
        }
    }
    0.0
}

/// The sigma for which sigma / (1 + sigma) is `bounded`, a parameter that can be bisected.
pub(super) fn sigma(bounded: f64) -> f64 {
    bounded / (1.0 - bounded)
}
