//! The grammar `name:key=value:...` that codes and decoders share.
//!
//! An [`Entry`] declares a name and its [`Setting`]s. Parsing, help, the reference page and the
//! spelling in result rows all follow from that declaration.

mod error;
mod lists;
mod parse;
mod setting;
pub(crate) mod table_file;
mod values;

pub use error::NameError;
pub use lists::{parse_degrees, parse_positions, spell_degrees, spell_positions};
pub(crate) use parse::{expand, parse, stages};
pub use setting::Setting;
pub(crate) use values::Values;

/// A name in the catalogue, with its keys.
#[derive(Debug)]
pub struct Entry {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) keys: &'static [Setting],
    pub(crate) examples: &'static [&'static str],
}

impl Entry {
    /// The name, as it is typed.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a line.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The keys, in the order in which a full name spells them.
    pub fn keys(&self) -> &'static [Setting] {
        self.keys
    }

    /// Whole names that show the keys in use.
    pub fn examples(&self) -> &'static [&'static str] {
        self.examples
    }
}

/// An entry, and the function that builds what it names.
#[derive(Debug)]
pub(crate) struct Listed<Build> {
    pub(crate) entry: Entry,
    pub(crate) build: Build,
}
