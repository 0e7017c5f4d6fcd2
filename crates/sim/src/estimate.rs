//! Rates that were worked out, and not counted.

use crate::{Code, CoreError, Decoder, Error, Point, Setup, Source, revision};

/// What a bound has for its code's id and its decoder.
const ANY: &str = "any";

/// A frame error rate that was estimated or calculated: a line of a file of estimates.
///
/// Estimates are drawn beside counted [rows](crate::Row), and are never added to them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// What the rate is of.
    pub setup: Setup,
    /// How it was found, such as `stratified`, or the name of a bound.
    pub method: String,
    /// The rate, unless the method has nothing to show yet.
    pub fer: Option<f64>,
    /// The ends of its 95% interval, if it has one.
    pub interval: Option<(f64, f64)>,
    /// Why it is not to be trusted, if it is not.
    pub doubt: Option<String>,
    /// The name and text of each further column: the method's own, and any that someone has added.
    pub details: Vec<(String, String)>,
}

impl Estimate {
    /// A trusted rate with no interval.
    pub fn new(setup: Setup, method: &str, fer: impl Into<Option<f64>>) -> Self {
        Self {
            setup,
            method: method.into(),
            fer: fer.into(),
            interval: None,
            doubt: None,
            details: Vec::new(),
        }
    }

    /// Whether it has an interval, and that holds `rate`.
    pub fn covers(&self, rate: f64) -> bool {
        self.interval.is_some_and(|(low, high)| (low..=high).contains(&rate))
    }

    /// The text of a further column.
    pub fn detail(&self, column: &str) -> Option<&str> {
        let found = self.details.iter().find(|detail| detail.0.eq_ignore_ascii_case(column));
        found.map(|detail| &*detail.1)
    }
}

impl Setup {
    /// The setup of an estimate for a decoder that is sent the zero word.
    #[doc(hidden)]
    pub fn of_estimate(
        code_name: &str,
        code: &Code,
        decoder_name: &str,
        decoder: &dyn Decoder,
        point: &Point,
        seed: u64,
    ) -> Result<Self, Error> {
        code.try_encoder().map_err(CoreError::from)?;
        let point = point.at_rate(code.rate())?;
        let channel = point.model()?;
        let revision = revision::of_row(decoder.revision(&channel.conditions()), &*channel)?;
        let (code_id, n, k, rate) = (code.id(), code.n(), code.k(), code.rate());
        Ok(Self {
            code: code_name.into(),
            code_id,
            n,
            k,
            rate,
            decoder: decoder_name.into(),
            point,
            source: Source::Zero,
            seed,
            revision,
        })
    }

    /// The setup of a bound for codes of `n` bits and `k` message bits. Its code's id and its decoder
    /// are `any`.
    #[doc(hidden)]
    pub fn of_bound(n: usize, k: usize, point: &Point) -> Result<Self, Error> {
        if !(1..=n).contains(&k) {
            return Err(Error::out_of_range("k", k, format!("from 1 to n = {n}")));
        }
        let (rate, code) = (k as f64 / n as f64, format!("any ({n}, {k}) code"));
        let (point, source) = (point.at_rate(rate)?, Source::Random);
        Ok(Self {
            code,
            code_id: ANY.into(),
            n,
            k,
            rate,
            decoder: ANY.into(),
            point,
            source,
            seed: 0,
            revision: 1,
        })
    }

    /// Whether this is the setup [of a bound](Self::of_bound).
    pub fn is_bound(&self) -> bool {
        self.code_id == ANY
    }
}
