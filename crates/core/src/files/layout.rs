//! Which lines of a table are its heading, and which columns label its rows.
//!
//! This goes by the text alone. Where a row or column of plain numbers may be a numbering, only the
//! reader of a matrix or a frame can tell, from the values and the length that it expects.

use super::cells::{cells, parse_boolean, parse_number};
use super::lines::Fault;

/// Where the numbers of a table stand.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The first line of numbers.
    pub start: usize,
    /// The last line of the heading.
    pub heading: Option<usize>,
    /// The cells on that line, from the margin on.
    pub names: usize,
    /// The columns after the margin that label the rows.
    pub labels: usize,
    /// The empty cells at the start of each row.
    margin: usize,
}

impl Layout {
    /// The layout of these numbered `lines`, none of them blank, unless all are a heading.
    ///
    /// `is_known_heading` is what the caller knows besides. Later lines only confirm what the first row
    /// suggests, so a stream need give no more than that row.
    pub fn of<'a>(
        lines: impl Iterator<Item = (usize, &'a str)> + Clone,
        is_known_heading: impl Fn(&[&str]) -> bool,
    ) -> Option<Self> {
        let lines = lines.map(|(line, text)| (line, text, cells(text)));
        let is_above = |cells: &[&str]| is_heading(cells) || is_known_heading(cells);
        let is_above_names = |cells: &[&str]| {
            is_known_heading(cells)
                || (!has_label(cells) && (is_heading(cells) || cells_count_up(filled(cells))))
        };
        let mut rows = lines.clone().skip_while(|row| is_above_names(&row.2));
        let first = rows.next().filter(|row| has_label(&row.2));
        let named_from = first.filter(|_| rows.all(|row| has_label(&row.2))).map(|row| row.0);

        let (mut lines, mut heading) = (lines.peekable(), None);
        let (start, text, row) = loop {
            let (line, text, cells) = lines.next()?;
            let has_corner = lines.peek().is_some_and(|next| margin(&next.2) < margin(&cells))
                && cells_count_up(filled(&cells));
            if named_from.map_or(!is_above(&cells) && !has_corner, |first| line >= first) {
                break (line, text, cells);
            }
            heading = Some((line, text, cells));
        };

        let (margin, mut names) = (margin(&row), Vec::new());
        if let Some((_, above, cells)) = &heading {
            names = cells.iter().copied().skip(margin).collect();
            // White space leaves no cell for the empty corner above an index.
            if above.starts_with('\t') && !text.starts_with('\t') {
                names = above.trim_end().split('\t').map(str::trim).collect();
            }
        }
        let index = index_columns(&names);
        let is_indexed = names.len() == filled(&row).len()
            && names.get(index).is_some_and(|name| !name.is_empty());
        let labels = if is_indexed { index } else { 0 }.max(named_from.is_some().into());
        let heading = heading.map(|(line, ..)| line);
        Some(Self { start, heading, names: names.len(), labels, margin })
    }

    /// The cells of a row after its margin and labels.
    pub fn values<'a, 'b>(&self, line: usize, row: &'a [&'b str]) -> Result<&'a [&'b str], Fault> {
        if margin(row) < self.margin {
            return Err(Fault::at(line, "this row starts further left than the first"));
        }
        if self.labels > 0 && margin(row) > self.margin {
            return Err(Fault::at(line, "this row's label is empty"));
        }
        let values = row.get(self.margin + self.labels..).filter(|values| !values.is_empty());
        values.ok_or_else(|| Fault::at(line, "this row has a label and no numbers"))
    }

    /// What was skipped, for the user to see.
    pub fn notes(&self) -> Vec<String> {
        let heading = self.heading.map(|line| format!("skipped a heading, up to line {line}"));
        let labels = match self.labels {
            0 => None,
            1 => Some("skipped the first column, which labels the rows".into()),
            count => Some(format!("skipped the first {count} columns, which label the rows")),
        };
        heading.into_iter().chain(labels).collect()
    }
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

fn filled<'a, 'b>(cells: &'a [&'b str]) -> &'a [&'b str] {
    &cells[margin(cells)..]
}

/// Whether a line is a title, a rule or the names of columns, rather than numbers with a slip among them.
pub fn is_heading(cells: &[&str]) -> bool {
    let is_damaged_word = |cell: &str| 2 * cell.matches(['0', '1']).count() > cell.len();
    if matches!(cells, [only] if is_damaged_word(only)) {
        return false;
    }
    let cells_with_text = cells.iter().copied().filter(|cell| !cell.is_empty());
    cells.iter().all(|cell| cell.trim_matches(['-', ':']).is_empty())
        || names_index(cells)
        || is_mostly_names(cells_with_text.clone())
        || is_mostly_names(cells_with_text.flat_map(str::split_whitespace))
}

/// Three numbers and then a remark are a row, however long the remark is.
fn is_mostly_names<'a>(mut words: impl Iterator<Item = &'a str> + Clone) -> bool {
    if words.clone().take_while(|word| is_value(word)).nth(2).is_some() {
        return false;
    }
    let (all, names) = (words.clone().count(), words.clone().filter(|word| is_name(word)).count());
    2 * names > all || (2 * names == all && words.next().is_some_and(is_name))
}

fn is_value(cell: &str) -> bool {
    parse_number(cell).is_some() || parse_boolean(cell).is_some()
}

fn is_name(cell: &str) -> bool {
    cell.chars().any(char::is_alphabetic)
        && !cell.starts_with(|first: char| first.is_ascii_digit() || "+-.#".contains(first))
        && !is_value(cell)
}

fn has_label(cells: &[&str]) -> bool {
    let [label, values @ ..] = filled(cells) else { return false };
    (is_name(label) || label.ends_with(':'))
        && !values.is_empty()
        && values.iter().all(|cell| is_value(cell))
        && !names_index(cells)
}

/// Whether a line names an index, and then numbers the other columns.
fn names_index(cells: &[&str]) -> bool {
    let names = filled(cells);
    let index = index_columns(names);
    index > 0 && cells_count_up(&names[index..])
}

/// How many of the first columns label the rows, to judge by their names. pandas adds one each time
/// that it loads and saves a table.
fn index_columns(names: &[&str]) -> usize {
    let Some((first, rest)) = names.split_first() else { return 0 };
    let first = first.to_lowercase();
    if !(["", "index", "frame", "id"].contains(&first.as_str()) || first.starts_with("unnamed")) {
        return 0;
    }
    1 + rest.iter().take_while(|name| name.split('.').next() == Some("Unnamed: 0")).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_row_is_neither_a_comment_nor_a_heading() {
        let remark = "1 0 1 is the first row of H";
        for line in ["#N/A,1,0", "l 0 1 1", "1 x", "1O1", "l101", "nan nan", "True,False", remark] {
            assert!(!cells(line).is_empty() && !is_heading(&cells(line)), "{line}");
        }
        for line in [",bit 0,bit 1", "Hamming code 7 4", "12 lines, one for each bit."] {
            assert!(is_heading(&cells(line)), "{line}");
        }
    }
}
