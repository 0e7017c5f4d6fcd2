use tanner_codes::Code;

use super::AnyDecoder;
use crate::names::{Listed, Values};

/// A decoder's entry in the catalogue, with the function that builds it.
pub(super) type Listing = Listed<fn(&Code, &Values) -> Result<AnyDecoder, tanner_core::Error>>;
