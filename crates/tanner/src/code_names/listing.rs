use tanner_codes::Code;

use crate::Error;
use crate::names::{Listed, Values};

/// A code's entry in the catalogue, with the function that builds it.
pub(super) type Listing = Listed<fn(&Values) -> Result<Code, Error>>;
