use std::fs::File;
use std::io::Read;
use std::path::Path;

use tanner_core::internal::{decode_text, npy, numbered_lines};

use super::ErrorKind::{Ambiguous, Malformed, TooLarge, Unsupported};
use super::error::Result;
use super::table::Table;
use super::{Error, Format, Note, Orientation};
use super::{alist, dense, detect, edge_list, graphviz, market, pchk, qc, row_list};
use crate::{Code, Matrix, Puncturing};

/// The size of the largest file that is read or written: 2 GiB.
const MAX_BYTES: u64 = 1 << 31;

/// What a file cannot say for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    format: Option<Format>,
    lifting: Option<usize>,
    orientation: Orientation,
}

impl ReadOptions {
    /// Reads this format, rather than the one that the content suggests.
    #[must_use]
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Expands a bare table of shifts into blocks of this size, Z.
    #[must_use]
    pub fn lifting(self, lifting: impl Into<Option<usize>>) -> Self {
        Self { lifting: lifting.into(), ..self }
    }

    /// Chooses which way round the matrix is taken.
    #[must_use]
    pub fn orientation(self, orientation: Orientation) -> Self {
        Self { orientation, ..self }
    }
}

/// A code as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The code, with any puncturing and quasi-cyclic structure that the file states.
    pub code: Code,
    /// The format that it was read in.
    pub format: Format,
    /// Whatever had to be inferred, for the user to see.
    pub notes: Vec<Note>,
}

/// What a file holds, before it is turned the right way round.
pub(super) struct Stored {
    pub code: Code,
    pub punctured: Vec<usize>,
    pub shortened: Vec<usize>,
    /// Whether the file leaves no doubt as to which side is the bits.
    pub as_written: bool,
}

impl From<Code> for Stored {
    fn from(code: Code) -> Self {
        Self { code, punctured: Vec::new(), shortened: Vec::new(), as_written: false }
    }
}

impl From<Matrix> for Stored {
    fn from(matrix: Matrix) -> Self {
        Code::new(matrix).into()
    }
}

/// Reads the matrix file at `path`, whatever its extension. It may have up to 2 GiB.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> std::result::Result<Reading, Error> {
    let path = path.as_ref();
    load(path).and_then(|bytes| parse(&bytes, options)).map_err(|error| error.in_file(path))
}

fn load(path: &Path) -> Result<Vec<u8>> {
    let mut file = File::open(path)?;
    check_file_size(file.metadata()?.len())?;
    let mut bytes = Vec::new();
    file.by_ref().take(4096).read_to_end(&mut bytes)?;
    binary_format(&bytes)?;
    file.take(MAX_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn check_file_size(bytes: u64) -> Result<()> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    Err(TooLarge
        .because(format!("{bytes} bytes is more than the limit of 2 GiB for a matrix file")))
}

/// Reads the contents of a matrix file.
pub fn parse(bytes: &[u8], options: &ReadOptions) -> std::result::Result<Reading, Error> {
    check_file_size(bytes.len() as u64)?;
    let mut notes = Vec::new();
    let binary = binary_format(bytes)?;
    let (format, stored) = match options.format.or(binary) {
        Some(Format::Pchk) => (Format::Pchk, pchk::read(bytes)?.into()),
        Some(Format::Npy) => (Format::Npy, dense::read_npy(bytes)?.into()),
        _ => parse_text(&decode_text(bytes), options, &mut notes)?,
    };
    let own = stored.code.quasi_cyclic().map(|blocks| blocks.lifting());
    if let Some(lifting) = options.lifting.filter(|&lifting| Some(lifting) != own) {
        return Err(Unsupported.because(match own {
            Some(own) => format!("the file's lifting size is {own}, but --lifting is {lifting}"),
            None => format!("--lifting is for a table of shifts, but the format is {format}"),
        }));
    }
    let code = orient(stored, options.orientation, &mut notes)?;
    Ok(Reading { code, format, notes })
}

/// The format of a file that is not text.
fn binary_format(bytes: &[u8]) -> Result<Option<Format>> {
    let foreign: [(&[u8], &str); 4] = [
        (
            b"PK\x03\x04",
            "a zip archive, such as .xlsx or .npz: export CSV, or use scipy.io.mmwrite",
        ),
        (b"\x1f\x8b", "compressed: unpack it with gunzip"),
        (b"MATLAB 5.0 MAT", "a .mat file: export the matrix with writematrix"),
        (b"MATLAB 7.3 MAT", "a .mat file: export the matrix with writematrix"),
    ];
    if bytes.starts_with(pchk::MAGIC) {
        Ok(Some(Format::Pchk))
    } else if bytes.starts_with(npy::MAGIC) {
        Ok(Some(Format::Npy))
    } else if let Some((_, what)) = foreign.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Err(Unsupported.because(format!("the file is {what}")))
    } else if decode_text(&bytes[..bytes.len().min(4096)]).contains('\0') {
        Err(Unsupported.because("the file is not text, pchk or .npy"))
    } else {
        Ok(None)
    }
}

