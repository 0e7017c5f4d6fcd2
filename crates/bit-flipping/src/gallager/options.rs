use std::fmt;

use tanner_core::Error;

/// When a bit overturns its received value, and when it withholds a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GallagerRule {
    /// Gallager A: a bit sends the opposite of its received value only if all its other checks say
    /// so. The decision is the majority of its checks, and the received value breaks a tie.
    A,
    /// Gallager B: [`GallagerRule::E`] on a channel without erasures.
    B,
    /// Gallager E: each iteration takes its margin from [`Evolution`](super::Evolution), for messages
    /// and decisions alike.
    #[default]
    E,
    /// Gallager E in which a bit sends 0 unless its vote is that of the iteration before. This is
    /// proposal 1 of Ishibashi and others.
    StableBits,
    /// Gallager E in which a received bit ignores a check whose message has just changed. This is
    /// their proposal 2.
    StableChecks,
    /// Richardson and Urbanke's algorithm E: a bit sends sign(w·y + s), with w = 2 at first and then
    /// 1. The decision is the sign of y plus all messages, or y on a tie.
    AlgorithmE,
}

/// What a rule asks of the bits of one degree in one iteration. No margin exceeds the degree plus 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Vote {
    /// By how many the other checks that disagree must outnumber those that agree, to invert a message.
    pub(super) message: i32,
    /// The same for the decision, over all checks.
    pub(super) decision: i32,
    /// Whether a received bit sends 0 when its checks fall just one short.
    pub(super) abstains: bool,
}

impl GallagerRule {
    /// The margin of an iteration, counted from 1, unless density evolution chooses it.
    pub(super) fn fixed_margin(self, iteration: u32) -> Option<u32> {
        match self {
            // Gallager A goes by the degree alone.
            Self::A => Some(1),
            Self::AlgorithmE => Some(if iteration == 1 { 3 } else { 2 }),
            _ => None,
        }
    }

    pub(super) fn has_evolving_margins(self) -> bool {
        self.fixed_margin(1).is_none()
    }

    pub(super) fn vote(self, degree: usize, margin: u32) -> Vote {
        let degree = degree as u32;
        let (message, decision) = match self {
            Self::A => (degree.max(2) - 1, 1),
            Self::AlgorithmE => (margin, 2),
            _ => (margin, margin),
        };
        let reachable = |margin: u32| margin.min(degree + 1) as i32;
        let abstains = self == Self::AlgorithmE;
        Vote { message: reachable(message), decision: reachable(decision), abstains }
    }

    /// Whether messages are ±1 for as long as no bit is erased.
    pub(super) fn is_two_valued(self) -> bool {
        matches!(self, Self::A | Self::B | Self::E)
    }

    /// Refuses a source of erasures if the rule is defined without them.
    pub(super) fn allow_erasures(self, source: &str) -> Result<(), Error> {
        match self {
            Self::A | Self::B => Err(Error::Unsuitable(format!(
                "{self} cannot use {source}; gallager-e and algorithm-e can"
            ))),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for GallagerRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::A => "Gallager A",
            Self::B => "Gallager B",
            Self::E => "Gallager E",
            Self::StableBits => "Gallager E with stable bit messages",
            Self::StableChecks => "Gallager E with stable check messages",
            Self::AlgorithmE => "algorithm E",
        })
    }
}

/// The settings of a [`Gallager`](super::Gallager) decoder. The default is Gallager E with 50 iterations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GallagerOptions {
    pub(super) rule: GallagerRule,
    pub(super) iterations: u32,
    pub(super) min_margin: u32,
    pub(super) count_updates: bool,
}

impl Default for GallagerOptions {
    fn default() -> Self {
        Self { rule: GallagerRule::E, iterations: 50, min_margin: 1, count_updates: false }
    }
}

impl GallagerOptions {
    /// Chooses the rule.
    #[must_use]
    pub fn rule(self, rule: GallagerRule) -> Self {
        Self { rule, ..self }
    }

    /// Limits the iterations on a frame. With none, the result is the hard decision.
    #[must_use]
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// Raises every margin that density evolution chooses to at least this. The default is 1.
    ///
    /// A margin of 1 assumes that nearly all errors are gone, and ruins a frame that lags. A least
    /// margin of 2 prevents that, but leaves a floor of failures with a few wrong bits.
    #[must_use]
    pub fn min_margin(self, min_margin: u32) -> Self {
        Self { min_margin, ..self }
    }

    /// Keeps the counter `message_updates`: how many times a bit's message to a check takes a new
    /// value. It is off by default, as it slows the decoder.
    #[must_use]
    pub fn count_updates(self, count_updates: bool) -> Self {
        Self { count_updates, ..self }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let allowed = match self.min_margin {
            0 => "at least 1".to_string(),
            2.. if !self.rule.has_evolving_margins() => format!("1 for {}", self.rule),
            _ => return Ok(()),
        };
        Err(Error::out_of_range("the least margin", self.min_margin, allowed))
    }
}
