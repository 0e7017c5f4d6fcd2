use tanner_channels::capacity;
use tanner_core::{Error, Probability, Sigma};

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
    /// The family of this [name](Self::name). Only `bsec` has a probability of erasure, and needs one.
    pub fn named(name: &str, erasure: Option<f64>) -> Result<Self, Error> {
        let family = [Self::Awgn, Self::Bsc, Self::Bec].into_iter().find(|it| it.name() == name);
        match (family, name, erasure) {
            (Some(family), _, None) => Ok(family),
            (_, "bsec", Some(erasure)) => Ok(Self::Bsec(Probability::new(erasure)?)),
            (Some(_), ..) | (_, "bsec", _) => Err(Error::Unsuitable(
                "the channel bsec needs a probability of erasure, and no other takes one".into(),
            )),
            _ => Err(Error::out_of_range("the channel", name, "one of awgn, bsc, bec, bsec")),
        }
    }

    /// `awgn`, `bsc`, `bec` or `bsec`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Awgn => "awgn",
            Self::Bsc => "bsc",
            Self::Bec => "bec",
            Self::Bsec(_) => "bsec",
        }
    }

    pub(super) fn erasure(self) -> Probability {
        if let Self::Bsec(erasure) = self { erasure } else { Probability::ZERO }
    }
}

/// A threshold beside the Shannon limit. Every value is rounded to six significant digits, of which
/// about five are sure on a protograph's erasure channel, and four for sum-product on a noisy channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    family: Family,
    threshold: f64,
    limit: f64,
    rate: f64,
    capacity: f64,
    method: &'static str,
    pub(super) is_floor: bool,
    pub(super) ignores_structure: bool,
}

impl Threshold {
    pub(super) fn new(
        family: Family,
        rate: f64,
        threshold: f64,
        method: &'static str,
    ) -> Result<Self, Error> {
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
        let (is_floor, ignores_structure) = (false, false);
        Ok(Self { family, threshold, limit, rate, capacity, method, is_floor, ignores_structure })
    }

    pub(crate) fn family(&self) -> Family {
        self.family
    }

    /// How it was found, in a few words.
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// What the number might be taken to mean, and does not.
    pub fn warnings(&self) -> Vec<&'static str> {
        let all = [
            (
                self.ignores_structure,
                "used only the degrees: this is the threshold of random codes that share them, and \
                 that of a quasi-cyclic or coupled code's protograph can differ",
            ),
            (
                self.is_floor,
                "an error floor sets this threshold; the waterfall is at a worse channel",
            ),
        ];
        all.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect()
    }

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

    /// The design rate: 1 - m/n if every bit is sent.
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

pub(super) fn rounded(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}
