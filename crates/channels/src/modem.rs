//! A constellation in full, and the way that it is demapped.

use std::fmt;
use std::str::FromStr;

use tanner_core::Error;

use crate::{Modulation, rings};

/// The largest ratio of two rings.
const WIDEST: f64 = 100.0;

/// How a received symbol becomes an LLR for each of its bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Demapper {
    /// `exact`: the likelihoods of all the points are summed.
    #[default]
    Exact,
    /// `max-log`: the likeliest point with a 0 is held against the likeliest with a 1.
    MaxLog,
}

impl fmt::Display for Demapper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["exact", "max-log"][*self as usize])
    }
}

impl FromStr for Demapper {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = |known: &Self| known.to_string().eq_ignore_ascii_case(name);
        let found = [Self::Exact, Self::MaxLog].into_iter().find(named);
        found.ok_or_else(|| Error::out_of_range("the demapper", name, "exact or max-log"))
    }
}

/// A modulation with its demapper and, for APSK, the radii of its rings.
///
/// ```
/// use tanner_channels::{Demapper, Modem, Modulation};
///
/// let modem = Modem::new(Modulation::Apsk32).with_rings(&[2.53, 4.3])?;
/// let name = "32-apsk:rings=2.53+4.3:demapper=max-log";
/// assert_eq!(modem.with_demapper(Demapper::MaxLog), name.parse()?);
/// # Ok::<(), tanner_channels::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Modem {
    modulation: Modulation,
    rings: Vec<f64>,
    demapper: Demapper,
}

impl Modem {
    /// The modulation with exact demapping. APSK has the rings that DVB-S2 gives it at rate 3/4.
    pub fn new(modulation: Modulation) -> Self {
        let rings = rings::default_ratios(modulation).to_vec();
        Self { modulation, rings, demapper: Demapper::Exact }
    }

    /// Sets the radius of each outer ring over that of the innermost: one ratio for 16-APSK, two for
    /// 32-APSK, and none otherwise. They must rise from above 1 to at most 100.
    pub fn with_rings(self, ratios: &[f64]) -> Result<Self, Error> {
        let rises = [1.0].iter().chain(ratios).is_sorted_by(|a, b| a < b);
        if ratios.len() != self.rings.len() || !rises || ratios.iter().any(|&ratio| ratio > WIDEST)
        {
            let allowed = match self.rings.len() {
                0 => "left out".into(),
                count => format!("{count} in number, and rise from above 1 to at most {WIDEST}"),
            };
            let name = format!("the ring ratios of {}", self.modulation);
            return Err(Error::out_of_range(&name, spell(ratios), allowed));
        }
        Ok(Self { rings: ratios.to_vec(), ..self })
    }

    /// Sets the demapper. For BPSK and QPSK max-log is exact, and so is not told apart from it.
    #[must_use]
    pub fn with_demapper(self, demapper: Demapper) -> Self {
        if self.modulation.bits_per_symbol() <= 2 { self } else { Self { demapper, ..self } }
    }

    /// The modulation.
    pub fn modulation(&self) -> Modulation {
        self.modulation
    }

    /// The demapper.
    pub fn demapper(&self) -> Demapper {
        self.demapper
    }

    /// The points that are demapped together, indexed by their bits with the first bit lowest: those
    /// of one axis, or all those of a constellation of rings.
    pub(crate) fn points(&self) -> Vec<[f64; 2]> {
        if self.modulation.has_rings() {
            return rings::points(self.modulation, &self.rings);
        }
        self.modulation.amplitudes().into_iter().map(|amplitude| [amplitude, 0.0]).collect()
    }
}

impl From<Modulation> for Modem {
    fn from(modulation: Modulation) -> Self {
        Self::new(modulation)
    }
}

fn spell(ratios: &[f64]) -> String {
    ratios.iter().map(f64::to_string).collect::<Vec<_>>().join("+")
}

/// The modulation, then `:rings=` for APSK, and `:demapper=` unless it is exact.
impl fmt::Display for Modem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut name = self.modulation.to_string();
        if !self.rings.is_empty() {
            name += &format!(":rings={}", spell(&self.rings));
        }
        if self.demapper != Demapper::Exact {
            name += &format!(":demapper={}", self.demapper);
        }
        f.pad(&name)
    }
}

impl FromStr for Modem {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let mut parts = name.split(':');
        let modem = Self::new(parts.next().unwrap_or_default().parse()?);
        parts.try_fold(modem, |modem, part| {
            let unknown = || {
                let allowed = "rings=RATIO, rings=RATIO+RATIO or demapper=NAME";
                Error::out_of_range("a modulation's key", part, allowed)
            };
            match part.split_once('=') {
                Some(("demapper", demapper)) => Ok(modem.with_demapper(demapper.parse()?)),
                Some(("rings", ratios)) => {
                    let ratios: Result<Vec<_>, _> = ratios.split('+').map(str::parse).collect();
                    modem.with_rings(&ratios.map_err(|_| unknown())?)
                }
                _ => Err(unknown()),
            }
        })
    }
}
