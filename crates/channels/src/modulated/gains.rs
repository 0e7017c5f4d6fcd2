//! The size of each symbol's gain. The receiver undoes its phase, which leaves the noise as it was.

use std::f32::consts::FRAC_1_SQRT_2;
use std::num::NonZeroUsize;

use tanner_core::{Key, Stream};

use crate::Fading;

/// The gains of successive symbols, for `L` words side by side.
pub(super) struct Gains<const L: usize> {
    kind: Kind,
    gain: [f32; L],
}

enum Kind {
    Steady,
    EachSymbol,
    /// A block's gain comes from its number under `key`, so a word can be sent in separate pieces.
    Blocks {
        len: usize,
        key: Key,
        symbol: usize,
        drawn: Option<usize>,
    },
}

impl<const L: usize> Gains<L> {
    /// Gains that last for `block` symbols. `place` is the number of the first symbol and the key of
    /// its transmission; without it a new transmission starts.
    pub(super) fn new(
        fading: Fading,
        block: NonZeroUsize,
        place: Option<(usize, Key)>,
        noise: &mut Stream,
    ) -> Self {
        let kind = match (fading, block.get()) {
            (Fading::None, _) => Kind::Steady,
            (Fading::Rayleigh, 1) => Kind::EachSymbol,
            (Fading::Rayleigh, len) => {
                let (symbol, key) = place.unwrap_or_else(|| (0, Key::new(noise.bits())));
                Kind::Blocks { len, key, symbol, drawn: None }
            }
        };
        Self { kind, gain: [1.0; L] }
    }

    /// Whether gains and noise take turns in one stream.
    pub(super) fn share_the_stream(&self) -> bool {
        matches!(self.kind, Kind::EachSymbol)
    }

    /// The gains of the next symbol.
    #[inline(always)]
    pub(super) fn advance(&mut self, noise: &mut Stream) -> [f32; L] {
        match &mut self.kind {
            Kind::Steady => {}
            Kind::EachSymbol => self.gain = rayleigh(noise),
            Kind::Blocks { len, key, symbol, drawn } => {
                let block = *symbol / *len;
                if drawn.replace(block) != Some(block) {
                    self.gain =
                        rayleigh(&mut key.with(block as u64).stream().with_simd(noise.simd()));
                }
                *symbol += 1;
            }
        }
        self.gain
    }
}

#[inline(always)]
fn rayleigh<const L: usize>(stream: &mut Stream) -> [f32; L] {
    let (mut parts, mut gain) = ([[0.0; L]; 2], [0.0; L]);
    stream.fill_gaussian(0.0, FRAC_1_SQRT_2, parts.as_flattened_mut());
    for lane in 0..L {
        gain[lane] = (parts[0][lane] * parts[0][lane] + parts[1][lane] * parts[1][lane]).sqrt();
    }
    gain
}
