//! Which analysis each decoder gets on each channel.

use tanner_bit_flipping::density::flip_threshold as gallager_threshold;
use tanner_codes::Ensemble;
use tanner_core::{Error as CoreError, Probability, Sigma};
use tanner_design::Protograph;
use tanner_design::threshold::{
    self as protograph, ChannelFamily, MinSumEvolution, MinSumThreshold,
};
use tanner_message_passing::density;

use super::found::{Family, Threshold};
use crate::DecoderName;
use crate::decoders::gallager_options;

const EXACT: &str = "exact density evolution";
const QUANTISED: &str = "quantised density evolution";
const MIN_SUM: &str = "quantised density evolution, flooding, to a bit error rate of 1e-7";
const EXACT_ON_PROTOGRAPH: &str = "exact density evolution on the protograph";
const PEXIT: &str = "PEXIT, a Gaussian approximation on the protograph";
const MIN_SUM_ON_PROTOGRAPH: &str =
    "quantised density evolution on the protograph, flooding, to a bit error rate of 1e-7";

pub(super) fn on_ensemble(
    decoder: &DecoderName,
    ensemble: &Ensemble,
    family: Family,
    rate: f64,
) -> Result<Threshold, CoreError> {
    refuse_cascade(decoder)?;
    let peeling = || density::erasure_threshold(ensemble).get();
    if let Some(options) = gallager_options(&decoder.values)? {
        let flip = |erasure| gallager_threshold(ensemble, options, erasure);
        let threshold = match family {
            // With no wrong bit about, every rule that takes erasures at all peels them.
            Family::Bec => flip(Probability::new(1.0)?).map(|_| peeling())?,
            Family::Awgn => sigma_with_crossover(flip(Probability::ZERO)?)?,
            _ => flip(family.erasure())?.get(),
        };
        return Threshold::new(family, rate, threshold, EXACT);
    }
    let (threshold, method) = match (decoder.entry().name(), family) {
        ("min-sum", Family::Bec) => (peeling_min_sum(decoder).map(|()| peeling())?, EXACT),
        ("peeling" | "sum-product", Family::Bec) => (peeling(), EXACT),
        ("sum-product", Family::Awgn) => (density::sigma_threshold(ensemble)?.get(), QUANTISED),
        ("sum-product", _) => {
            (density::flip_threshold(ensemble, family.erasure())?.get(), QUANTISED)
        }
        ("min-sum", _) => {
            let found = min_sum(decoder)?.on_ensemble(ensemble, noise(family))?;
            return of_min_sum(found, family, rate, MIN_SUM);
        }
        ("peeling", _) => return Err(only_erasures()),
        _ => {
            return Err(CoreError::Unsuitable(
                "this decoder has no analysis by density evolution; peeling, gallager-a, \
                 gallager-b, gallager-e, algorithm-e, sum-product and min-sum have"
                    .into(),
            ));
        }
    };
    Threshold::new(family, rate, threshold, method)
}

pub(super) fn on_protograph(
    decoder: &DecoderName,
    base: &Protograph,
    family: Family,
    rate: f64,
) -> Result<Threshold, CoreError> {
    refuse_cascade(decoder)?;
    let peeling = || protograph::erasure(base).map(Probability::get);
    let (threshold, method) = match (decoder.entry().name(), family) {
        ("min-sum", Family::Bec) => {
            (peeling_min_sum(decoder).map(|()| peeling())??, EXACT_ON_PROTOGRAPH)
        }
        ("peeling" | "sum-product", Family::Bec) => (peeling()?, EXACT_ON_PROTOGRAPH),
        ("sum-product", Family::Awgn) => (protograph::pexit(base)?.get(), PEXIT),
        ("min-sum", _) => {
            let found = min_sum(decoder)?.on_protograph(base, noise(family))?;
            return of_min_sum(found, family, rate, MIN_SUM_ON_PROTOGRAPH);
        }
        ("peeling", _) => return Err(only_erasures()),
        _ => {
            return Err(CoreError::Unsuitable(
                "it has no analysis on a protograph and this channel; peeling has one on bec, \
                 sum-product on bec and awgn, and min-sum on every channel"
                    .into(),
            ));
        }
    };
    Threshold::new(family, rate, threshold, method)
}

fn refuse_cascade(decoder: &DecoderName) -> Result<(), CoreError> {
    match decoder.is_cascade() {
        true => Err(CoreError::Unsuitable("a cascade has no analysis; name one decoder".into())),
        false => Ok(()),
    }
}

fn only_erasures() -> CoreError {
    CoreError::Unsuitable(
        "it only fills erasures, so it has no analysis on this channel; use bec".into(),
    )
}

fn min_sum(decoder: &DecoderName) -> Result<MinSumEvolution, CoreError> {
    if decoder.value("precision") == Some("i8") || decoder.value("bits") != Some("all") {
        return Err(CoreError::Unsuitable(
            "narrow messages have no analysis; leave out precision=i8 and bits".into(),
        ));
    }
    Ok(MinSumEvolution::new(decoder.values.get("scale")?, decoder.values.get("offset")?)?)
}

/// Passes if min-sum just peels erasures. An offset would wear the channel's finite LLRs down to 0.
fn peeling_min_sum(decoder: &DecoderName) -> Result<(), CoreError> {
    min_sum(decoder)?;
    if decoder.values.get::<f64>("offset")? > 0.0 {
        return Err(CoreError::Unsuitable("an offset has no analysis on bec".into()));
    }
    Ok(())
}

fn noise(family: Family) -> ChannelFamily {
    if family == Family::Awgn {
        ChannelFamily::Gaussian
    } else {
        ChannelFamily::Flips(family.erasure())
    }
}

fn of_min_sum(
    found: MinSumThreshold,
    family: Family,
    rate: f64,
    method: &'static str,
) -> Result<Threshold, CoreError> {
    let mut threshold = Threshold::new(family, rate, found.threshold, method)?;
    threshold.is_floor = found.is_floor;
    Ok(threshold)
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
