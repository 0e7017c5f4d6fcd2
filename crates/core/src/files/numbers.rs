//! A small table of real numbers, such as a decoder's weights, from text or a `.npy` file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::cells::{parse_number, quoted};
use super::layout::cells_count_up;
use super::lines::{Fault, decode_text};
use super::npy::{Header, MAGIC};
use super::script::Script;
use super::sheet::Sheet;

const MOST_BYTES: u64 = 1 << 28;

/// The rows of a table. There is at least one, none is empty, and every number is finite.
#[derive(Clone, Debug, PartialEq)]
pub struct Numbers {
    /// In text they may differ in length. A `.npy` array of one axis gives rows of one number.
    pub rows: Vec<Vec<f64>>,
    /// What was skipped, for the user to see.
    pub notes: Vec<String>,
}

impl Numbers {
    /// Reads a file of up to 256 MiB. An error starts with its path.
    pub fn read(path: &Path) -> io::Result<Self> {
        let mut bytes = Vec::new();
        let size =
            File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
        let numbers = size.and_then(|size| match size as u64 {
            ..=MOST_BYTES => Self::parse(&bytes),
            _ => Err(invalid("a table of numbers is limited to 256 MiB")),
        });
        numbers
            .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))
    }

    /// Reads the contents of a file: a table, one array in brackets, or `.npy`.
    pub fn parse(bytes: &[u8]) -> io::Result<Self> {
        let numbers = match bytes.starts_with(MAGIC) {
            true => Self { rows: npy_rows(bytes)?, notes: Vec::new() },
            false => Self::of_text(&decode_text(bytes)).map_err(invalid)?,
        };
        if numbers.rows.is_empty() {
            Err(invalid("the file holds no numbers"))
        } else {
            Ok(numbers)
        }
    }

    fn of_text(text: &str) -> Result<Self, Fault> {
        if let Some(Script { arrays, statements, .. }) = Script::parse(text) {
            let others = arrays[1..].iter().map(|array| array.line);
            if let Some(line) = others.chain(statements.iter().map(|other| other.line)).min() {
                return Err(Fault::at(line, "expected one array and no other statement"));
            }
            arrays[0].check()?;
            let rows = arrays[0].rows().map(finite).collect::<Result<_, _>>()?;
            return Ok(Self { rows, notes: Vec::new() });
        }
        let (rows, notes) = Default::default();
        let Some(sheet) = Sheet::parse(text)? else { return Ok(Self { rows, notes }) };
        let rows: Vec<_> = sheet.rows().collect::<Result<_, _>>()?;
        let is_export = (sheet.is_csv || sheet.has_tabs) && sheet.layout.heading.is_none();
        if is_export && rows.len() > 1 {
            let (line, first) = &rows[0];
            let index: Vec<_> = rows.iter().map(|row| row.1[0]).collect();
            let numbers =
                |cells: &[&str]| cells[0] == "0" && cells.len() > 2 && cells_count_up(cells);
            if numbers(first) || (numbers(&index) && first.len() > 1) {
                let cause = "the first row or column may number the others: \
                             if so delete it, and if not, separate the numbers with spaces";
                return Err(Fault::at(*line, cause));
            }
        }
        let rows = rows.into_iter().map(finite).collect::<Result<_, _>>()?;
        Ok(Self { rows, notes: sheet.layout.notes() })
    }
}

fn finite((line, cells): (usize, Vec<&str>)) -> Result<Vec<f64>, Fault> {
    let number = |cell| {
        let fault = || Fault::at(line, format!("expected a number, but found {}", quoted(cell)));
        parse_number(cell).filter(|number| number.is_finite()).ok_or_else(fault)
    };
    cells.into_iter().map(number).collect()
}

fn npy_rows(file: &[u8]) -> io::Result<Vec<Vec<f64>>> {
    let (Header { dtype, fortran_order, shape, .. }, items) = Header::of_file(file)?;
    let values: Vec<_> = dtype.values(items, 1).collect();
    let (m, n) = match shape[..] {
        _ if values.is_empty() => (0, 0),
        [] | [_] => (values.len(), 1),
        [m, n] => (m as usize, n as usize),
        _ => return Err(invalid(format!("the array has {} axes, but may have 2", shape.len()))),
    };
    if let Some(value) = values.iter().find(|value| !value.is_finite()) {
        return Err(invalid(format!("expected a number, but found {value}")));
    }
    let entry = |i, j| values[if fortran_order { j * m + i } else { i * n + j }];
    Ok((0..m).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect())
}

fn invalid(cause: impl ToString) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn npy(fields: &str, items: &[f64]) -> Vec<u8> {
        let header = format!("{:117}\n", format!("{{'descr': '<f8', {fields}}}"));
        let items: Vec<_> = items.iter().flat_map(|item| item.to_le_bytes()).collect();
        [MAGIC, &[1, 0, 118, 0], header.as_bytes(), &items].concat()
    }

    #[test]
    fn a_table_is_the_same_however_it_was_saved() {
        for file in [
            "0.5 1\n2 3".into(),
            "\u{feff}a;b\r\n0,5;1\r\n2;3\r\n".into(),
            ",0,1\n0,0.5,1\n1,2,3".into(),
            "w = [0.5 1; 2 3];".into(),
            "array([[0.5, 1. ],\n [2. , 3. ]], dtype=float32)".into(),
            npy("'fortran_order': False, 'shape': (2, 2)", &[0.5, 1.0, 2.0, 3.0]),
            npy("'fortran_order': True, 'shape': (2L, 2L)", &[0.5, 2.0, 1.0, 3.0]),
        ] {
            let file: Vec<u8> = file;
            assert_eq!(Numbers::parse(&file).unwrap().rows, [[0.5, 1.0], [2.0, 3.0]]);
        }
        let flat = npy("'fortran_order': False, 'shape': (2,)", &[0.5, 1.0]);
        assert_eq!(Numbers::parse(&flat).unwrap().rows, [[0.5], [1.0]]);
    }

    #[test]
    fn no_number_or_statement_is_dropped() {
        for (text, message) in [
            ("1 2\n3 nan", "line 2: expected a number"),
            ("w = [1 2; 3 4];\nw = w / 2;", "line 2: expected one array"),
            ("0,1,2\n0.5,0.5,0.5", "line 1: the first row or column may number"),
            ("weights", "the file holds no numbers"),
        ] {
            let error = Numbers::parse(text.as_bytes()).unwrap_err().to_string();
            assert!(error.starts_with(message), "{error}");
        }
    }
}
