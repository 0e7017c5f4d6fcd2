//! The worst channel that a decoder can cope with on ever longer codes, from density evolution.
//!
//! ```
//! use tanner::codes::Ensemble;
//! use tanner::threshold::{self, Family};
//!
//! let found = threshold::find(&"peeling".parse()?, &Ensemble::regular(3, 6)?, Family::Bec)?;
//! assert_eq!((found.threshold(), found.limit()), (0.42944, 0.5));
//! # Ok::<(), tanner::Error>(())
//! ```

use tanner_bit_flipping::density::flip_threshold as gallager_threshold;
use tanner_channels::capacity;
use tanner_codes::{Code, Ensemble};
use tanner_core::{Error as CoreError, Probability, Sigma};
use tanner_message_passing::density;

use crate::decoders::gallager_options;
use crate::{DecoderName, Error};

/// Channels that grow worse with one parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Family {
    /// The binary erasure channel, by its erasure probability.
    Bec,
    /// The binary symmetric channel, by its flip probability.
    Bsc,
    /// The same, beside this probability of erasure.
    Bsec(Probability),
    /// BPSK in Gaussian noise, by sigma. A Gallager decoder takes hard decisions.
    Awgn,
}

impl Family {
    fn erasure(self) -> Probability {
        if let Self::Bsec(erasure) = self { erasure } else { Probability::ZERO }
    }
}

/// A threshold beside the Shannon limit. Every value is rounded to six significant digits, of which
/// about four are sure for sum-product on a noisy channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    family: Family,
    threshold: f64,
    limit: f64,
    rate: f64,
    capacity: f64,
}

impl Threshold {
    /// The largest value of the [parameter](Self::parameter) at which decoding succeeds.
    pub fn threshold(&self) -> f64 {
        rounded(self.threshold)
    }

    /// The channel's parameter: `erasure`, `p` or `sigma`.
    pub fn parameter(&self) -> &'static str {
        match self.family {
            Family::Bec => "erasure",
            Family::Bsc | Family::Bsec(_) => "p",
            Family::Awgn => "sigma",
        }
    }

    /// The ensemble's design rate, 1 - m/n.
    pub fn rate(&self) -> f64 {
        rounded(self.rate)
    }

    /// The largest value of the parameter at which any code of this rate can work.
    pub fn limit(&self) -> f64 {
        rounded(self.limit)
    }

    /// The limit minus the threshold.
    pub fn gap(&self) -> f64 {
        rounded(self.limit - self.threshold)
    }

    /// The channel's capacity at the threshold, in bits for each bit sent.
    pub fn capacity(&self) -> f64 {
        rounded(self.capacity)
    }

    /// In Gaussian noise, the threshold as Eb/N0 in decibels.
    pub fn ebn0_db(&self) -> Option<f64> {
        self.decibels(0.5 / (self.rate * self.threshold * self.threshold))
    }

    /// In Gaussian noise, the gap to the limit in decibels.
    pub fn gap_db(&self) -> Option<f64> {
        self.decibels((self.limit / self.threshold).powi(2))
    }

    fn decibels(&self, ratio: f64) -> Option<f64> {
        (self.family == Family::Awgn).then(|| rounded(10.0 * ratio.log10()))
    }
}

fn rounded(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}

/// The ensemble that has a code's degrees.
///
/// A single bit of degree 1, such as ends the parity chain of DVB-S2, is left out: it would be no part
/// of an infinite code. Refuses a punctured or shortened code, which degrees alone do not describe.
pub fn ensemble_of(code: &Code) -> Result<Ensemble, Error> {
    if !code.puncturing().sends_all() {
        return Err(Error::unsuitable(
            "density evolution over degrees has no analysis of a punctured or shortened code",
        ));
    }
    let ensemble = Ensemble::from_matrix(code.matrix())?;
    let lone_bits = code.matrix().columns().filter(|column| column.len() == 1).count();
    match ensemble.lambda() {
        [(1, lone), others @ ..] if lone_bits == 1 && !others.is_empty() => {
            let lambda =
                others.iter().map(|&(degree, share)| (degree, (share / (1.0 - lone)).min(1.0)));
            Ok(Ensemble::new(lambda, ensemble.rho().iter().copied())?)
        }
        _ => Ok(ensemble),
    }
}

/// The threshold of a decoder on an ensemble. Keys that only change the speed, or limit the
/// iterations, play no part.
///
/// Peeling has an analysis on the BEC; `gallager-a` and `gallager-b` on the BSC and in Gaussian noise;
/// `gallager-e`, `algorithm-e` and `sum-product` on every [`Family`]. Refuses any other pair, bits of
/// degree 1, and a design rate that is not above 0.
pub fn find(
    decoder: &DecoderName,
    ensemble: &Ensemble,
    family: Family,
) -> Result<Threshold, Error> {
    let rate = ensemble.design_rate();
    if rate < 1e-9 {
        return Err(
            CoreError::out_of_range("the design rate 1 - m/n", rounded(rate), "above 0").into()
        );
    }
    if ensemble.lambda()[0].0 == 1 {
        return Err(Error::unsuitable(
            "bits of degree 1 only ever repeat the channel, so no decoder has a threshold on these degrees",
        ));
    }
    let name = decoder.entry().name();
    let threshold =
        evolve(decoder, ensemble, family).map_err(|cause| Error::Decoder { name, cause })?;
    let (limit, capacity) = match family {
        Family::Bec => (1.0 - rate, 1.0 - threshold),
        Family::Awgn => {
            (capacity::sigma_limit(rate)?.get(), capacity::awgn(Sigma::new(threshold)?))
        }
        Family::Bsc | Family::Bsec(_) => (
            capacity::flip_limit(rate, family.erasure())?.get(),
            capacity::bsec(Probability::new(threshold)?, family.erasure()),
        ),
    };
    Ok(Threshold { family, threshold, limit, rate, capacity })
}

