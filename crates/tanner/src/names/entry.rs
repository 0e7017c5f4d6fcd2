//! One name of a catalogue.

use super::Setting;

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
