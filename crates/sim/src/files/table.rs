//! CSV with named columns, however it was last saved.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use csv::StringRecord;
use tanner_core::internal::{decode_text, find_columns, quoted};

use super::cells::{self, Count};
use crate::Error;

/// The header must lie this near the start, so that a file of another kind is refused at once.
pub(super) const HEAD_BYTES: usize = 1 << 16;
const MOST_COLUMNS: usize = 1000;

/// A kind of file: what to call it, a column that only it has, and its newest format. Every older
/// format is read too.
#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub(super) name: &'static str,
    pub(super) column: &'static str,
    pub(super) newest_format: u64,
}

pub(crate) fn write_table(
    out: impl io::Write,
    header: Vec<String>,
    lines: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    for line in std::iter::once(header).chain(lines) {
        writer.write_record(line).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    writer.flush()
}

pub(super) struct Table<'a> {
    path: &'a Path,
    pub(super) columns: Vec<String>,
    /// By name in lower case.
    places: HashMap<String, usize>,
    delimiter: u8,
    newest_format: u64,
    /// There is text above the header, which writing the file again would lose.
    titled: bool,
    /// The whole file. Its lines are split into cells one at a time, which keeps the memory small.
    text: String,
    /// Where the header starts in `text`.
    start: usize,
}

/// Where the header starts in `text`, and its delimiter. There is none in a blank file.
pub(super) fn find_header(
    path: &Path,
    text: &str,
    kind: Kind,
) -> Result<Option<(usize, u8)>, Error> {
    let head = &text[..text.floor_char_boundary(HEAD_BYTES / 4)];
    let header = find_columns(head, &["code_id", kind.column]);
    if header.is_some() || text.trim().is_empty() {
        return Ok(header);
    }
    let Kind { name, column, .. } = kind;
    let cause = format!(
        "this is not a {name} of Tanner's: no header names the columns code_id and {column}"
    );
    Err(Error::Malformed { path: path.into(), line: 1, cause })
}

impl<'a> Table<'a> {
    pub(super) fn parse(
        path: &'a Path,
        bytes: impl AsRef<[u8]>,
        kind: Kind,
    ) -> Result<Self, Error> {
        let mut text = decode_text(bytes.as_ref());
        drop(bytes);
        if text.contains('\r') {
            text = text.replace("\r\n", "\n");
            text = text.replace('\r', "\n");
        }
        let (start, delimiter) = find_header(path, &text, kind)?.unwrap_or((text.len(), b','));
        let is_title =
            |line: &str| !line.starts_with("sep=") && line.contains(char::is_alphanumeric);
        let (columns, places) = Default::default();
        let (titled, newest_format) = (text[..start].lines().any(is_title), kind.newest_format);
        let mut table =
            Self { path, columns, places, delimiter, newest_format, titled, text, start };
        let header = table.records().next().transpose()?;
        if let Some(Line { number, record, .. }) = header {
            table.name_columns(number, &record)?;
        }
        Ok(table)
    }

    /// Every line from the header on.
    fn records(&self) -> impl Iterator<Item = Result<Line<'_>, Error>> {
        let (above, body) = self.text.split_at(self.start);
        let mut reader = csv::ReaderBuilder::new();
        reader.delimiter(self.delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
        let (mut number, mut counted) = (1 + above.matches('\n').count() as u64, 0);
        reader.from_reader(body.as_bytes()).into_records().map(move |record| {
            let record = record.map_err(|error| self.fault(number, error))?;
            // A record's position is the end of the one before, ahead of any blank lines.
            let after = record.position().map_or(counted, |position| position.byte() as usize);
            let begins = body.len() - body[after..].trim_start_matches('\n').len();
            number += body[counted..begins].matches('\n').count() as u64;
            counted = begins;
            Ok(Line { table: self, number, record })
        })
    }