fn evolve(decoder: &DecoderName, ensemble: &Ensemble, family: Family) -> Result<f64, CoreError> {
    let peeling = || Ok(density::erasure_threshold(ensemble).get());
    if let Some(options) = gallager_options(&decoder.values)? {
        let flip = |erasure| gallager_threshold(ensemble, options, erasure);
        return match family {
            // With no wrong bit about, every rule that takes erasures at all peels them.
            Family::Bec => flip(Probability::new(1.0)?).and_then(|_| peeling()),
            Family::Awgn => sigma_with_crossover(flip(Probability::ZERO)?),
            _ => Ok(flip(family.erasure())?.get()),
        };
    }
    match (decoder.entry().name(), family) {
        ("peeling" | "sum-product", Family::Bec) => peeling(),
        ("sum-product", Family::Awgn) => Ok(density::sigma_threshold(ensemble)?.get()),
        ("sum-product", _) => Ok(density::flip_threshold(ensemble, family.erasure())?.get()),
        ("peeling", _) => Err(CoreError::Unsuitable(
            "it only fills erasures, so it has no analysis on this channel; use bec".into(),
        )),
        _ => Err(CoreError::Unsuitable(
            "this decoder has no analysis by density evolution; peeling, gallager-a, gallager-b, \
             gallager-e, algorithm-e and sum-product have"
                .into(),
        )),
    }
}

/// The sigma at which a hard decision is wrong with this probability.
fn sigma_with_crossover(flip: Probability) -> Result<f64, CoreError> {
    if flip == Probability::ZERO {
        return Err(CoreError::Unsuitable(
            "errors do not vanish on this ensemble however weak the noise is".into(),
        ));
    }
    let (mut low, mut high) = (0.0, 1e6);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if Sigma::new(middle)?.crossover() < flip { &mut low } else { &mut high }) = middle;
    }
    Ok(low)
}

#[cfg(test)]
mod tests {
    use tanner_codes::Matrix;
    use tanner_core::Puncturing;

    use super::*;

    fn three_six(decoder: &str, family: Family) -> Result<Threshold, Error> {
        find(&decoder.parse()?, &Ensemble::regular(3, 6)?, family)
    }

    #[test]
    fn the_three_six_ensemble_is_within_a_decibel_of_capacity() {
        let found = three_six("sum-product", Family::Awgn).unwrap();
        assert!((found.limit() - 0.9787).abs() < 1e-4, "{found:?}");
        assert!((found.ebn0_db().unwrap() - 1.1015).abs() < 3e-3, "{found:?}");
        assert!((found.gap_db().unwrap() - (1.1015 - 0.187)).abs() < 3e-3, "{found:?}");
        assert!(found.capacity() > found.rate() && found.gap() > 0.0);
    }

    #[test]
    fn hard_decisions_turn_gaussian_noise_into_a_symmetric_channel() {
        let [sigma, flip] = [Family::Awgn, Family::Bsc]
            .map(|family| three_six("gallager-a", family).unwrap().threshold());
        assert!((Sigma::new(sigma).unwrap().crossover().get() - flip).abs() < 1e-6);
    }

    #[test]
    fn every_decoder_that_takes_erasures_has_the_threshold_of_peeling() {
        for decoder in ["peeling", "sum-product", "gallager-e", "algorithm-e"] {
            assert_eq!(three_six(decoder, Family::Bec).unwrap().threshold(), 0.42944);
        }
    }

    #[test]
    fn a_pair_without_an_analysis_is_refused_with_the_cause() {
        for (decoder, family, cause) in [
            ("peeling", Family::Bsc, "only fills erasures"),
            ("gallager-a", Family::Bec, "cannot use a channel with erasures"),
            ("gallager-e:stable=bits", Family::Bec, "no density evolution"),
            ("min-sum", Family::Awgn, "no analysis"),
        ] {
            let message = three_six(decoder, family).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn only_a_lone_bit_of_degree_one_is_overlooked() {
        let code = |ends: &[[usize; 1]]| {
            let columns =
                std::iter::repeat_n([0, 1].as_slice(), 4).chain(ends.iter().map(|end| &end[..]));
            Code::new(Matrix::from_columns(2, columns.map(<[_]>::to_vec)).unwrap())
        };
        assert_eq!(ensemble_of(&code(&[[0]])).unwrap().lambda(), [(2, 1.0)]);
        let with_two = ensemble_of(&code(&[[0], [1]])).unwrap();
        let refusal = find(&"peeling".parse().unwrap(), &with_two, Family::Bec).unwrap_err();
        assert!(refusal.to_string().contains("degree 1"));
        let punctured = code(&[]).with_puncturing(Puncturing::new(4, &[0], &[]).unwrap()).unwrap();
        assert!(ensemble_of(&punctured).unwrap_err().to_string().contains("punctured"));
    }
}
