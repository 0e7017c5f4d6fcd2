//! The name of a channel, and what the library takes it to mean.

use std::num::NonZeroUsize;

use crate::{Error, Fading};

/// How the name of a channel with block fading starts. The symbols in a block follow.
const BLOCK_FADING: &str = "rayleigh:block=";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// Gaussian noise, after a gain that lasts for so many symbols.
    Gaussian(Fading, NonZeroUsize),
    /// Bits that are inverted or erased.
    Symbols,
    /// None of the library's.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ChannelName {
    text: String,
    kind: Kind,
}

impl ChannelName {
    pub(super) fn new(text: &str) -> Self {
        let block = text.strip_prefix(BLOCK_FADING).and_then(|block| block.parse().ok());
        let kind = match (text, block) {
            ("awgn", _) => Kind::Gaussian(Fading::None, NonZeroUsize::MIN),
            ("rayleigh", _) => Kind::Gaussian(Fading::Rayleigh, NonZeroUsize::MIN),
            (_, Some(block)) => Kind::Gaussian(Fading::Rayleigh, block),
            ("bsc" | "bec" | "bsec", _) => Kind::Symbols,
            _ => Kind::Other,
        };
        Self { text: text.into(), kind }
    }

    pub(super) fn gaussian(fading: Fading, block: NonZeroUsize) -> Result<Self, Error> {
        match (fading, block.get()) {
            (Fading::None, 1) => Ok(Self::new("awgn")),
            (Fading::None, _) => Err(Error::unsuitable("a block length needs fading")),
            (_, 1) => Ok(Self::new(&fading.to_string())),
            _ => Ok(Self::new(&format!("{BLOCK_FADING}{block}"))),
        }
    }

    pub(super) fn as_str(&self) -> &str {
        &self.text
    }

    pub(super) fn kind(&self) -> Kind {
        self.kind
    }

    /// The label of the channel's random streams, which the channels of symbols share.
    pub(super) fn family(&self) -> &str {
        if self.kind == Kind::Symbols { "bsec" } else { &self.text }
    }

    /// Whether a level of noise, in words, already tells the channel.
    pub(super) fn goes_without_saying(&self) -> bool {
        matches!(self.kind, Kind::Symbols | Kind::Gaussian(Fading::None, _))
    }
}