/// The value that a comment `tanner: key=value` gives. The writers add one where it is needed.
fn stated<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let comments = numbered_lines(text).filter_map(|(_, line)| {
        line.trim_start_matches('"').strip_prefix(['#', '%'])?.trim_start().strip_prefix("tanner:")
    });
    let mut words = comments.flat_map(|comment| comment.split([' ', '\t', ',', ';', '"']));
    words.find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
}

fn parse_text(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<(Format, Stored)> {
    let given = options.format.or(stated(text, "format").map(str::parse).transpose()?);
    let may_be = |format| given.is_none_or(|given| given == format);
    let (format, mut stored) = match given {
        _ if given == Some(Format::MatrixMarket)
            || (given.is_none() && market::has_banner(text)) =>
        {
            (Format::MatrixMarket, market::read(text)?.into())
        }
        _ if given == Some(Format::Graphviz) || (given.is_none() && graphviz::is_ours(text)) => {
            (Format::Graphviz, graphviz::read(text)?)
        }
        _ if may_be(Format::EdgeList) && edge_list::has_header(text) => {
            (Format::EdgeList, edge_list::read_with_header(text)?)
        }
        _ => {
            let mut table = Table::parse(text, matches!(given, Some(Format::Dense | Format::Csv)))?;
            let found = parse_table(&mut table, given, options.lifting)?;
            *notes = table.notes;
            found
        }
    };
    stored.as_written |= stated(text, "orientation") == Some(Orientation::AsWritten.name());
    Ok((format, stored))
}

fn parse_table(
    table: &mut Table,
    given: Option<Format>,
    lifting: Option<usize>,
) -> Result<(Format, Stored)> {
    let format = given.map_or_else(|| detect::detect(table, lifting.is_some()), Ok)?;
    let first_index = match format {
        Format::RowList => Some(row_list::first_index(table)),
        Format::Triplets => Some(edge_list::first_index(table)),
        Format::EdgeList => Some(0),
        _ => None,
    };
    let stored = match (format, first_index) {
        (Format::Alist, _) => alist::read(table).map(Stored::from),
        (Format::Qc, _) => qc::read(table),
        (Format::Dense | Format::Csv, _) => dense::read(table).map(Stored::from),
        (Format::RowList, _) => row_list::read(table).map(Stored::from),
        (_, Some(first_index)) => edge_list::read_bare(table, first_index).map(Stored::from),
        (Format::ShiftTable, _) => {
            table.require_width()?;
            let negative = table.rows().find(|row| row.values.iter().any(|&value| value < 0));
            let cause =
                "a table of shifts, where -1 is a zero block, needs its size: give --lifting Z";
            let line = negative.map_or(0, |row| row.line);
            return Ok((
                format,
                qc::read_bare(table, lifting.ok_or_else(|| Ambiguous.at(line, cause))?)?,
            ));
        }
        _ => Err(Malformed.because(format!("the file is not in the format {format}"))),
    };
    if given.is_some() {
        return Ok((format, stored?));
    }
    let inferred = |first: i32| Note::Inferred { format, first_index: first as usize };
    table.notes.extend(first_index.map(inferred));
    let hint = format!("read as {format}; --format chooses another");
    Ok((format, stored.map_err(|error| error.with_hint(hint))?))
}

fn orient(stored: Stored, orientation: Orientation, notes: &mut Vec<Note>) -> Result<Code> {
    let Stored { code, punctured, shortened, as_written } = stored;
    let (m, n) = (code.matrix().m(), code.n());
    let sends_all = punctured.is_empty() && shortened.is_empty();
    let transpose = match orientation {
        Orientation::Auto => m > n && sends_all && !as_written,
        Orientation::AsWritten => false,
        Orientation::Transposed => true,
    };
    if !transpose {
        let puncturing = Puncturing::new(n, &punctured, &shortened).map_err(crate::Error::from)?;
        return Ok(code.with_puncturing(puncturing)?);
    }
    if !sends_all || m == 0 {
        let cause =
            "a matrix with no rows, or with punctured or shortened columns, cannot be transposed";
        return Err(Unsupported.because(cause));
    }
    if orientation == Orientation::Auto {
        notes.push(Note::Transposed { n: m, m: n });
    }
    Ok(match code.quasi_cyclic() {
        Some(blocks) => qc::transposed(blocks)?.into(),
        None => code.matrix().clone().transposed().into(),
    })
}
