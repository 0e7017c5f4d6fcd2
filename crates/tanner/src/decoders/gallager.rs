//! Decoders whose messages are bits or erasures.

use super::Listing;

pub(super) const LISTINGS: &[Listing] = &[];
