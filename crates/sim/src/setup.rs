use std::fmt;

use crate::point::PointIdentity;
use crate::{Point, Source, revision};

/// What was run: one decoder on one code at one point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// The code's name, which is only a label.
    pub code: String,
    /// The [identity](crate::Link::id) of the code, or of the link, and then that of any
    /// [logical operators](Self::logicals_id).
    pub code_id: String,
    /// The width of H, times the code blocks of a link.
    pub n: usize,
    /// The message bits, or a link's payload.
    pub k: usize,
    /// k over the [bits sent](crate::Link::rate).
    pub rate: f64,
    /// The decoder's name, which must spell out whatever affects its results.
    pub decoder: String,
    /// The channel.
    pub point: Point,
    /// The words sent.
    pub source: Source,
    /// The seed of the messages and the noise.
    pub seed: u64,
    /// The generation of the counts: the [decoder's revision](crate::Decoder::revision), plus 1,000
    /// for each time that the [channel's](crate::Channel::revision) or the
    /// [simulator's](crate::REVISION) has risen. Rows of different revisions are never added.
    pub revision: u64,
}

/// All that tells one setup from another, as the key of a map.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Identity {
    code_id: String,
    decoder: String,
    pub(crate) point: PointIdentity,
    source: Source,
    pub(crate) seed: u64,
    pub(crate) revision: u64,
}

/// The significant digits that a spreadsheet keeps of a number.
const SPREADSHEET_DIGITS: u32 = 15;

/// The unit of the last digit that a spreadsheet keeps of `number`.
fn spreadsheet_unit(number: u64) -> u64 {
    10u64.pow((number.max(1).ilog10() + 1).saturating_sub(SPREADSHEET_DIGITS))
}

impl Setup {
    /// Whether frames of the same number are the same frame, decoded in the same way. The code's name
    /// plays no part.
    pub fn matches(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }

    /// The [revision](crate::Decoder::revision) of the decoder that was run.
    pub fn decoder_revision(&self) -> u64 {
        revision::of_decoder(self.revision)
    }

    /// A warning if the seed has more than 15 digits, and only zeros after those. That is how a
    /// spreadsheet saves a long seed, though it may also have been typed so.
    pub fn seed_warning(&self) -> Option<String> {
        let (seed, unit) = (self.seed, spreadsheet_unit(self.seed));
        (unit > 1 && seed.is_multiple_of(unit)).then(|| {
            format!(
                "the seed {seed} may have been rounded by a spreadsheet, which keeps \
                 {SPREADSHEET_DIGITS} digits; unless it was run with just this seed, restore the \
                 lost digits"
            )
        })
    }

    /// Whether the seed is what a spreadsheet, or a program that holds it as a float, makes of `seed`.
    pub(crate) fn has_seed_rounded_from(&self, seed: u64) -> bool {
        let is_near = self.seed.abs_diff(seed) < spreadsheet_unit(seed);
        self.seed != seed
            && (self.seed == seed as f64 as u64 || (is_near && self.seed_warning().is_some()))
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity {
            code_id: self.code_id.clone(),
            decoder: self.decoder.clone(),
            point: self.point.identity(),
            source: self.source,
            seed: self.seed,
            revision: self.revision,
        }
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {} at {}", self.decoder, self.code, self.point)
    }
}
