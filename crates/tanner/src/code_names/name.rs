use std::fmt;
use std::str::FromStr;

use tanner_channels::{Modem, Modulation};
use tanner_codes::{Code, Link};

use super::constructions;
use super::listing::Listing;
#[cfg(feature = "standards")]
use super::{links, standards};
use crate::Error;
use crate::names::{self, Entry, NameError, Values};

fn listings() -> impl Iterator<Item = &'static Listing> + Clone {
    let families = [
        constructions::LISTINGS,
        #[cfg(feature = "standards")]
        standards::LISTINGS,
    ];
    families.into_iter().flatten()
}

/// A code of the catalogue, read from `name:key=value:...`. It prints with its defaults spelt out.
/// The names of the standards need the feature `standards`.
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
    ///
    /// Of a [link](Self::link) it is the code of one code block, with no CRC or outer code.
    pub fn build(&self) -> Result<Code, Error> {
        (self.listing.build)(&self.values)
    }

    /// Makes the link, which is [plain](Link::is_plain) for most names, and gives the modem that it
    /// was made for, if there is one.
    pub fn link(&self) -> Result<(Link, Option<Modem>), Error> {
        #[cfg(feature = "standards")]
        if let Some(made) = links::make(&self.values) {
            return made;
        }
        Ok((self.build()?.into(), None))
    }

    /// The name as it is sent with this modulation, which for DVB-S2 may bring an interleaver.
    #[cfg_attr(not(feature = "standards"), expect(unused_mut, unused_variables))]
    pub(super) fn modulated(mut self, modulation: Modulation) -> Self {
        #[cfg(feature = "standards")]
        links::modulate(&mut self.values, modulation);
        self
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
