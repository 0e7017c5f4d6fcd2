//! The catalogue of codes.

mod constructions;
mod source;
#[cfg(feature = "standards")]
mod standards;

use std::fmt;
use std::str::FromStr;

pub use source::{CodeSource, Loaded};
use tanner_codes::Code;

use crate::Error;
use crate::names::{self, Entry, Listed, NameError, Values};

type Listing = Listed<fn(&Values) -> Result<Code, Error>>;

fn listings() -> impl Iterator<Item = &'static Listing> + Clone {
    let families = [
        constructions::LISTINGS,
        #[cfg(feature = "standards")]
        standards::LISTINGS,
    ];
    families.into_iter().flatten()
}

/// A code of the catalogue, read from `name:key=value:...`. It prints with its defaults spelt out.
/// The names of 5G, DVB-S2 and CCSDS need the feature `standards`.
///
/// ```
/// let name: tanner::CodeName = "gallager:n=96:dv=3:dc=6".parse()?;
/// assert_eq!(name.to_string(), "gallager:n=96:dv=3:dc=6:seed=1");
/// assert_eq!(name.build()?.matrix().m(), 48);
/// # Ok::<(), tanner::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CodeName {
    listing: &'static Listing,
    values: Values,
}

impl CodeName {
    /// Every code that has a name.
    pub fn catalogue() -> impl Iterator<Item = &'static Entry> {
        listings().map(|listing| &listing.entry)
    }

    /// Makes the code. A name gives the same matrix in every release.
    pub fn build(&self) -> Result<Code, Error> {
        (self.listing.build)(&self.values)
    }
}

impl FromStr for CodeName {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let (listing, values) = names::parse("code", listings(), text)?;
        Ok(Self { listing, values })
    }
}

impl PartialEq for CodeName {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Eq for CodeName {}

impl fmt::Display for CodeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.values.spell(|key, value| key.blank() != Some(value)))
    }
}
