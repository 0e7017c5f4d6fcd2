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

mod found;
mod methods;

use tanner_codes::{Code, Ensemble};
use tanner_core::Error as CoreError;
use tanner_design::{Protograph, degrees};

use crate::{DecoderName, Error};
use found::rounded;
pub use found::{Family, Threshold};
use methods::{on_ensemble, on_protograph};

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
/// `gallager-e`, `algorithm-e`, `sum-product` and `min-sum` on every [`Family`]. Refuses any other
/// pair, bits of degree 1, and a design rate that is not above 0.
pub fn find(
    decoder: &DecoderName,
    ensemble: &Ensemble,
    family: Family,
) -> Result<Threshold, Error> {
    let rate = checked_rate(ensemble.design_rate())?;
    if ensemble.lambda()[0].0 == 1 {
        return Err(Error::unsuitable(
            "bits of degree 1 only ever repeat the channel, so no decoder has a threshold on these degrees",
        ));
    }
    named(decoder, on_ensemble(decoder, ensemble, family, rate))
}

/// The threshold of a decoder on ever larger liftings of a protograph.
///
/// Peeling has an analysis on the BEC, `sum-product` there and in Gaussian noise, and `min-sum` on
/// every [`Family`]. A protograph that is just a regular ensemble has all those of [`find`].
pub fn find_on_protograph(
    decoder: &DecoderName,
    base: &Protograph,
    family: Family,
) -> Result<Threshold, Error> {
    if let Some(ensemble) = base.regular_ensemble() {
        return find(decoder, &ensemble, family);
    }
    named(decoder, on_protograph(decoder, base, family, checked_rate(base.design_rate())?))
}

/// The threshold of [a code's degrees](ensemble_of), with a [warning](Threshold::warnings) that it
/// used nothing else. Where bits are punctured, shortened or of degree 1, degrees have no threshold,
/// and it is that of [the code's protograph](Protograph::of_code).
pub fn find_on_code(
    decoder: &DecoderName,
    code: &Code,
    family: Family,
) -> Result<Threshold, Error> {
    let degrees = ensemble_of(code);
    if !degrees.as_ref().is_ok_and(|degrees| degrees.lambda()[0].0 > 1)
        && let Some(base) = Protograph::of_code(code)
    {
        return find_on_protograph(decoder, &base, family);
    }
    let mut found = find(decoder, &degrees?, family)?;
    found.ignores_structure = true;
    Ok(found)
}

/// The degrees with the best threshold under sum-product, for a design rate and a largest bit degree.
/// Refuses a family other than the BEC and Gaussian noise.
pub fn optimise(rate: f64, max_dv: usize, family: Family) -> Result<(Ensemble, Threshold), Error> {
    let ensemble = match family {
        Family::Awgn => degrees::for_gaussian_noise(rate, max_dv)?,
        Family::Bec => degrees::for_erasures(rate, max_dv)?,
        _ => {
            return Err(CoreError::out_of_range("the channel", family.name(), "awgn or bec").into());
        }
    };
    let found = find(&"sum-product".parse()?, &ensemble, family)?;
    Ok((ensemble, found))
}

fn checked_rate(rate: f64) -> Result<f64, CoreError> {
    let refuse = |allowed| Err(CoreError::out_of_range("the design rate", rounded(rate), allowed));
    match rate {
        ..1e-9 => refuse("above 0"),
        1.0.. => refuse("below 1"),
        _ => Ok(rate),
    }
}

fn named(decoder: &DecoderName, found: Result<Threshold, CoreError>) -> Result<Threshold, Error> {
    found.map_err(|cause| Error::Decoder { name: decoder.entry().name(), cause })
}

#[cfg(test)]
mod tests {
    use tanner_codes::Matrix;
    use tanner_core::{Puncturing, Sigma};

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
            ("min-sum:precision=i8", Family::Awgn, "no analysis"),
            ("tabu", Family::Awgn, "no analysis"),
            ("min-sum+osd", Family::Awgn, "a cascade has no analysis"),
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
