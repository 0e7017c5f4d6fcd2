//! A line of numbers as people type it and as programs export it.

/// What a spreadsheet shows in a cell that it could not work out. Taking one for a comment would
/// drop data.
const SPREADSHEET_ERRORS: [&str; 8] =
    ["#N/A", "#DIV/0", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#ERROR!"];

fn is_space(letter: char) -> bool {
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
    let mut in_quotes = false;
    let ends_cell = |letter| {
        in_quotes ^= letter == '"';
        letter == separator && !in_quotes
    };
    let mut cells: Vec<_> = line.split(ends_cell).map(unquoted).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

fn has_decimal_commas<'a>(words: impl Iterator<Item = &'a str> + Clone) -> bool {
    words.clone().nth(1).is_some()
        && words.filter(|word| word.contains(',')).all(|word| parse_number(word).is_some())
}

/// The number in a cell, which may have a decimal comma, a typographic minus or full-width digits.
pub fn parse_number(cell: &str) -> Option<f64> {
    cell.parse().ok().or_else(|| {
        let plain = |letter| match letter {
            ',' => '.',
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

/// Whether `values` run 0, 1, 2, … or 1, 2, 3, …, as the labels of rows and columns do.
pub fn counts_up(values: impl IntoIterator<Item = f64>) -> bool {
    let mut values = values.into_iter().peekable();
    let start = u32::from(values.peek() == Some(&1.0));
    values.peek().is_some() && values.zip(start..).all(|(value, count)| value == f64::from(count))
}

/// Whether the cells are numbers that [count up](counts_up).
pub fn cells_count_up(cells: &[&str]) -> bool {
    counts_up(cells.iter().map(|cell| parse_number(cell).unwrap_or(f64::NAN)))
}

/// The number of empty cells at the start of a line.
pub fn margin(cells: &[&str]) -> usize {
    cells.iter().take_while(|cell| cell.is_empty()).count()
}

/// How many of the first columns label the rows, to judge by their names. pandas adds one each time
/// that it loads and saves a table.
pub fn index_columns(names: &[&str]) -> usize {
    let Some((first, rest)) = names.split_first() else { return 0 };
    let first = first.to_lowercase();
    if !(["", "index", "frame", "id"].contains(&first.as_str()) || first.starts_with("unnamed")) {
        return 0;
    }
    1 + rest.iter().take_while(|name| name.split('.').next() == Some("Unnamed: 0")).count()
}

/// Whether a cell can be the name of a row or a column.
pub fn is_name(cell: &str) -> bool {
    cell.chars().any(char::is_alphabetic)
        && !cell.starts_with(|first: char| first.is_ascii_digit() || "+-.#".contains(first))
        && parse_number(cell).is_none()
        && parse_boolean(cell).is_none()
}

/// Whether a line is a title, a rule or the names of columns, rather than numbers with a slip among them.
pub fn is_heading(cells: &[&str]) -> bool {
    let mut filled = cells.iter().filter(|cell| !cell.is_empty());
    let is_damaged_word = |cell: &str| 2 * cell.matches(['0', '1']).count() > cell.len();
    if matches!(cells, [only] if is_damaged_word(only)) {
        return false;
    }
    if filled.clone().all(|cell| cell.trim_matches(['-', ':']).is_empty()) {
        return true;
    }
    let (all, names) =
        (filled.clone().count(), filled.clone().filter(|cell| is_name(cell)).count());
    2 * names > all || (2 * names == all && filled.next().is_some_and(|first| is_name(first)))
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
    fn a_damaged_row_is_neither_a_comment_nor_a_heading() {
        for line in ["#N/A,1,0", "l 0 1 1", "1 x", "1O1", "l101", "nan nan", "True,False"] {
            assert!(!cells(line).is_empty() && !is_heading(&cells(line)), "{line}");
        }
        assert!(is_heading(&cells(",bit 0,bit 1")) && is_heading(&cells("Hamming code 7 4")));
    }
}
