use std::ops::Range;

use tanner_sim::parse_sweep;

use super::{Entry, Listed, NameError, Setting, Values, table_file};

type Found<Build, T> = Result<(&'static Listed<Build>, T), NameError>;

/// Reads one name, in which a `/` is part of a value, as in `rate=1/2`.
pub(crate) fn parse<Build>(
    kind: &'static str,
    catalogue: impl Iterator<Item = &'static Listed<Build>> + Clone,
    text: &str,
) -> Found<Build, Values> {
    let (listed, given) = split(kind, catalogue, text)?;
    let entry = &listed.entry;
    let values = entry.keys.iter().zip(given).map(|(key, value)| spell(entry, key, value));
    Ok((listed, Values { entry, values: values.collect::<Result<_, _>>()? }))
}

/// Reads a name in which a key has [alternatives], and makes at most `limit` combinations.
/// The entry's last key varies fastest.
pub(crate) fn expand<Build>(
    kind: &'static str,
    catalogue: impl Iterator<Item = &'static Listed<Build>> + Clone,
    text: &str,
    limit: usize,
) -> Found<Build, Vec<Values>> {
    let (listed, given) = split(kind, catalogue, text)?;
    let entry = &listed.entry;
    let mut combinations = vec![Vec::new()];
    for (key, text) in entry.keys.iter().zip(given) {
        let mut values = Vec::new();
        for value in alternatives(entry, key, text)? {
            let value = spell(entry, key, &value)?;
            if !values.contains(&value) {
                values.push(value);
            }
            if combinations.len() * values.len() > limit {
                return Err(NameError::TooMany { name: entry.name, limit });
            }
        }
        let longer = |start: &Vec<String>, value| [start, std::slice::from_ref(value)].concat();
        let each = |start| values.iter().map(move |value| longer(start, value));
        combinations = combinations.iter().flat_map(each).collect();
    }
    Ok((listed, combinations.into_iter().map(|values| Values { entry, values }).collect()))
}

/// The values of `a/b`, `a,b` or `start:step:stop`, or of a mix of those.
fn alternatives(entry: &Entry, key: &Setting, text: &str) -> Result<Vec<String>, NameError> {
    if key.is_file() {
        return Ok(vec![text.into()]);
    }
    let misspelt = || NameError::BadValue {
        name: entry.name,
        key: key.name(),
        value: text.into(),
        allowed: "one value, a list such as 5,10,20, or start:step:stop such as 5:5:20".into(),
        choices: Vec::new(),
    };
    // 1,000 and 0,05 are numbers as some people write them, and no lists.
    let is_one_number = |rest: &str| matches!(rest.as_bytes(), [b'0', b'0'..=b'9', ..]);
    if text.split(',').skip(1).any(is_one_number) {
        return Err(misspelt());
    }
    let mut values = Vec::new();
    for item in text.split(['/', ',']) {
        if item.trim().contains([':', ';', ' ']) || item.contains("..") {
            values.extend(parse_sweep(item).map_err(|_| misspelt())?.iter().map(f64::to_string));
        } else {
            values.push(item.into());
        }
    }
    Ok(values)
}

/// The parts between the colons, except that those of `key=start:step:stop` stay together.
fn parts(text: &str) -> impl Iterator<Item = &str> {
    let is_number = |part: &str| {
        let start = |letter: char| letter.is_ascii_digit() || "-.".contains(letter);
        part.trim_start().starts_with(start) && !part.contains('=')
    };
    let (mut parts, mut start, mut is_in_value) = (Vec::<Range<usize>>::new(), 0, false);
    for part in text.split(':') {
        let end = start + part.len();
        match parts.last_mut().filter(|_| is_in_value && is_number(part)) {
            Some(last) => last.end = end,
            None => {
                parts.push(start..end);
                is_in_value = part.contains('=');
            }
        }
        start = end + 1;
    }
    parts.into_iter().map(|part| text[part].trim())
}

/// The names in a cascade, `A+B`. A `+` that no name follows is part of a value, as in `1e+3`.
pub(crate) fn stages(text: &str) -> Vec<&str> {
    let starts_name = |rest: &str| {
        let name = rest.split([':', '+']).next().unwrap_or_default().trim();
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
    };
    let (mut stages, mut start) = (Vec::new(), 0);
    for (plus, _) in text.match_indices('+').filter(|(plus, _)| starts_name(&text[plus + 1..])) {
        stages.push(&text[start..plus]);
        start = plus + 1;
    }
    stages.push(&text[start..]);
    stages
}

/// The entry that is named, and the text of each of its keys, defaults included.
fn split<'a, Build>(
    kind: &'static str,
    catalogue: impl Iterator<Item = &'static Listed<Build>> + Clone,
    text: &'a str,
) -> Found<Build, Vec<&'a str>> {
    let mut parts = parts(text);
    let name = parts.next().unwrap_or_default();
    let listed = catalogue.clone().find(|listed| listed.entry.name == name).ok_or_else(|| {
        let known = catalogue.map(|listed| listed.entry.name).collect();
        NameError::UnknownName { kind, name: name.into(), known }
    })?;
    let Entry { name, keys, examples, .. } = listed.entry;

    let mut given = vec![None; keys.len()];
    for part in parts.filter(|part| !part.is_empty()) {
        let pair = part.split_once('=').filter(|(_, value)| !value.contains('='));
        let (key, value) = pair.ok_or_else(|| NameError::NotAPair { name, part: part.into() })?;
        let index = keys.iter().position(|known| known.name() == key.trim()).ok_or_else(|| {
            let known = keys.iter().map(Setting::name).collect();
            NameError::UnknownKey { name, key: key.into(), known }
        })?;
        if given[index].replace(value).is_some() {
            return Err(NameError::RepeatedKey { name, key: keys[index].name() });
        }
    }
    let or_default = |(key, value): (&Setting, Option<&'a str>)| {
        value.or(key.default()).ok_or(NameError::MissingKey {
            name,
            key: key.name(),
            help: key.help(),
            example: examples.first().copied().unwrap_or(name),
        })
    };
    Ok((listed, keys.iter().zip(given).map(or_default).collect::<Result<_, _>>()?))
}

fn spell(entry: &Entry, key: &Setting, value: &str) -> Result<String, NameError> {
    let spelt = key.spell(value.trim()).ok_or_else(|| NameError::BadValue {
        name: entry.name,
        key: key.name(),
        value: value.into(),
        allowed: key.allowed(),
        choices: key.choices().to_vec(),
    })?;
    if !key.is_file() || key.blank() == Some(&spelt) {
        return Ok(spelt);
    }
    table_file::spell(&spelt).map_err(|cause| NameError::File {
        name: entry.name,
        key: key.name(),
        cause,
    })
}
