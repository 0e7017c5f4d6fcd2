use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;

use tanner_channels::Bsec;
use tanner_core::{Decibels, Key, Probability};

use crate::numbers::{round, show};
use crate::{Channel, Demapper, Error, Fading, Modem, Modulation, parse_sweep};

/// How the name of a channel with block fading starts. The symbols in a block follow.
const BLOCK_FADING: &str = "rayleigh:block=";

/// A channel at one level of noise.
///
/// Values are kept to 9 significant digits, which a spreadsheet preserves. An Es/N0 that is worked
/// out from Eb/N0 is rounded to 6, so that a row's `esn0_db` is exactly what was simulated.
#[derive(Clone)]
pub struct Point {
    pub(crate) channel: String,
    /// Empty for a channel of symbols.
    pub(crate) modulation: String,
    /// Eb/N0, Es/N0, p and erasure.
    pub(crate) values: [Option<f64>; 4],
    pub(crate) own: Option<Arc<dyn Channel>>,
}

/// All that tells one point from another: its channel, its modulation, and the bits of its values.
pub(crate) type PointIdentity = (String, String, [Option<u64>; 4]);

/// How far apart, in decibels, two ratios can come by being rounded to two decimals.
const ROUNDING_OF_RATIOS: f64 = 0.0101;

impl Point {
    /// The columns of `values`.
    pub(crate) const COLUMNS: [&str; 4] = ["ebn0_db", "esn0_db", "p", "erasure"];

    pub(crate) fn new(
        channel: &str,
        modulation: &str,
        values: [Option<f64>; 4],
    ) -> Result<Self, Error> {
        values[..2].iter().flatten().try_for_each(|&db| Decibels::new(db).map(drop))?;
        values[2..].iter().flatten().try_for_each(|&p| Probability::new(p).map(drop))?;
        let values = values.map(|value| value.map(|value| round(value, 9)));
        Ok(Self { channel: channel.into(), modulation: modulation.into(), values, own: None })
    }

    /// BPSK in Gaussian noise at this Eb/N0 in decibels. The rate is k over the bits sent.
    pub fn ebn0(decibels: f64) -> Result<Self, Error> {
        Self::new("awgn", "bpsk", [Some(decibels), None, None, None])
    }

    /// BPSK in Gaussian noise at this Es/N0 in decibels.
    pub fn esn0(decibels: f64) -> Result<Self, Error> {
        Self::new("awgn", "bpsk", [None, Some(decibels), None, None])
    }

    /// The binary symmetric channel.
    pub fn bsc(p: f64) -> Result<Self, Error> {
        Self::new("bsc", "", [None, None, Some(p), None])
    }

    /// The binary erasure channel.
    pub fn bec(erasure: f64) -> Result<Self, Error> {
        Self::new("bec", "", [None, None, None, Some(erasure)])
    }

    /// The channel that inverts a bit with probability `p`, and erases it with probability `erasure`.
    pub fn bsec(p: f64, erasure: f64) -> Result<Self, Error> {
        let point = Self::new("bsec", "", [None, None, Some(p), Some(erasure)])?;
        point.model().map(|_| point)
    }

    /// A point for each value of a [sweep](parse_sweep), as in `Point::sweep("1:0.5:3", Point::ebn0)`.
    pub fn sweep(
        text: &str,
        point: impl FnMut(f64) -> Result<Self, Error>,
    ) -> Result<Vec<Self>, Error> {
        parse_sweep(text)?.into_iter().map(point).collect()
    }

    /// Sends symbols of `modulation` through `fading`. Refuses a point that is not in decibels.
    pub fn modulated(self, modulation: Modulation, fading: Fading) -> Result<Self, Error> {
        self.with_modem(&modulation.into(), fading, NonZeroUsize::MIN)
    }

    /// As [`Self::modulated`], with a modem's rings and demapper. A gain of `fading` lasts for `block`
    /// symbols, or to the end of a transmission.
    pub fn with_modem(
        self,
        modem: &Modem,
        fading: Fading,
        block: NonZeroUsize,
    ) -> Result<Self, Error> {
        if self.modulation.is_empty() || self.own.is_some() {
            return Err(Error::unsuitable(format!(
                "modulation and fading need Gaussian noise, given as Eb/N0 or Es/N0, not {}",
                self.channel
            )));
        }
        let channel = match (fading, block.get()) {
            (Fading::None, 1) => "awgn".into(),
            (Fading::None, _) => return Err(Error::unsuitable("a block length needs fading")),
            (_, 1) => fading.to_string(),
            _ => format!("{BLOCK_FADING}{block}"),
        };
        Ok(Self { channel, modulation: modem.to_string(), ..self })
    }

