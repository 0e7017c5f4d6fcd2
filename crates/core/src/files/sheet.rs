//! A table whose whole text is at hand, unlike a stream's, so that its rows can be compared.

use super::cells::{cells, parse_number, uncommented};
use super::layout::Layout;
use super::lines::{Fault, numbered_lines};

/// The rows of a text, without its heading, margin and labels.
#[derive(Debug)]
pub struct Sheet<'a> {
    text: &'a str,
    /// What is left out.
    pub layout: Layout,
    /// Whether commas or semicolons separate the numbers, as in a program's export.
    pub is_csv: bool,
    /// Whether tabs do.
    pub has_tabs: bool,
}

impl<'a> Sheet<'a> {
    /// There is none in a text without numbers. Refuses empty cells that would go unseen.
    pub fn parse(text: &'a str) -> Result<Option<Self>, Fault> {
        let Some(layout) = Layout::of(lines(text), |_| false) else { return Ok(None) };
        let rows = || lines(text).skip_while(|row| row.0 < layout.start);
        let first = rows().next().map_or("", |row| uncommented(row.1).trim());
        let (is_csv, has_tabs) = (first.contains([',', ';']), first.contains('\t'));
        let sheet = Self { text, layout, is_csv, has_tabs };
        if let Some(line) = has_tabs.then(|| gap_between_tabs(rows())).flatten() {
            return Err(Fault::at(line, "a cell is empty"));
        }
        let width = sheet.rows().next().transpose()?.map_or(0, |row| row.1.len());
        if let Some(line) = layout.heading
            && is_csv
            && (2..layout.names).contains(&(layout.labels + width))
            && sheet.rows().flatten().all(|row| row.1.len() == width)
        {
            return Err(Fault::at(line, "the last column that this heading names is empty"));
        }
        Ok(Some(sheet))
    }

    /// The line and the cells of each row. There is at least one, and none is empty.
    pub fn rows(&self) -> impl Iterator<Item = Result<(usize, Vec<&'a str>), Fault>> {
        let rows = lines(self.text).skip_while(|row| row.0 < self.layout.start);
        rows.map(|(line, text)| Ok((line, self.layout.values(line, &cells(text))?.to_vec())))
    }
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let has_cells = |text: &str| {
        text.starts_with(|first: char| first.is_ascii_digit()) || !cells(text).is_empty()
    };
    numbered_lines(text).flat_map(split_rows).filter(move |row| has_cells(row.1))
}

/// Splits MATLAB's `1 0 1; 0 1 1` into rows, but not a spreadsheet's `1;0;1` or `1,0;0,0`.
fn split_rows((line, text): (usize, &str)) -> impl Iterator<Item = (usize, &str)> + Clone {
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

/// Tabs are white space, so a spreadsheet's empty cells would vanish. It writes as many tabs on every
/// line, and unlike tabs that only align, its gaps are where other lines have a number.
fn gap_between_tabs<'a>(rows: impl Iterator<Item = (usize, &'a str)>) -> Option<usize> {
    let mut columns: Vec<(bool, Option<usize>)> = Vec::new();
    for (index, (line, text)) in rows.enumerate() {
        let counts: Vec<_> = uncommented(text).split('\t').map(|cell| cells(cell).len()).collect();
        if (index > 0 && counts.len() != columns.len()) || counts.iter().any(|&count| count > 1) {
            return None;
        }
        columns.resize(counts.len(), (false, None));
        let end = counts.iter().rposition(|&count| count == 1).unwrap_or(0);
        for (column, (is_filled, gap)) in columns[..=end].iter_mut().enumerate() {
            *is_filled |= counts[column] == 1;
            // The first line may number the columns, after an empty corner.
            *gap = gap.or((counts[column] == 0 && index + column > 0).then_some(line));
        }
    }
    columns.into_iter().filter_map(|(is_filled, gap)| gap.filter(|_| is_filled)).min()
}
