//! Curves from elsewhere, as plain CSV.

mod columns;
mod curves;

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use tanner_core::internal::{
    cells, decode_text, find_columns, numbered_lines, parse_number, quoted,
};

use crate::Error;
pub(crate) use columns::sweep;

const MOST_BYTES: usize = 1 << 22;

/// Other people's curves: a column of x and one of rates, such as `ebn0_db,fer`.
///
/// Columns such as `fer_low` and `fer_high` give error bars, and a column of text, such as `series`,
/// parts the lines into curves. If no column is named as a rate, each after the first is a curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    name: String,
    /// They are empty if the file has no header.
    columns: Vec<String>,
    /// The number of each line, and a cell for each column.
    lines: Vec<(usize, Vec<String>)>,
    pub(crate) after: usize,
}

impl Table {
    /// Reads a file as [`parse`](Self::parse) does. Gives `None` if it is blank, or is one of Tanner's
    /// own, of results or of estimates.
    pub fn read(path: impl AsRef<Path>) -> Result<Option<Self>, Error> {
        let (path, mut bytes) = (path.as_ref(), Vec::new());
        let read =
            File::open(path).and_then(|it| it.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|cause| Error::Unsuitable(format!("{}: {cause}", path.display())))?;
        let text = decode_text(&bytes);
        let head = &text[..text.floor_char_boundary(1 << 16)];
        if text.trim().is_empty() || find_columns(head, &["code_id"]).is_some() {
            return Ok(None);
        }
        Self::parse(&path.display().to_string(), bytes).map(Some)
    }

    /// Reads up to 4 MiB of text whose cells are parted by commas, semicolons, tabs or spaces. `name` is
    /// what messages call it, and without folder and extension what the legend does.
    pub fn parse(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let mut table =
            Self { name: name.into(), columns: Vec::new(), lines: Vec::new(), after: usize::MAX };
        if content.as_ref().len() > MOST_BYTES {
            return Err(table.fault("a table of curves holds at most 4 MiB"));
        }
        let (text, mut comment) = (decode_text(content.as_ref()), Vec::new());
        let mut spaced = Vec::new();
        for (number, line) in numbered_lines(&text).filter(|line| !line.1.starts_with("sep=")) {
            let found = split(line);
            if found.is_empty() {
                if table.lines.is_empty() && !line.trim().is_empty() {
                    comment = split(line.trim_start_matches(['#', '%', ' ']));
                }
            } else if table.lines.is_empty() && !table.is_data(&found) {
                // The last line of words above the numbers names the columns, and any before are a title.
                // A line of units under the names does not replace them.
                if !found.iter().all(|cell| ["", "db"].contains(&&*columns::plain(cell))) {
                    table.columns = found;
                }
            } else {
                spaced.push(is_spaced(line));
                table.lines.push((number, found));
            }
        }
        let Some((_, first)) = table.lines.first() else {
            return Err(table.fault("these are not results of Tanner's, nor a table with numbers"));
        };
        if table.columns.is_empty() {
            // NumPy writes its header as a comment.
            let is_header =
                comment.len() == first.len() && comment.iter().any(|it| columns::is_known(it));
            table.columns = if is_header { comment } else { vec![String::new(); first.len()] };
        }
        let width = table.columns.len();
        // Between spaces, nothing says which cell is missing.
        let misfit = table.lines.iter().zip(spaced).find(|((_, cells), is_spaced)| {
            cells.len() > width || (*is_spaced && (2..width).contains(&cells.len()))
        });
        if let Some(((number, cells), _)) = misfit {
            return Err(table.fault_at(
                *number,
                format!("there are {} cells for {width} columns", cells.len()),
            ));
        }
        table.check_names()?;
        table.lines.iter_mut().for_each(|line| line.1.resize(width, String::new()));
        Ok(table)
    }

    /// Puts its curves in the legend after this many of the results', rather than after all.
    #[must_use]
    pub fn after(self, curves: usize) -> Self {
        Self { after: curves, ..self }
    }

    /// Refuses a name that two columns have, since only the first would be drawn.
    fn check_names(&self) -> Result<(), Error> {
        let mut places = HashMap::new();
        for (place, name) in self.columns.iter().enumerate().filter(|it| !it.1.is_empty()) {
            let key = if columns::is_known(name) { columns::plain(name) } else { name.clone() };
            if let Some(first) = places.insert(key, place + 1) {
                return Err(self.fault(format!(
                    "columns {first} and {} are both named {}; give each curve its own name, or its \
                     own lines and a column `series`",
                    place + 1,
                    quoted(name)
                )));
            }
        }
        Ok(())
    }

    /// Whether the numbers start here. A title may hold one, and a header may name its curves by them.
    fn is_data(&self, cells: &[String]) -> bool {
        let is_number = |cell: &String| parse_number(cell).is_some();
        let has_header = self.columns.iter().any(|name| columns::is_known(name));
        match cells.iter().filter(|cell| is_number(cell)).count() {
            0 => false,
            1 => has_header || is_number(&cells[0]),
            _ => !columns::is_axis(&cells[0]),
        }
    }

    fn fault(&self, cause: impl std::fmt::Display) -> Error {
        Error::Unsuitable(format!("{}: {cause}", self.name))
    }

    fn fault_at(&self, line: usize, cause: String) -> Error {
        Error::Unsuitable(format!("{}, line {line}: {cause}", self.name))
    }
}

fn is_spaced(line: &str) -> bool {
    !line.contains([',', ';', '\t', '|'])
}

/// Between tabs, unlike between spaces, a cell may be empty or hold several words.
fn split(line: &str) -> Vec<String> {
    let line = if line.contains(", ") || line.contains(",\t") {
        line.into()
    } else {
        line.replace('\t', ";")
    };
    let (mut found, is_spaced) = (Vec::<String>::new(), is_spaced(&line));
    for cell in cells(&line) {
        match found.last_mut() {
            // A unit, as in `Eb/N0 (dB)`, belongs to the name before it.
            Some(name) if is_spaced && cell.starts_with(['(', '[']) => *name += &format!(" {cell}"),
            _ => found.push(cell.into()),
        }
    }
    found
}
