//! Sum-product and min-sum.

use super::Listing;

pub(super) const LISTINGS: &[Listing] = &[];
