//! Matrices as MATLAB and Python spell them.

use std::borrow::Cow;

use tanner_core::internal::{cells, numbered_lines, parse_number, uncommented};

use super::ErrorKind::Malformed;
use super::error::Result;

/// Splits MATLAB's `1 0 1; 0 1 1` into rows, but not a spreadsheet's `1;0;1` or `1,0;0,0`.
pub(super) fn split_rows((line, text): (usize, &str)) -> impl Iterator<Item = (usize, &str)> {
    let has_numbers = |part: &str| {
        let cells = cells(part);
        parse_number(part.trim()).is_none()
            && cells.len() > 1
            && cells.iter().all(|cell| parse_number(cell).is_some())
    };
    let has_rows = text.contains(';')
        && uncommented(text).split(';').all(|part| part.trim().is_empty() || has_numbers(part));
    let text = if has_rows { uncommented(text) } else { text };
    text.split(move |letter| has_rows && letter == ';').map(move |row| (line, row))
}

/// Turns a MATLAB or Python literal into plain rows, each on the line where it starts and ended by
/// a semicolon. Any other text comes back as it is.
pub(super) fn unbracketed(text: &str) -> Result<Cow<'_, str>> {
    if !text.contains('[') {
        return Ok(text.into());
    }
    let (mut plain, mut depth, mut owed_lines) = (String::new(), 0_usize, 0);
    let mut opened = None;
    for (number, line) in numbered_lines(text) {
        let line = uncommented(line).trim_end();
        let continues = line.ends_with("...");
        let outside = depth == 0 && !line.contains('[');
        if outside && cells(line).first().is_some_and(|first| parse_number(first).is_some()) {
            return Ok(text.into());
        }
        for letter in line.strip_suffix("...").unwrap_or(line).chars() {
            match letter {
                '[' => {
                    opened = opened.filter(|_| depth > 0).or(Some(number));
                    depth += 1;
                }
                ']' if depth > 0 => {
                    depth -= 1;
                    plain.push(';');
                }
                _ if depth == 0 => {}
                ',' => plain.push(' '),
                _ => plain.push(letter),
            }
        }
        owed_lines += 1;
        if continues || depth > 1 {
            plain.push(' ');
        } else {
            plain.extend(std::iter::repeat_n('\n', std::mem::take(&mut owed_lines)));
        }
    }
    match opened {
        None => Ok(text.into()),
        Some(line) if depth > 0 => Err(Malformed.at(line, "a bracket is opened and never closed")),
        Some(_) => Ok(plain.into()),
    }
}
