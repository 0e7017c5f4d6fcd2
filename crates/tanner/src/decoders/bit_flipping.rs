//! Decoders that flip bits by a soft metric.

use super::Listing;

pub(super) const LISTINGS: &[Listing] = &[];
