//! A line of numbers as people type it and as programs export it.

/// What a spreadsheet shows in a cell that it could not work out. Taking one for a comment would
/// drop data.
const SPREADSHEET_ERRORS: [&str; 8] =
    ["#N/A", "#DIV/0", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#ERROR!"];

pub(super) fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '|' | '\u{feff}' | '\u{200b}' | '\u{1a}')
}

fn unquoted(cell: &str) -> &str {
    cell.trim_matches(|letter| is_space(letter) || matches!(letter, '"' | '\''))
}

/// The line up to a word that starts with `#`, `%`, `//` or a Markdown fence.
pub fn uncommented(line: &str) -> &str {
    let starts_comment = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        (before.ends_with(is_space) || unquoted(before).is_empty())
            && ["#", "%", "//", "```"].iter().any(|mark| rest.starts_with(mark))
            && !SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error))
    };
    let marks = line.bytes().enumerate().filter(|(_, byte)| b"#%/`".contains(byte));
    &line[..marks.map(|(at, _)| at).find(starts_comment).unwrap_or(line.len())]
}

/// The cells of a line, without quotes, a comment, or empty cells at its end.
///
/// Semicolons separate them if there are any, else commas, else white space. A comma inside
/// numbers that something else separates is a decimal comma.
pub fn cells(line: &str) -> Vec<&str> {
    let line = uncommented(line).trim_end_matches(|end| is_space(end) || matches!(end, ';' | ','));
    let words = || line.split(is_space).map(unquoted).filter(|word| !word.is_empty());
    let separator = if line.contains(';') {
        ';'
    } else if line.contains(',') && !has_decimal_commas(words()) {
        ','
    } else {
        return words().collect();
    };
    let mut cells: Vec<_> = split(line, separator).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

fn split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    let ends_cell = move |letter| {
        in_quotes ^= letter == '"';
        letter == separator && !in_quotes
    };
    line.split(ends_cell).map(unquoted)
}

/// Where the first line starts that has all these `names` among its cells, and its separator.
pub fn find_columns(text: &str, names: &[&str]) -> Option<(usize, u8)> {
    let mut start = 0;
    text.split_inclusive(['\n', '\r']).find_map(|line| {
        let has_names = |&separator: &u8| {
            let has =
                |name| split(line, separator.into()).any(|cell| cell.eq_ignore_ascii_case(name));
            names.iter().copied().all(has)
        };
        start += line.len();
        Some((start - line.len(), b",;\t|".iter().copied().find(has_names)?))
    })
}

fn has_decimal_commas<'a>(words: impl Iterator<Item = &'a str> + Clone) -> bool {
    words.clone().nth(1).is_some()
        && words.filter(|word| word.contains(',')).all(|word| parse_number(word).is_some())
}

/// The number in a cell, which may have a decimal comma, a typographic minus, full-width digits or
/// Fortran's D before its exponent.
pub fn parse_number(cell: &str) -> Option<f64> {
    cell.parse().ok().or_else(|| {
        let plain = |letter| match letter {
            ',' => '.',
            'D' | 'd' => 'e',
            '\u{2212}' | '\u{2013}' => '-',
            '\u{ff01}'..='\u{ff5e}' => char::from((letter as u32 - 0xfee0) as u8),
            _ => letter,
        };
        if cell.starts_with(',') || cell.ends_with(',') {
            return None;
        }
        cell.chars().map(plain).collect::<String>().replace('∞', "inf").parse().ok()
    })
}

/// `True` or `False` in any letter case, as pandas, R and spreadsheets write bits.
pub fn parse_boolean(cell: &str) -> Option<bool> {
    [("false", false), ("true", true)]
        .into_iter()
        .find_map(|(name, bit)| cell.eq_ignore_ascii_case(name).then_some(bit))
}

/// A cell for a message: in quotes, with control characters escaped, and cut if it is long.
pub fn quoted(cell: &str) -> String {
    let start: String = cell.chars().take(24).collect();
    format!("{start:?}{}", if start.len() < cell.len() { "..." } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_and_decimal_commas_are_told_apart() {
        for line in [
            "1.5 -2\t3",
            "1.5,-2,3,,",
            "1.5, -2, 3;",
            "1,5;-2;3;",
            "1,5\t-2\t3",
            "\"1,5\",\"-2\",\"3\",\"\"",
            "1.5\u{a0}\u{2212}2 | ３ # a remark, too",
        ] {
            let numbers: Vec<_> = cells(line).into_iter().map(parse_number).collect();
            assert_eq!(numbers, [Some(1.5), Some(-2.0), Some(3.0)], "{line}");
        }
    }

    #[test]
    fn fortran_writes_its_exponent_with_a_d() {
        assert_eq!(
            ["1.0D+00", "25d-1", "d1", "1d"].map(parse_number),
            [Some(1.0), Some(2.5), None, None]
        );
    }
}
