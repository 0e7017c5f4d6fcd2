//! Numbers that must not be mixed up, checked where they are made.

use std::fmt;

use crate::Error;

macro_rules! unit {
    ($(#[$doc:meta])* $unit:ident, $name:literal, $range:expr, $allowed:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
        pub struct $unit(f64);

        impl $unit {
            #[doc = concat!("Refuses a value that is not ", $allowed, ".")]
            pub fn new(value: f64) -> Result<Self, Error> {
                if $range.contains(&value) {
                    // Adding zero turns -0 into 0, so that equal values print and hash alike.
                    Ok(Self(value + 0.0))
                } else {
                    Err(Error::out_of_range($name, value, $allowed))
                }
            }

            /// The bare number.
            pub fn get(self) -> f64 {
                self.0
            }
        }

        impl fmt::Display for $unit {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

unit!(
    /// A signal-to-noise ratio in decibels.
    Decibels, "a signal-to-noise ratio", -200.0..=200.0, "between -200 and 200 dB"
);
unit!(
    /// A probability.
    Probability, "a probability", 0.0..=1.0, "between 0 and 1"
);
unit!(
    /// The standard deviation of the noise on a signal of +1 or -1.
    Sigma, "sigma", 1e-15..=1e15, "between 1e-15 and 1e15"
);

impl Decibels {
    /// The ratio of powers, 10^(dB/10).
    pub fn ratio(self) -> f64 {
        libm::pow(10.0, self.0 / 10.0)
    }

    /// This ratio multiplied by `factor`: Es/N0 is Eb/N0 times the message bits in a symbol.
    pub fn times(self, factor: f64) -> Result<Self, Error> {
        if factor > 0.0 {
            Self::new(self.0 + 10.0 * libm::log10(factor))
        } else {
            Err(Error::out_of_range("the rate", factor, "above 0 for Eb/N0 to have a meaning"))
        }
    }
}

impl Probability {
    /// The probability of what never happens.
    pub const ZERO: Self = Self(0.0);
}

impl Sigma {
    /// The noise of BPSK at this Es/N0: sigma² = 1 / (2 Es/N0).
    pub fn from_esn0(esn0: Decibels) -> Self {
        Self((0.5 / esn0.ratio()).sqrt())
    }

    /// The noise of BPSK at this Eb/N0, where `rate` is the message bits over the bits sent.
    pub fn from_ebn0(ebn0: Decibels, rate: f64) -> Result<Self, Error> {
        ebn0.times(rate).map(Self::from_esn0)
    }

    /// The chance that the noise changes a sample's sign, Q(1 / sigma).
    pub fn crossover(self) -> Probability {
        Probability(libm::erfc(1.0 / (self.0 * std::f64::consts::SQRT_2)) / 2.0)
    }
}
