//! A channel at one level of noise.

mod channel_name;
mod noise_level;

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;

use channel_name::{ChannelName, Kind};
pub(crate) use noise_level::NoiseLevel;
use tanner_channels::Bsec;
use tanner_core::{Decibels, Key, Probability};

use crate::{Channel, Demapper, Error, Fading, Modem, Modulation, parse_sweep};

/// A channel at one level of noise.
///
/// Values are kept to 9 significant digits, which a spreadsheet preserves. An Es/N0 that is worked
/// out from Eb/N0 is rounded to 6, so that a row's `esn0_db` is exactly what was simulated.
#[derive(Clone)]
pub struct Point {
    channel: ChannelName,
    /// A channel of symbols has none.
    modem: Option<Modem>,
    pub(crate) level: NoiseLevel,
    own: Option<OwnChannel>,
}

/// A channel of the user's.
#[derive(Clone)]
struct OwnChannel {
    model: Arc<dyn Channel>,
    /// The channel whose name keys its messages and noise.
    streams_of: ChannelName,
}

/// All that tells one point from another, as the key of a map.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct PointIdentity {
    channel: ChannelName,
    modem: String,
    level: [Option<u64>; 4],
}

impl Point {
    pub(crate) fn new(
        channel: &str,
        modem: Option<Modem>,
        level: NoiseLevel,
    ) -> Result<Self, Error> {
        Ok(Self { channel: ChannelName::new(channel), modem, level: level.checked()?, own: None })
    }

    /// BPSK in Gaussian noise at this Eb/N0 in decibels. The rate is k over the bits sent.
    pub fn ebn0(decibels: f64) -> Result<Self, Error> {
        let level = NoiseLevel { ebn0_db: Some(decibels), ..NoiseLevel::default() };
        Self::new("awgn", Some(Modulation::Bpsk.into()), level)
    }

    /// BPSK in Gaussian noise at this Es/N0 in decibels.
    pub fn esn0(decibels: f64) -> Result<Self, Error> {
        let level = NoiseLevel { esn0_db: Some(decibels), ..NoiseLevel::default() };
        Self::new("awgn", Some(Modulation::Bpsk.into()), level)
    }

    /// The binary symmetric channel.
    pub fn bsc(p: f64) -> Result<Self, Error> {
        Self::new("bsc", None, NoiseLevel { p: Some(p), ..NoiseLevel::default() })
    }

    /// The binary erasure channel.
    pub fn bec(erasure: f64) -> Result<Self, Error> {
        Self::new("bec", None, NoiseLevel { erasure: Some(erasure), ..NoiseLevel::default() })
    }

    /// The channel that inverts a bit with probability `p`, and erases it with probability `erasure`.
    pub fn bsec(p: f64, erasure: f64) -> Result<Self, Error> {
        let level = NoiseLevel { p: Some(p), erasure: Some(erasure), ..NoiseLevel::default() };
        let point = Self::new("bsec", None, level)?;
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
        if self.modem.is_none() || self.own.is_some() {
            return Err(Error::unsuitable(format!(
                "modulation and fading need Gaussian noise, given as Eb/N0 or Es/N0, not {}",
                self.channel()
            )));
        }
        Ok(Self {
            channel: ChannelName::gaussian(fading, block)?,
            modem: Some(modem.clone()),
            ..self
        })
    }

    /// Puts a channel of your own in place of the library's, as in
    /// `Point::bsc(p)?.with_channel("z", ZChannel(p))`.
    ///
    /// The point's values then only label the row and seed the noise. Resuming tells channels apart
    /// by `name`, so it should spell out any further parameter.
    #[must_use]
    pub fn with_channel(self, name: &str, channel: impl Channel + 'static) -> Self {
        Self { channel: ChannelName::new(name.trim()), ..self }
            .with_channel_on_same_noise(name, channel)
    }

    /// As [`Self::with_channel`], but the messages and the random streams stay those of this point.
    #[doc(hidden)]
    #[must_use]
    pub fn with_channel_on_same_noise(self, name: &str, channel: impl Channel + 'static) -> Self {
        let own = OwnChannel { model: Arc::new(channel), streams_of: self.channel };
        Self { channel: ChannelName::new(name.trim()), own: Some(own), ..self }
    }

    /// `awgn`, `rayleigh`, `rayleigh:block=N`, `bsc`, `bec`, `bsec`, or the name of a channel of your own.
    pub fn channel(&self) -> &str {
        self.channel.as_str()
    }

    /// The modulation, for a point in decibels.
    pub fn modulation(&self) -> Option<Modulation> {
        self.modem.as_ref().map(Modem::modulation)
    }

    /// The modulation with its rings and demapper, for a point in decibels.
    pub fn modem(&self) -> Option<Modem> {
        self.modem.clone()
    }

    /// For the library's Gaussian channels, the fading and the symbols for which a gain lasts.
    pub fn fading(&self) -> Option<(Fading, NonZeroUsize)> {
        match self.channel.kind() {
            Kind::Gaussian(fading, block) => Some((fading, block)),
            Kind::Symbols | Kind::Other => None,
        }
    }