    /// Puts a channel of your own in place of the library's, as in
    /// `Point::bsc(p)?.with_channel("z", ZChannel(p))`.
    ///
    /// The point's values then only label the row and seed the noise. Resuming tells channels apart
    /// by `name`, so it should spell out any further parameter.
    #[must_use]
    pub fn with_channel(self, name: &str, channel: impl Channel + 'static) -> Self {
        Self { channel: name.trim().into(), own: Some(Arc::new(channel)), ..self }
    }

    /// `awgn`, `rayleigh`, `rayleigh:block=N`, `bsc`, `bec`, `bsec`, or the name of a channel of your own.
    pub fn channel(&self) -> &str {
        &self.channel
    }

    /// The modulation, for a point in decibels.
    pub fn modulation(&self) -> Option<Modulation> {
        self.modem().as_ref().map(Modem::modulation)
    }

    /// The modulation with its rings and demapper, for a point in decibels.
    pub fn modem(&self) -> Option<Modem> {
        self.modulation.parse().ok()
    }

    /// For the library's Gaussian channels, the fading and the symbols for which a gain lasts.
    pub fn fading(&self) -> Option<(Fading, NonZeroUsize)> {
        match &*self.channel {
            "awgn" => Some((Fading::None, NonZeroUsize::MIN)),
            "rayleigh" => Some((Fading::Rayleigh, NonZeroUsize::MIN)),
            name => Some((Fading::Rayleigh, name.strip_prefix(BLOCK_FADING)?.parse().ok()?)),
        }
    }

    /// Eb/N0. The point of a [`Row`](crate::Row) has both ratios, whichever was given.
    pub fn ebn0_db(&self) -> Option<f64> {
        self.values[0]
    }

    /// Es/N0.
    pub fn esn0_db(&self) -> Option<f64> {
        self.values[1]
    }

    /// The chance that a bit is inverted.
    pub fn p(&self) -> Option<f64> {
        self.values[2]
    }

    /// The chance that a bit is erased.
    pub fn erasure(&self) -> Option<f64> {
        self.values[3]
    }

    /// This point with both of its ratios, for a code of this rate.
    pub(crate) fn at_rate(&self, rate: f64) -> Result<Self, Error> {
        if self.own.is_some()
            && (self.fading().is_some() || ["", "bsc", "bec", "bsec"].contains(&&*self.channel))
        {
            let allowed = "one that no channel of the library has";
            return Err(Error::out_of_range(
                "a channel's name",
                format!("{:?}", self.channel),
                allowed,
            ));
        }
        let bits = rate * self.modulation().map_or(1, Modulation::bits_per_symbol) as f64;
        let times = |db, factor| Decibels::new(db)?.times(factor).map(|db| round(db.get(), 6));
        let mut point = self.clone();
        match self.values {
            [Some(ebn0), ..] => point.values[1] = Some(times(ebn0, bits)?),
            [None, Some(esn0), ..] => point.values[0] = times(esn0, 1.0 / bits).ok(),
            _ => {}
        }
        Ok(point)
    }

    /// Whether one of the two ratios was worked out from the other at this rate. It is not so once
    /// another program has rounded them.
    pub(crate) fn suits_rate(&self, rate: f64) -> bool {
        let gives_the_other = |missing: usize| {
            let mut typed = self.clone();
            typed.values[missing] = None;
            typed.at_rate(rate).is_ok_and(|point| point.values == self.values)
        };
        gives_the_other(1) || gives_the_other(0)
    }

    /// The Es/N0 that Eb/N0 means at this rate, if the point has one that no rounding of it gives.
    pub(crate) fn contradicted_esn0(&self, rate: f64) -> Option<f64> {
        let bits = rate * self.modulation()?.bits_per_symbol() as f64;
        let meant = self.ebn0_db()? + 10.0 * libm::log10(bits);
        ((meant - self.esn0_db()?).abs() > ROUNDING_OF_RATIOS).then_some(meant)
    }

