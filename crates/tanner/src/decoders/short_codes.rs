//! Maximum likelihood, and the decoders that come near it on short codes.

use super::Listing;

pub(super) const LISTINGS: &[Listing] = &[];
