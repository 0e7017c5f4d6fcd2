//! How noisy a channel is, in the numbers of a row.

use std::fmt;

use tanner_core::{Decibels, Probability};

use crate::Error;
use crate::numbers::{round, show};

/// How far apart, in decibels, two ratios can come by being rounded to two decimals.
const ROUNDING_OF_RATIOS: f64 = 0.0101;

/// A Gaussian channel has one or both ratios, and a channel of symbols one or both chances.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct NoiseLevel {
    pub(crate) ebn0_db: Option<f64>,
    pub(crate) esn0_db: Option<f64>,
    pub(crate) p: Option<f64>,
    pub(crate) erasure: Option<f64>,
}

impl NoiseLevel {
    /// The columns of [`Self::cells`].
    pub(crate) const COLUMNS: [&str; 4] = ["ebn0_db", "esn0_db", "p", "erasure"];

    pub(crate) fn cells(self) -> [Option<f64>; 4] {
        [self.ebn0_db, self.esn0_db, self.p, self.erasure]
    }

    /// Refuses a value out of its range, and keeps 9 digits of the others.
    pub(super) fn checked(self) -> Result<Self, Error> {
        let ratio = |db: Option<f64>| db.map(|db| Decibels::new(db).map(|_| round(db, 9)));
        let chance = |p: Option<f64>| p.map(|p| Probability::new(p).map(|_| round(p, 9)));
        Ok(Self {
            ebn0_db: ratio(self.ebn0_db).transpose()?,
            esn0_db: ratio(self.esn0_db).transpose()?,
            p: chance(self.p).transpose()?,
            erasure: chance(self.erasure).transpose()?,
        })
    }

    /// Works out the other ratio, for symbols that each carry `bits` of the message.
    pub(super) fn with_both_ratios(self, bits: f64) -> Result<Self, Error> {
        let times = |db, factor| Decibels::new(db)?.times(factor).map(|db| round(db.get(), 6));
        Ok(match (self.ebn0_db, self.esn0_db) {
            (Some(ebn0), _) => Self { esn0_db: Some(times(ebn0, bits)?), ..self },
            (None, Some(esn0)) => Self { ebn0_db: times(esn0, 1.0 / bits).ok(), ..self },
            (None, None) => self,
        })
    }

    /// Whether one ratio is exactly what the other gives.
    pub(super) fn ratios_agree(self, bits: f64) -> bool {
        [Self { esn0_db: None, ..self }, Self { ebn0_db: None, ..self }]
            .into_iter()
            .any(|typed| typed.with_both_ratios(bits).is_ok_and(|level| level == self))
    }

    /// The Es/N0 that Eb/N0 means, if no rounding of that gives the one here.
    pub(super) fn contradicted_esn0(self, bits: f64) -> Option<f64> {
        let meant = self.ebn0_db? + 10.0 * libm::log10(bits);
        ((meant - self.esn0_db?).abs() > ROUNDING_OF_RATIOS).then_some(meant)
    }

    /// Es/N0, p and the erasure probability, which fix the noise. One that is absent counts as 0.
    pub(super) fn deciding_values(self) -> [f64; 3] {
        [self.esn0_db, self.p, self.erasure].map(|value| value.unwrap_or(0.0))
    }

    /// Rises with the noise, in an order that agrees with [`Self::is_no_worse_than`].
    pub(crate) fn noisiness(self) -> f64 {
        let [esn0, p, erasure] = self.deciding_values();
        p + erasure - esn0
    }

    pub(super) fn is_no_worse_than(self, other: Self) -> bool {
        let ([esn0, p, erasure], [other_esn0, other_p, other_erasure]) =
            (self.deciding_values(), other.deciding_values());
        // Once most bits arrive inverted, more inversions make a channel better again.
        let mostly_right = 2.0 * other_p + other_erasure <= 1.0;
        mostly_right && esn0 >= other_esn0 && p <= other_p && erasure <= other_erasure
    }
}

impl fmt::Display for NoiseLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The ratio that was typed is the one with fewer digits.
        let ratio = [("Eb", self.ebn0_db), ("Es", self.esn0_db)]
            .into_iter()
            .filter_map(|(energy, db)| Some(format!("{energy}/N0 = {} dB", show(db?))))
            .min_by_key(String::len);
        let chances = [("p", self.p), ("erasure", self.erasure)]
            .into_iter()
            .filter_map(|(name, chance)| Some(format!("{name} = {}", show(chance?))));
        f.pad(&ratio.into_iter().chain(chances).collect::<Vec<_>>().join(", "))
    }
}
