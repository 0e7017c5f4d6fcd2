use std::fs::File;
use std::io::Read;
use std::path::Path;

use tanner_core::internal::{decode_text, npy};

use super::ErrorKind::{TooLarge, Unsupported};
use super::array::Array;
use super::error::Result;
use super::ones::MAX_BYTES;
use super::stored::{orient, spanned_by};
use super::{Error, Format, Note, ReadOptions, pchk, text, variables};
use crate::Code;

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
    let (format, stored) = match binary_format(bytes)? {
        None => text::read(&decode_text(bytes), options, &mut notes)?,
        Some(Format::Pchk) if options.format.is_none_or(|given| given == Format::Pchk) => {
            variables::refuse_name(options)?;
            (Format::Pchk, pchk::read(bytes)?.into())
        }
        Some(format) => {
            let array = read_array(bytes, format, options, &mut notes)?;
            let layout = options.format.filter(|&given| given != format);
            (format, array.into_stored(layout, options.lifting, &mut notes)?)
        }
    };
    let own = stored.code.quasi_cyclic().map(|blocks| blocks.lifting());
    if let Some(lifting) = options.lifting.filter(|&lifting| Some(lifting) != own) {
        return Err(Unsupported.because(match own {
            Some(own) => format!("the file's lifting size is {own}, but --lifting is {lifting}"),
            None => format!("--lifting is for a table of shifts, but the format is {format}"),
        }));
    }
    let code = orient(stored, options.orientation, &mut notes)?;
    let code = if options.generator { spanned_by(&code)? } else { code };
    Ok(Reading { code, format, notes })
}

fn read_array(
    bytes: &[u8],
    format: Format,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Array> {
    let arrays = match format {
        Format::Npy => vec![(String::new(), Array::from_npy(bytes))],
        #[cfg(feature = "mat-npz")]
        Format::Mat => super::mat::read(bytes)?,
        #[cfg(feature = "mat-npz")]
        Format::Npz => super::npz::read(bytes)?,
        Format::Pchk => {
            return Err(Unsupported.because("the file is pchk, and has no other format"));
        }
        _ => {
            return Err(Unsupported.because(format!("reading .{format} needs the feature mat-npz")));
        }
    };
    variables::of_arrays(arrays, options, notes)
}

/// The format of a file that is not text.
fn binary_format(bytes: &[u8]) -> Result<Option<Format>> {
    let start = &bytes[..bytes.len().min(4096)];
    let refuse = |what: &str| Err(Unsupported.because(format!("the file is {what}")));
    // The first name in a zip archive follows a header of 30 bytes.
    let names_npy = || start.windows(4).take(300).any(|name| name == b".npy");
    match (start, start.get(124..128)) {
        _ if start.starts_with(pchk::MAGIC) => Ok(Some(Format::Pchk)),
        _ if start.starts_with(npy::MAGIC) => Ok(Some(Format::Npy)),
        ([b'P', b'K', 3, 4, ..], _) if names_npy() => Ok(Some(Format::Npz)),
        ([b'P', b'K', 3, 4, ..], _) => {
            refuse("a zip archive, such as .xlsx: unpack it, or export CSV")
        }
        ([0x1f, 0x8b, ..], _) => refuse("compressed: unpack it with gunzip"),
        (_, Some(b"\0\x01IM" | b"\x01\0MI")) => Ok(Some(Format::Mat)),
        _ if start.starts_with(b"MATLAB 5.0 MAT") => Ok(Some(Format::Mat)),
        _ if start.starts_with(b"MATLAB 7.3 MAT") => {
            refuse("a .mat file of version 7.3, which is HDF5: save it again with -v7")
        }
        _ if decode_text(start).contains('\0') => {
            refuse("not text, pchk, .npy, .npz, or .mat of version 5 to 7")
        }
        _ => Ok(None),
    }
}
