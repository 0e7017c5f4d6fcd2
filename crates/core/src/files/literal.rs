//! The numbers between a pair of brackets: `[1 0; 0 1]`, `[[1, 0], [0, 1]]` or `{{1, 0}, {0, 1}}`.

use super::cells::{is_space, parse_boolean, parse_number};
use super::lines::Fault;

pub(super) const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];
const DEEPEST: usize = 8;

#[derive(Default)]
pub(super) struct Literal {
    /// The line of each row, and its cells with a space after each.
    pub(super) rows: Vec<(usize, String)>,
    /// Why the rows are not the matrix that is meant.
    pub(super) fault: Option<Fault>,
    /// Whether no row has brackets of its own.
    pub(super) is_flat: bool,
    pub(super) in_braces: bool,
    /// The bytes that it takes.
    pub(super) len: usize,
}

impl Literal {
    /// The literal that `code` starts with, on line `first`. There is none if the brackets hold an
    /// expression, which has at least as many words as numbers.
    pub(super) fn parse(code: &str, first: usize) -> Option<Self> {
        let mut literal = Self::default();
        let (mut line, mut depth, mut numbers, mut words) = (first, 0, 0, 0);
        // The depth of the first cell, and whether the next cell starts a row or follows the last.
        let (mut level, mut row_ended, mut all_ended) = (0, true, false);
        // Whether a semicolon, and whether nothing, has stood between two rows in brackets.
        let (mut stacked, mut abutting, mut semicolon) = (false, false, false);
        let mut rest = code;
        let cause = loop {
            let is_mark = |letter| is_space(letter) || "[]{}(),;\\=:".contains(letter);
            let (cell, after) = rest.split_at(rest.find(is_mark).unwrap_or(rest.len()));
            if !cell.is_empty() {
                let is_number = cell == "-" || parse_number(cell).is_some();
                *(if is_number || parse_boolean(cell).is_some() {
                    &mut numbers
                } else {
                    &mut words
                }) += 1;
                if words > numbers + 1 || (numbers == 0 && after.starts_with(OPENING)) {
                    break Some("this array is computed, and not written out");
                }
                level = if level == 0 { depth } else { level };
                if row_ended && !literal.rows.is_empty() && code.starts_with('[') && level > 1 {
                    (stacked, abutting) = (stacked || semicolon, abutting || !semicolon);
                }
                if is_number && (depth != level || all_ended || (stacked && abutting)) {
                    let cause = "this array is built from blocks, or has more than two axes";
                    literal.fault.get_or_insert_with(|| Fault::at(line, cause));
                }
                if std::mem::take(&mut row_ended) {
                    literal.rows.push((line, String::new()));
                }
                literal.rows.last_mut()?.1.extend([cell, " "]);
                semicolon = false;
            }
            let Some(mark) = after.chars().next().filter(|&mark| mark != '=') else {
                break Some("a bracket is opened and never closed");
            };
            rest = &after[mark.len_utf8()..];
            match mark {
                ':' => break Some("this array is computed, and not written out"),
                _ if OPENING.contains(&mark) && depth == DEEPEST => return None,
                _ if OPENING.contains(&mark) => depth += 1,
                _ if CLOSING.contains(&mark) => {
                    (row_ended, all_ended) =
                        (row_ended || depth == level, all_ended || depth < level);
                    depth -= 1;
                    if depth == 0 {
                        break None;
                    }
                }
                ';' => {
                    // In `[[1 0; 0 1] [1 1; 0 0]]` the inner brackets hold blocks, and not rows.
                    all_ended |= depth == level && level > 1;
                    (row_ended, semicolon) = (true, true);
                }
                '\\' if rest.starts_with('\n') => (rest, line) = (&rest[1..], line + 1),
                '\n' => (row_ended, line) = (row_ended || (depth == 1 && level == 1), line + 1),
                _ => {}
            }
        };
        if numbers <= words || (cause.is_some() && numbers < 3) {
            return None;
        }
        let fault = cause.map(|cause| Fault::at(first, cause)).or(literal.fault);
        let (is_flat, in_braces) = (level == 1, code.starts_with('{'));
        Some(Self { fault, is_flat, in_braces, len: code.len() - rest.len(), ..literal })
    }

    /// In C the ends of lines mean nothing, so only a declared `width` can divide a list into rows.
    pub(super) fn reshape(&mut self, line: usize, width: Option<usize>) {
        let rows = std::mem::take(&mut self.rows);
        let cells =
            rows.iter().flat_map(|row| row.1.split_inclusive(' ').map(|cell| (row.0, cell)));
        let cells: Vec<_> = cells.collect();
        let rows = cells.chunks(width.unwrap_or(cells.len()).max(1));
        self.rows = rows.map(|row| (row[0].0, row.iter().map(|cell| cell.1).collect())).collect();
        let cause = "this list does not show where its rows end: put each row in braces";
        self.fault = self.fault.take().or(width.is_none().then(|| Fault::at(line, cause)));
    }
}
