//! The lines that a curve is held against.

use std::collections::HashSet;

use tanner_channels::{Decibels, Demapper, Fading, Modem, Probability, capacity};
use tanner_sim::{Axis as Sweep, Setup};

use crate::{Error, Metric, Plot, Series};

/// A grey line beside the curves. There is one for each channel and rate among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reference {
    /// The error rate of the k message bits, sent with no code. An erased bit is an error.
    Uncoded,
    /// The noise past which no code of this rate can work, with this modulation.
    ShannonLimit,
}

/// A curve's channel, without the value that is swept.
#[derive(PartialEq)]
enum Link {
    Gaussian { modem: Modem, fading: Fading, block: usize, per_bit: bool },
    Flips { erasure: f64 },
    Erasures { p: f64 },
}

impl Link {
    fn of(setup: &Setup, sweep: Sweep) -> Result<Self, Error> {
        let point = &setup.point;
        match (point.channel(), point.modem().zip(point.fading()), sweep) {
            (_, Some((modem, (fading, block))), Sweep::Ebn0 | Sweep::Esn0) => {
                let (modem, per_bit) = (modem.with_demapper(Demapper::Exact), sweep == Sweep::Ebn0);
                Ok(Self::Gaussian { modem, fading, block: block.get(), per_bit })
            }
            ("bsc" | "bsec", _, Sweep::P) => {
                Ok(Self::Flips { erasure: point.erasure().unwrap_or(0.0) })
            }
            ("bec" | "bsec", _, Sweep::Erasure) => {
                Ok(Self::Erasures { p: point.p().unwrap_or(0.0) })
            }
            (name, ..) => {
                Err(Error::Unsuitable(format!("the channel {name:?} has no reference lines")))
            }
        }
    }

    fn name(&self) -> String {
        match *self {
            Self::Gaussian { ref modem, fading: Fading::None, .. } => modem.to_string(),
            Self::Gaussian { ref modem, fading, .. } => format!("{modem} {fading}"),
            Self::Flips { erasure } => format!("erasure={erasure}"),
            Self::Erasures { p } => format!("p={p}"),
        }
    }

    fn uncoded_ber(&self, x: f64) -> Option<f64> {
        match *self {
            Self::Gaussian { ref modem, fading, per_bit, .. } => {
                let bits = if per_bit { modem.modulation().bits_per_symbol() } else { 1 };
                let esn0 = Decibels::new(x).and_then(|db| db.times(bits as f64)).ok()?;
                Some(modem.uncoded_ber(fading, esn0).get())
            }
            Self::Flips { erasure: other } | Self::Erasures { p: other } => {
                Some(x + other).filter(|&sum| x >= 0.0 && sum <= 1.0)
            }
        }
    }

    /// Bits that share a symbol's noise or gain do not fail independently.
    fn has_independent_bits(&self) -> bool {
        let Self::Gaussian { ref modem, fading, block, .. } = *self else { return true };
        block == 1
            && modem.modulation().bits_per_symbol() <= if fading == Fading::None { 2 } else { 1 }
    }

    fn shannon_limit(&self, rate: f64) -> Result<f64, Error> {
        match *self {
            Self::Gaussian { block: 2.., .. } => Err(Error::Unsuitable(
                "block fading has no Shannon limit, since a frame meets only a few gains".into(),
            )),
            Self::Gaussian { ref modem, fading, per_bit, .. } => {
                let bits =
                    if per_bit { rate * modem.modulation().bits_per_symbol() as f64 } else { 1.0 };
                Ok(modem.esn0_limit(fading, rate)?.times(1.0 / bits)?.get())
            }
            Self::Flips { erasure } => {
                Ok(capacity::flip_limit(rate, Probability::new(erasure)?)?.get())
            }
            Self::Erasures { p } => Ok(capacity::erasure_limit(rate, Probability::new(p)?)?.get()),
        }
    }
}

pub(crate) fn add(
    mut plot: Plot,
    references: &[Reference],
    setups: &[&Setup],
    sweep: Sweep,
    metric: Metric,
) -> Result<Plot, Error> {
    if references.is_empty() {
        return Ok(plot);
    }
    let links = setups.iter().map(|setup| Link::of(setup, sweep)).collect::<Result<Vec<_>, _>>()?;
    let differ = links.iter().any(|link| *link != links[0]);
    let named = |name: &str, link: &Link| {
        if differ { format!("{name}, {}", link.name()) } else { name.into() }
    };
    let mut drawn = HashSet::new();

    // The limits come first, as they may widen the axis that the uncoded curves must span.
    for (setup, link) in
        setups.iter().zip(&links).filter(|_| references.contains(&Reference::ShannonLimit))
    {
        let rate = setup.rate;
        let name = named(&format!("Shannon limit, rate {}", (rate * 1e4).round() / 1e4), link);
        if drawn.insert(name.clone()) {
            plot = plot.series(Series::vertical(name, link.shannon_limit(rate)?));
        }
    }
    let xs: Vec<_> = plot.x_scale().samples(200).collect();
    for (setup, link) in
        setups.iter().zip(&links).filter(|_| references.contains(&Reference::Uncoded))
    {
        let (name, bits) = match metric {
            Metric::Ber | Metric::InfoBer => ("uncoded".into(), 1),
            Metric::Fer | Metric::InfoFer => {
                let rough = if link.has_independent_bits() { "" } else { " (approximate)" };
                (format!("uncoded, {} bits{rough}", setup.k), setup.k)
            }
            Metric::MeanIterations | Metric::HarqThroughput => {
                return Err(Error::Unsuitable("the uncoded curve needs an error rate".into()));
            }
        };
        let any_error = |ber: f64| -libm::expm1(bits as f64 * libm::log1p(-ber));
        let points = xs.iter().filter_map(|&x| Some((x, any_error(link.uncoded_ber(x)?))));
        if drawn.insert(named(&name, link)) {
            plot = plot.series(Series::reference(named(&name, link), points));
        }
    }
    Ok(plot)
}
