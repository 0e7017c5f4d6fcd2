//! The catalogue of decoders.
//!
//! To add one, put a [`Listing`] in its family's file. Help, `tanner list`, the command reference
//! and the tests that every decoder must pass follow from it. Those tests run the defaults, each
//! other choice of each key, and the examples.

mod any;
mod bit_flipping;
mod gallager;
mod message_passing;
mod short_codes;
mod uncoded;

use std::fmt;
use std::str::FromStr;

pub use any::AnyDecoder;
pub(crate) use gallager::options as gallager_options;
use tanner_codes::Code;

use crate::Error;
use crate::names::table_file::split_hash;
use crate::names::{self, Entry, Listed, NameError, Values};

type Listing = Listed<fn(&Code, &Values) -> Result<AnyDecoder, tanner_core::Error>>;

fn listings() -> impl Iterator<Item = &'static Listing> + Clone {
    let families = [
        uncoded::LISTINGS,
        message_passing::LISTINGS,
        bit_flipping::LISTINGS,
        gallager::LISTINGS,
        short_codes::LISTINGS,
    ];
    families.into_iter().flatten()
}

/// A decoder of the catalogue, with a value for each of its keys.
///
/// It is read from `name:key=value:...`, and prints with every key spelt out. Two names are equal
/// when they mean the same decoder, however they were typed.
#[derive(Clone, Debug)]
pub struct DecoderName {
    listing: &'static Listing,
    pub(crate) values: Values,
}

impl DecoderName {
    /// The most decoders that one name with alternatives may stand for.
    const MOST_ALTERNATIVES: usize = 1000;

    /// Every decoder that has a name.
    pub fn catalogue() -> impl Iterator<Item = &'static Entry> {
        listings().map(|listing| &listing.entry)
    }

    /// Reads a name with alternatives: `min-sum:scale=0.7/0.75/0.8` stands for three decoders.
    /// Alternatives for several keys give every combination, up to 1,000.
    pub fn expand(text: &str) -> Result<Vec<Self>, NameError> {
        Self::at_most(text, Self::MOST_ALTERNATIVES)
    }

    fn at_most(text: &str, limit: usize) -> Result<Vec<Self>, NameError> {
        let (listing, all) = names::expand("decoder", listings(), text, limit)?;
        Ok(all.into_iter().map(|values| Self { listing, values }).collect())
    }

    /// The entry in the catalogue.
    pub fn entry(&self) -> &'static Entry {
        &self.listing.entry
    }

    /// The value of a key, if this decoder has it.
    pub fn value(&self, key: &str) -> Option<&str> {
        self.values.text(key)
    }

    /// A short name for a legend. It has the keys that are not at their defaults, and those in
    /// which it differs from a decoder of the same name among `others`.
    pub fn label(&self, others: &[Self]) -> String {
        let kin = || others.iter().filter(|other| other.entry().name == self.entry().name);
        let mut label = self.values.spell(|key, value| {
            key.default() != Some(value)
                || kin().any(|other| other.value(key.name()) != Some(value))
        });
        // A file's hash is shown only where its path does not tell two decoders apart.
        for key in self.entry().keys.iter().map(names::Setting::name) {
            let Some((path, hash)) = self.value(key).and_then(split_hash) else { continue };
            let mut files = kin().filter_map(|other| split_hash(other.value(key)?));
            if files.all(|other| other.0 != path || other.1 == hash) {
                label = label.replace(&format!("{key}={path}#{hash}"), &format!("{key}={path}"));
            }
        }
        label
    }

    /// The full spelling of a name in the catalogue, and any other text as it is. With this,
    /// [resuming](tanner_sim::Simulation::normalise_names) and [merging](tanner_sim::merge) take
    /// a missing key to be at its default.
    pub fn normalise(text: &str) -> String {
        text.parse::<Self>().map_or_else(|_| text.into(), |name| name.to_string())
    }

    /// Builds the decoder for a code. Clone the result for each thread.
    pub fn build(&self, code: &Code) -> Result<AnyDecoder, Error> {
        (self.listing.build)(code, &self.values)
            .map_err(|cause| Error::Decoder { name: self.entry().name, cause })
    }
}

impl FromStr for DecoderName {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        Ok(Self::at_most(text, 1)?.remove(0))
    }
}

impl PartialEq for DecoderName {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Eq for DecoderName {}

impl fmt::Display for DecoderName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.values.spell(|_, _| true))
    }
}
