//! A key whose value is a file of numbers.
//!
//! Its one spelling is `PATH#HASH`, with a hash of the numbers. So a result row says which numbers
//! it was run with, and rows are never added up after the file has changed.

use std::path::Path;

use tanner_core::internal::Numbers;

use super::held_table::{self, hash};

/// The path and the hash of a value that has one.
pub(crate) fn split_hash(value: &str) -> Option<(&str, &str)> {
    let is_hash = |hash: &str| hash.len() == 16 && hash.bytes().all(|b| b.is_ascii_hexdigit());
    value.rsplit_once('#').filter(|(_, hash)| is_hash(hash))
}

/// Reads the file, unless the value has its hash already: the name in a result row must keep its
/// meaning where the file is not to be had.
pub(super) fn spell(value: &str) -> Result<String, String> {
    match split_hash(value) {
        Some(_) => Ok(value.into()),
        None => Ok(format!("{value}#{}", hash(&read(value)?))),
    }
}

/// The path and the rows of a value that has been spelt. Refuses a file that has changed since.
pub(crate) fn load(value: &str) -> Result<(&str, Vec<Vec<f32>>), String> {
    let (path, wanted) = split_hash(value).unwrap_or((value, ""));
    if let Some(rows) = held_table::find(value) {
        return Ok((path, rows));
    }
    let rows = read(path)?;
    if hash(&rows) != wanted {
        return Err(format!(
            "{path} no longer holds the numbers whose hash is {wanted}; leave out #{wanted} to use it as it is"
        ));
    }
    Ok((path, rows))
}

fn read(path: &str) -> Result<Vec<Vec<f32>>, String> {
    let numbers = Numbers::read(Path::new(path)).map_err(|error| error.to_string())?;
    // Adding zero turns -0 into 0.
    Ok(numbers.rows.iter().map(|row| row.iter().map(|&x| x as f32 + 0.0).collect()).collect())
}
