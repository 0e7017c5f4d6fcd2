use std::str::FromStr;

use tanner_core::Error;

use super::{Entry, Setting};

/// A value for every key of an entry, each checked and in its one spelling.
///
/// To ask for a key that the entry does not declare is a fault in the catalogue, and panics.
#[derive(Clone, Debug)]
pub(crate) struct Values {
    pub(super) entry: &'static Entry,
    pub(super) values: Vec<String>,
}

impl Values {
    fn find(&self, key: &str) -> Option<(&Setting, &str)> {
        let mut pairs = self.entry.keys.iter().zip(self.values.iter().map(String::as_str));
        pairs.find(|(setting, _)| setting.name() == key)
    }

    fn declared(&self, key: &str) -> (&Setting, &str) {
        self.find(key).expect("an entry declares the keys that it reads")
    }

    /// The entry's name.
    pub(crate) fn name(&self) -> &'static str {
        self.entry.name
    }

    /// The value as text, if the entry has this key.
    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        self.find(key).map(|(_, value)| value)
    }

    /// Gives a key a value, which must be in its one spelling.
    #[cfg(feature = "standards")]
    pub(crate) fn set(&mut self, key: &str, value: String) {
        let place = self.entry.keys.iter().position(|setting| setting.name() == key);
        self.values[place.expect("an entry declares the keys that it sets")] = value;
    }

    /// The value as a number, or as a `bool` for the choices `false` and `true`.
    pub(crate) fn get<T: FromStr>(&self, key: &str) -> Result<T, Error> {
        let (_, value) = self.declared(key);
        // The value has been checked, so all that can fail is a whole number that does not fit.
        let allowed = || format!("below 2^{}", 8 * size_of::<T>());
        value.parse().map_err(|_| Error::out_of_range(key, value, allowed()))
    }

    /// As [`Self::get`], but `None` for a default word such as `auto`.
    pub(crate) fn optional<T: FromStr>(&self, key: &str) -> Result<Option<T>, Error> {
        let (setting, value) = self.declared(key);
        if setting.blank() == Some(value) { Ok(None) } else { self.get(key).map(Some) }
    }

    /// The meaning of the word chosen. `meanings` is in the order of the key's choices.
    pub(crate) fn pick<T: Copy, const N: usize>(&self, key: &str, meanings: [T; N]) -> T {
        let (setting, value) = self.declared(key);
        assert_eq!(setting.choices().len(), N, "{key} needs a meaning for each choice");
        meanings[setting.choices().iter().take_while(|&&choice| choice != value).count()]
    }

    /// The name with the keys that `show` picks, given each key and its value.
    pub(crate) fn spell(&self, show: impl Fn(&Setting, &str) -> bool) -> String {
        let pairs = self.entry.keys.iter().zip(&self.values);
        let shown = pairs.filter(|(key, value)| show(key, value));
        shown.fold(self.entry.name.into(), |name, (key, value)| {
            format!("{name}:{}={value}", key.name())
        })
    }
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        (self.entry.name, &self.values) == (other.entry.name, &other.values)
    }
}
