//! The catalogue of decoders.
//!
//! To add one, put a [`Listing`] in its family's file. Help, `tanner list`, the command reference
//! and the tests that every decoder must pass follow from it. Those tests run the defaults, each
//! other choice of each key, and the examples.

mod any;
mod bit_flipping;
mod gallager;
mod listing;
mod message_passing;
mod short_codes;
mod uncoded;

use std::fmt;
use std::str::FromStr;

pub use any::AnyDecoder;
pub(crate) use gallager::options as gallager_options;
use listing::Listing;
use tanner_codes::{Code, Priors, SyndromeDecoder};
use tanner_core::Cascade;

use crate::Error;
use crate::names::table_file::split_hash;
use crate::names::{self, Entry, NameError, Values};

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

/// A decoder of the catalogue, with a value for each of its keys, or a [`Cascade`] of several.
///
/// It is read from `name:key=value:...`, with a `+` between the decoders of a cascade, and prints
/// with its keys spelt out. Two names are equal when they mean the same decoder, however they were
/// typed.
#[derive(Clone, Debug)]
pub struct DecoderName {
    listing: &'static Listing,
    pub(crate) values: Values,
    /// The rest of a cascade.
    next: Option<Box<Self>>,
}

impl DecoderName {
    /// The most decoders that one name with alternatives may stand for.
    const MOST_ALTERNATIVES: usize = 1000;
    const MOST_STAGES: usize = 16;

    /// Every decoder that has a name.
    pub fn catalogue() -> impl Iterator<Item = &'static Entry> {
        listings().map(|listing| &listing.entry)
    }

    /// Reads a name with alternatives: `min-sum:scale=0.7/0.75/0.8` stands for three decoders, as
    /// do `scale=0.7,0.75,0.8` and `scale=0.7:0.05:0.8`.
    /// Alternatives for several keys give every combination, up to 1,000.
    pub fn expand(text: &str) -> Result<Vec<Self>, NameError> {
        Self::at_most(text, Self::MOST_ALTERNATIVES)
    }

    fn at_most(text: &str, limit: usize) -> Result<Vec<Self>, NameError> {
        let stages = names::stages(text);
        if stages.len() > Self::MOST_STAGES {
            return Err(NameError::TooLong { limit: Self::MOST_STAGES });
        }
        let expanded = stages.iter().map(|text| names::expand("decoder", listings(), text, limit));
        let mut rests = vec![None];
        for (listing, all) in expanded.collect::<Result<Vec<_>, _>>()?.into_iter().rev() {
            if all.len() * rests.len() > limit {
                return Err(NameError::TooMany { name: listing.entry.name, limit });
            }
            let pairs = all.iter().flat_map(|values| rests.iter().map(move |next| (values, next)));
            let name = |(values, next): (&Values, &Option<_>)| {
                Some(Box::new(Self { listing, values: values.clone(), next: next.clone() }))
            };
            rests = pairs.map(name).collect();
        }
        Ok(rests.into_iter().flatten().map(|name| *name).collect())
    }

    /// This name, and then each rest of its cascade.
    fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |name| name.next.as_deref())
    }

    /// The decoders of a cascade in turn, or else this one alone.
    pub fn stages(&self) -> impl Iterator<Item = Self> {
        self.chain().map(|name| Self { values: name.values.clone(), next: None, ..*name })
    }

    /// Whether this is a cascade.
    pub fn is_cascade(&self) -> bool {
        self.next.is_some()
    }

    /// The entry in the catalogue. That of a cascade is its first decoder's.
    pub fn entry(&self) -> &'static Entry {
        &self.listing.entry
    }

    /// The value of a key, if this decoder has it. In a cascade, the first that has it tells.
    pub fn value(&self, key: &str) -> Option<&str> {
        self.chain().find_map(|name| name.values.text(key))
    }

    /// A short name for a legend. It has the keys that are not at their defaults, and those in
    /// which it differs from a decoder of the same name among `others`.
    pub fn label(&self, others: &[Self]) -> String {
        let labels: Vec<_> = self.chain().map(|name| name.label_of_first(others)).collect();
        labels.join("+")
    }

    fn label_of_first(&self, others: &[Self]) -> String {
        let all = || others.iter().flat_map(Self::chain).map(|other| &other.values);
        let kin = || all().filter(|other| other.name() == self.entry().name);
        let mut label = self.values.spell(|key, value| {
            key.default() != Some(value) || kin().any(|other| other.text(key.name()) != Some(value))
        });
        // A file's hash is shown only where its path does not tell two decoders apart.
        for key in self.entry().keys.iter().map(names::Setting::name) {
            let Some((path, hash)) = self.values.text(key).and_then(split_hash) else { continue };
            let mut files = kin().filter_map(|other| split_hash(other.text(key)?));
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
        let first = (self.listing.build)(code, &self.values)
            .map_err(|cause| Error::Decoder { name: self.entry().name, cause })?;
        Ok(match &self.next {
            Some(next) => AnyDecoder::new(Cascade::new(first, next.build(code)?)),
            None => first,
        })
    }

    /// Builds a decoder of the code's syndromes. Refuses one that favours 0 or 1 on a tie.
    ///
    /// ```
    /// use tanner::{CodeName, DecoderName, Priors, Word};
    ///
    /// let code = "peg:n=96:m=48:dv=3".parse::<CodeName>()?.build()?;
    /// let name: DecoderName = "min-sum+osd:order=0".parse()?;
    /// let mut decoder = name.build_for_syndromes(&code, &Priors::uniform(0.02)?)?;
    ///
    /// let error: Word = (0..96).map(|bit| bit == 5 || bit == 70).collect();
    /// let guesses = decoder.decode_all(&[code.matrix().syndrome(&error)?])?;
    /// assert_eq!(guesses[0].word(), &error);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn build_for_syndromes(
        &self,
        code: &Code,
        priors: &Priors,
    ) -> Result<SyndromeDecoder<AnyDecoder>, Error> {
        for name in self.chain() {
            if let Some(tie @ ("zero" | "one")) = name.values.text("tie") {
                let why = format!("a syndrome needs 0 and 1 treated alike, so leave out tie={tie}");
                let cause = tanner_core::Error::Unsuitable(why);
                return Err(Error::Decoder { name: name.entry().name, cause });
            }
        }
        Ok(SyndromeDecoder::new(code, self.build(code)?, priors)?)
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
        (&self.values, &self.next) == (&other.values, &other.next)
    }
}

impl Eq for DecoderName {}

impl fmt::Display for DecoderName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |name: &Self| name.values.spell(names::Setting::is_spelt);
        f.pad(&self.chain().map(spell).collect::<Vec<_>>().join("+"))
    }
}