    fn name_columns(&mut self, line: u64, header: &StringRecord) -> Result<(), Error> {
        if header.len() > MOST_COLUMNS {
            return Err(self.fault(line, format!("there are more than {MOST_COLUMNS} columns")));
        }
        self.columns = header.iter().map(String::from).collect();
        for (place, name) in header.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            if self.places.insert(name.to_ascii_lowercase(), place).is_some() {
                return Err(self.fault(line, format!("the column {name} appears twice")));
            }
        }
        Ok(())
    }

    /// The line, unless it is blank or a header. Refuses one that this release cannot read.
    fn checked<'t>(&self, line: Line<'t>) -> Result<Option<Line<'t>>, Error> {
        let record = &line.record;
        // Files that were joined end to end repeat their header.
        let is_header =
            record.iter().map(|cell| cell.trim_start_matches('\u{feff}')).eq(&self.columns);
        if is_header || record.iter().all(str::is_empty) {
            return Ok(None);
        }
        if record.iter().skip(self.columns.len()).any(|cell| !cell.is_empty()) {
            let (cells, columns) = (record.len(), self.columns.len());
            return Err(line.fault(format!("there are {cells} cells for {columns} columns")));
        }
        if line.cell("code_id")?.is_empty() {
            return Err(line.fault("code_id is empty; a line of totals or remarks must be removed"));
        }
        match line.count::<u64>("format")? {
            0 => Err(line.fault("there is no format 0")),
            format if format > self.newest_format => Err(line.fault(format!(
                "format {format} is newer than this release, which reads up to format {}",
                self.newest_format
            ))),
            _ => Ok(Some(line)),
        }
    }

    fn fault(&self, line: u64, cause: impl ToString) -> Error {
        Error::Malformed { path: self.path.into(), line, cause: cause.to_string() }
    }

    /// Refuses a file with text that writing it again would lose.
    pub(super) fn for_rewriting(self) -> Result<Self, Error> {
        let cause = "the text above the header would be lost; remove it, or write to another file";
        if self.titled { Err(self.fault(1, cause)) } else { Ok(self) }
    }

    pub(super) fn place(&self, column: &str) -> Option<usize> {
        self.places.get(column).copied()
    }

    /// The lines of data.
    pub(super) fn lines(&self) -> impl Iterator<Item = Result<Line<'_>, Error>> {
        self.records()
            .skip(1)
            .filter_map(|line| line.and_then(|line| self.checked(line)).transpose())
    }
}

pub(super) struct Line<'a> {
    table: &'a Table<'a>,
    number: u64,
    record: StringRecord,
}

impl Line<'_> {
    pub(super) fn fault(&self, cause: impl ToString) -> Error {
        self.table.fault(self.number, cause)
    }

    pub(super) fn at(&self, place: usize) -> &str {
        self.record.get(place).unwrap_or_default()
    }

    pub(super) fn cell(&self, column: &str) -> Result<&str, Error> {
        let place = self.table.place(column);
        let place = place.ok_or_else(|| self.fault(format!("there is no column {column}")))?;
        self.record
            .get(place)
            .ok_or_else(|| self.fault(format!("the line ends before the column {column}")))
    }

    pub(super) fn name(&self, column: &str) -> Result<String, Error> {
        self.cell(column).map(|cell| cells::unprotect(cell).into())
    }

    pub(super) fn optional_real(&self, column: &str) -> Result<Option<f64>, Error> {
        let cell = self.cell(column)?;
        let number = || {
            cells::real(cell)
                .ok_or_else(|| self.fault(format!("{column} is {}, not a number", quoted(cell))))
        };
        (!cells::is_blank(cell)).then(number).transpose()
    }

    pub(super) fn real(&self, column: &str) -> Result<f64, Error> {
        let value = self.optional_real(column)?.filter(|&value| value >= 0.0);
        value.ok_or_else(|| self.fault(format!("{column} must be a number from 0 up")))
    }

    pub(super) fn parse_count(&self, cell: &str) -> Option<Count> {
        cells::count(cell, self.table.delimiter == b';')
    }

    pub(super) fn count<T: TryFrom<u128>>(&self, column: &str) -> Result<T, Error> {
        let cell = self.cell(column)?;
        let fault = |what: &str| self.fault(format!("{column} is {}, {what}", quoted(cell)));
        match self.parse_count(cell) {
            Some(Count::Exact(count)) => count.try_into().map_err(|_| fault("which is too large")),
            Some(Count::Rounded(_)) => {
                Err(fault("which another program has rounded; every digit is needed"))
            }
            None => Err(fault("not a whole number")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_up_to_the_newest_is_read() {
        let lines = |text: &str| {
            let kind = Kind { name: "file", column: "format", newest_format: 3 };
            let table = Table::parse(Path::new("rows.csv"), text, kind).unwrap();
            table.lines().map(|line| line.is_ok()).collect::<Vec<_>>()
        };
        let read = lines("code_id,format\na,0\na,1\na,2\na,3\na,4\n");
        assert_eq!(read, [false, true, true, true, false]);
    }
}