    /// Where a point has an Es/N0, that decides, and Eb/N0 is only a label.
    pub(crate) fn identity(&self) -> PointIdentity {
        let mut values = self.values.map(|value| value.map(f64::to_bits));
        values[0] = values[0].filter(|_| self.esn0_db().is_none());
        (self.channel.clone(), self.modulation.clone(), values)
    }

    /// Whether this is `other`, but for an Es/N0 that has lost digits.
    pub(crate) fn is_rounded_from(&self, other: &Self) -> bool {
        let mut restored = self.clone();
        restored.values[1] = other.values[1];
        self.ebn0_db().is_some()
            && self != other
            && restored.values == other.values
            && restored == *other
    }

    #[doc(hidden)]
    pub fn model(&self) -> Result<Arc<dyn Channel>, Error> {
        let chance = |p: Option<f64>| Probability::new(p.unwrap_or(0.0));
        match (&self.own, &*self.channel, self.fading().zip(self.esn0_db())) {
            (Some(own), ..) => Ok(own.clone()),
            (_, "bsc" | "bec" | "bsec", _) => {
                Ok(Arc::new(Bsec::new(chance(self.p())?, chance(self.erasure())?)?))
            }
            (.., Some(((fading, block), esn0))) => Ok(self
                .modulation
                .parse::<Modem>()?
                .channel(fading, block, Decibels::new(esn0)?)
                .into()),
            (_, name, _) => Err(Error::unsuitable(format!(
                "the channel {name:?} is not one of the library's; Point::with_channel supplies it"
            ))),
        }
    }

    /// The root of this point's randomness. A probability of 0 is as good as none, and every
    /// demapper meets the same noise.
    pub(crate) fn key(&self, seed: u64) -> Key {
        let family = if matches!(&*self.channel, "bsc" | "bec") { "bsec" } else { &self.channel };
        let exact = self.modem().map(|modem| modem.with_demapper(Demapper::Exact).to_string());
        let key =
            Key::new(seed).with_text(family).with_text(exact.as_ref().unwrap_or(&self.modulation));
        self.values[1..].iter().fold(key, |key, value| key.with(value.unwrap_or(0.0).to_bits()))
    }

    /// Rises with the noise, in an order that agrees with [`Self::is_better_than`].
    pub(crate) fn noisiness(&self) -> f64 {
        let [_, esn0, p, erasure] = self.values.map(|value| value.unwrap_or(0.0));
        p + erasure - esn0
    }

    /// Whether this is the same channel with less noise.
    pub(crate) fn is_better_than(&self, other: &Self) -> bool {
        let [ours, theirs] =
            [self, other].map(|point| point.values.map(|value| value.unwrap_or(0.0)));
        // Once most bits arrive inverted, more inversions make a channel better again.
        let mostly_right = 2.0 * theirs[2] + theirs[3] <= 1.0;
        (&self.channel, &self.modulation) == (&other.channel, &other.modulation)
            && self != other
            && mostly_right
            && ours[1] >= theirs[1]
            && ours[2] <= theirs[2]
            && ours[3] <= theirs[3]
    }
}

/// Where both points have an Es/N0, that decides, and Eb/N0 is only a label.
impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

/// In words, such as `Eb/N0 = 2 dB` or `p = 0.02, erasure = 0.1`.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [ebn0, esn0, p, erasure] = self.values.map(|value| value.map(show));
        // The ratio that was typed is the one with fewer digits.
        let ratio = [("Eb", ebn0), ("Es", esn0)]
            .into_iter()
            .filter_map(|(energy, db)| Some(format!("{energy}/N0 = {} dB", db?)))
            .min_by_key(String::len);
        let parts =
            [ratio, p.map(|p| format!("p = {p}")), erasure.map(|e| format!("erasure = {e}"))];
        let names = [&self.channel, &self.modulation]
            .into_iter()
            .filter(|name| !["", "awgn", "bpsk", "bsc", "bec", "bsec"].contains(&name.as_str()));
        f.pad(&parts.into_iter().flatten().chain(names.cloned()).collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Point({self})")
    }
}
