//! The limit on the size of a list.

use crate::Error;

/// The most patterns in a list.
pub(super) const MAX_SIZE: usize = 1 << 20;

pub(super) fn check_size(name: &str, size: usize, most: usize) -> Result<usize, Error> {
    if (1..=most).contains(&size) {
        Ok(size)
    } else {
        Err(Error::out_of_range(name, size, format!("from 1 to {most}")))
    }
}

/// The size asked for, or else the paper's for the code. Refuses either if it is above `most`.
pub(super) fn size_or(asked: Option<usize>, papers: u128, most: usize) -> Result<usize, Error> {
    match asked {
        Some(size) => check_size("size", size, most),
        None if papers <= most as u128 => Ok(papers as usize),
        None => Err(Error::Unsuitable(format!(
            "this code calls for lists of {papers} patterns, and the limit is {most}; \
             set a smaller size, or use osd"
        ))),
    }
}
