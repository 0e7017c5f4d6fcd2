//! Reading the tables of a standard.

use std::fmt::Display;
use std::ops::RangeInclusive;

use tanner_codes::{Code, CoreError, Error, Puncturing};

/// Each table of a file in the folder `tables`, as its name and its lines. They follow a comment,
/// with blank lines between.
pub(crate) fn tables(file: &'static str) -> Vec<(&'static str, &'static str)> {
    file.split("\n\n").skip(1).filter_map(|table| table.split_once('\n')).collect()
}

/// The tables whose names start with the word `first`, under the rest of their names.
pub(crate) fn tables_of(
    file: &'static str,
    first: impl Display,
) -> Vec<(&'static str, &'static str)> {
    let prefix = format!("{first} ");
    let rest = |(name, lines): (&'static str, _)| Some((name.strip_prefix(&prefix)?, lines));
    tables(file).into_iter().filter_map(rest).collect()
}

/// The numbers on each line of a table.
pub(crate) fn numbers(table: &str) -> Vec<Vec<usize>> {
    let number = |cell: &str| cell.parse().expect("the table is well formed");
    table.lines().map(|line| line.split_whitespace().map(number).collect()).collect()
}

/// The item listed under `key`, or an error that lists the keys.
pub(crate) fn look_up<K: Display + PartialEq, T: Copy>(
    name: &str,
    key: K,
    table: &[(K, T)],
) -> Result<T, Error> {
    table.iter().find(|entry| entry.0 == key).map(|entry| entry.1).ok_or_else(|| {
        let keys: Vec<_> = table.iter().map(|entry| entry.0.to_string()).collect();
        out_of_range(name, key, format!("one of {}", keys.join(", ")))
    })
}

pub(crate) fn out_of_range(name: &str, value: impl Display, allowed: impl Display) -> Error {
    CoreError::out_of_range(name, value, allowed).into()
}

pub(crate) fn check_range(
    name: &str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(out_of_range(name, value, format!("from {} to {}", range.start(), range.end())))
}

/// Punctures and shortens.
pub(crate) fn cut(
    code: Code,
    punctured: impl Iterator<Item = usize>,
    shortened: impl Iterator<Item = usize>,
) -> Result<Code, Error> {
    let (punctured, shortened) = (Vec::from_iter(punctured), Vec::from_iter(shortened));
    code.with_puncturing(Puncturing::new(code.n(), &punctured, &shortened)?)
}
