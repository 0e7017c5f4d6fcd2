//! The keys in a name such as `min-sum:scale=0.8`, or `min-sum:iterations=9+osd:order=2`.

use std::fmt;

/// A name with its keys. A cascade of decoders has several.
#[derive(Clone, PartialEq)]
pub(crate) struct Stage<'a> {
    pub(crate) name: &'a str,
    /// Each as it is written, `key=value`.
    pub(crate) keys: Vec<&'a str>,
}

impl<'a> Stage<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let mut parts = text.split(':');
        let (name, keys) = (parts.next().unwrap_or(text), Vec::from_iter(parts));
        match keys.iter().all(|key| key.contains('=')) {
            true => Self { name, keys },
            // A path, say, which has no keys at all.
            false => Self { name: text, keys: Vec::new() },
        }
    }

    /// The stages of a decoder. A `+` parts two of them only before a letter, unlike that of `1e+3`.
    pub(crate) fn all(text: &'a str) -> Vec<Self> {
        let parts = |&(at, _): &(usize, &str)| text[at + 1..].starts_with(char::is_alphabetic);
        let (mut stages, mut start) = (Vec::new(), 0);
        for end in text.match_indices('+').filter(parts).map(|found| found.0).chain([text.len()]) {
            stages.push(Self::new(&text[start..end]));
            start = end + 1;
        }
        stages
    }

    pub(crate) fn value(&self, key: &str) -> Option<&'a str> {
        self.keys.iter().find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='))
    }

    pub(crate) fn key_names(&self) -> impl Iterator<Item = &'a str> {
        self.keys.iter().filter_map(|pair| Some(pair.split_once('=')?.0))
    }
}

impl fmt::Display for Stage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&[&[self.name], &self.keys[..]].concat().join(":"))
    }
}

/// A decoder's key that serves as an axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KeyAxis {
    pub(crate) name: String,
    /// Where both stages of a cascade have the key, the one that is meant.
    stage: usize,
    /// The values, unless all are numbers. Each then lies at its place in this list.
    pub(crate) words: Vec<String>,
}

impl KeyAxis {
    /// The axis, if one of the decoders has this key.
    pub(crate) fn new(name: &str, decoders: &[&str]) -> Option<Self> {
        let cascades: Vec<_> =
            decoders.iter().map(|text| Stage::all(text)).filter(|all| all.len() > 1).collect();
        let varies = |&stage: &usize| {
            let mut values = cascades.iter().filter_map(|all| all.get(stage)?.value(name));
            values.next().is_some_and(|first| values.any(|value| value != first))
        };
        let stages = cascades.iter().map(Vec::len).max().unwrap_or(0);
        let stage = (0..stages).find(varies).unwrap_or(0);
        let mut axis = Self { name: name.into(), stage, words: Vec::new() };
        for value in decoders.iter().filter_map(|decoder| axis.split(decoder).1).collect::<Vec<_>>()
        {
            if !axis.words.iter().any(|word| word == value) {
                axis.words.push(value.into());
            }
        }
        axis.words.first()?;
        if axis.words.iter().all(|word| word.parse().is_ok_and(f64::is_finite)) {
            axis.words.clear();
        }
        Some(axis)
    }

    /// A decoder's name without the key, and the key's value.
    pub(crate) fn split<'a>(&self, decoder: &'a str) -> (String, Option<&'a str>) {
        let mut stages = Stage::all(decoder);
        let found = (std::iter::once(self.stage).chain(0..stages.len()))
            .find_map(|stage| Some((stage, stages.get(stage)?.value(&self.name)?)));
        if let Some((stage, _)) = found {
            stages[stage].keys.retain(|pair| pair.split('=').next() != Some(&self.name));
        }
        let rest: Vec<_> = stages.iter().map(Stage::to_string).collect();
        (rest.join("+"), found.map(|found| found.1))
    }

    /// Where a decoder lies, if it has the key.
    pub(crate) fn place(&self, decoder: &str) -> Option<f64> {
        let value = self.split(decoder).1?;
        let word = self.words.iter().position(|word| word == value);
        word.map(|place| place as f64).or_else(|| value.parse().ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_of_both_stages_is_taken_from_the_one_in_which_it_varies() {
        let decoders = ["a:n=1e+3+b:n=2", "a:n=1e+3+b:n=3", "a:n=7", "c"];
        let axis = KeyAxis::new("n", &decoders).unwrap();
        assert_eq!(decoders.map(|name| axis.place(name)), [Some(2.0), Some(3.0), Some(7.0), None]);
        assert_eq!(axis.split(decoders[0]).0, "a:n=1e+3+b");
    }
}