    /// Eb/N0. The point of a [`Row`](crate::Row) has both ratios, whichever was given.
    pub fn ebn0_db(&self) -> Option<f64> {
        self.level.ebn0_db
    }

    /// Es/N0.
    pub fn esn0_db(&self) -> Option<f64> {
        self.level.esn0_db
    }

    /// The chance that a bit is inverted.
    pub fn p(&self) -> Option<f64> {
        self.level.p
    }

    /// The chance that a bit is erased.
    pub fn erasure(&self) -> Option<f64> {
        self.level.erasure
    }

    /// The cell of the column `modulation`, which is empty for a channel of symbols.
    pub(crate) fn modem_name(&self) -> String {
        self.modem.as_ref().map(Modem::to_string).unwrap_or_default()
    }

    pub(crate) fn has_own_channel(&self) -> bool {
        self.own.is_some()
    }

    /// The message bits in a symbol, for a code of this rate.
    fn bits_per_symbol(&self, rate: f64) -> f64 {
        rate * self.modulation().map_or(1, Modulation::bits_per_symbol) as f64
    }

    /// This point with both of its ratios, for a code of this rate.
    #[doc(hidden)]
    pub fn at_rate(&self, rate: f64) -> Result<Self, Error> {
        if self.own.is_some() && (self.channel.kind() != Kind::Other || self.channel().is_empty()) {
            let (name, allowed) = (self.channel(), "one that no channel of the library has");
            return Err(Error::out_of_range("a channel's name", format!("{name:?}"), allowed));
        }
        Ok(Self { level: self.level.with_both_ratios(self.bits_per_symbol(rate))?, ..self.clone() })
    }

    /// Whether one of the two ratios was worked out from the other at this rate. It is not so once
    /// another program has rounded them.
    pub(crate) fn suits_rate(&self, rate: f64) -> bool {
        self.level.ratios_agree(self.bits_per_symbol(rate))
    }

    /// The Es/N0 that Eb/N0 means at this rate, if the point has one that no rounding of it gives.
    pub(crate) fn contradicted_esn0(&self, rate: f64) -> Option<f64> {
        self.modem.as_ref().and(self.level.contradicted_esn0(self.bits_per_symbol(rate)))
    }

    /// Where a point has an Es/N0, that decides, and Eb/N0 is only a label.
    pub(crate) fn identity(&self) -> PointIdentity {
        let ebn0_db = self.ebn0_db().filter(|_| self.esn0_db().is_none());
        let level = NoiseLevel { ebn0_db, ..self.level }.cells().map(|cell| cell.map(f64::to_bits));
        PointIdentity { channel: self.channel.clone(), modem: self.modem_name(), level }
    }

    fn has_channel_of(&self, other: &Self) -> bool {
        (&self.channel, &self.modem) == (&other.channel, &other.modem)
    }

    /// Whether this is `other`, but for an Es/N0 that has lost digits.
    pub(crate) fn is_rounded_from(&self, other: &Self) -> bool {
        let restored = NoiseLevel { esn0_db: other.esn0_db(), ..self.level };
        self.ebn0_db().is_some()
            && self != other
            && self.has_channel_of(other)
            && restored == other.level
    }

    /// Whether this is the same channel with less noise.
    pub(crate) fn is_better_than(&self, other: &Self) -> bool {
        self.has_channel_of(other) && self != other && self.level.is_no_worse_than(other.level)
    }

    #[doc(hidden)]
    pub fn model(&self) -> Result<Arc<dyn Channel>, Error> {
        let chance = |p: Option<f64>| Probability::new(p.unwrap_or(0.0));
        match (&self.own, self.channel.kind(), self.modem.as_ref().zip(self.esn0_db())) {
            (Some(own), ..) => Ok(own.model.clone()),
            (None, Kind::Symbols, _) => {
                Ok(Arc::new(Bsec::new(chance(self.p())?, chance(self.erasure())?)?))
            }
            (None, Kind::Gaussian(fading, block), Some((modem, esn0))) => {
                Ok(modem.channel(fading, block, Decibels::new(esn0)?).into())
            }
            _ => Err(Error::unsuitable(format!(
                "the channel {:?} is not one of the library's; Point::with_channel supplies it",
                self.channel()
            ))),
        }
    }

    /// The root of this point's randomness. A probability of 0 is as good as none, and every
    /// demapper meets the same noise.
    pub(crate) fn key(&self, seed: u64) -> Key {
        let channel = self.own.as_ref().map_or(&self.channel, |own| &own.streams_of);
        let exact = self.modem().map(|modem| modem.with_demapper(Demapper::Exact).to_string());
        let key = Key::new(seed).with_text(channel.family()).with_text(&exact.unwrap_or_default());
        self.level.deciding_values().iter().fold(key, |key, value| key.with(value.to_bits()))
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
        let mut parts = vec![self.level.to_string()];
        parts.extend((!self.channel.goes_without_saying()).then(|| self.channel().into()));
        let modem = self.modem.as_ref().filter(|modem| modem.modulation() != Modulation::Bpsk);
        parts.extend(modem.map(Modem::to_string));
        f.pad(&parts.join(", "))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Point({self})")
    }
}
