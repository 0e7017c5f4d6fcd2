//! MATLAB's `.mat` of versions 5 to 7: a header of 128 bytes, and then a tree of tagged elements.
//!
//! Of the crates for it, `matfile` reads no sparse arrays, and `matrw` panics on a damaged file.

use std::io::Read;

use flate2::read::ZlibDecoder;
use tanner_core::internal::npy::Dtype;

use super::Error;
use super::ErrorKind::{Malformed, NotBinary, TooLarge};
use super::array::{Array, uncompressed};
use super::error::Result;
use super::ones::MAX_BYTES;

/// The types of elements. The index of a type of numbers gives NumPy's name for it.
const NUMBERS: [&str; 14] =
    ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
const ARRAY: u32 = 14;
const COMPRESSED: u32 = 15;

/// The classes of arrays.
const CELL: u32 = 1;
const STRUCT: u32 = 2;
const SPARSE: u32 = 5;
const LAST_NUMERIC: u32 = 15;

/// The flags of an array.
const LOGICAL: u32 = 1 << 9;
const COMPLEX: u32 = 1 << 11;

/// Cells and structures are searched to this depth.
const DEEPEST: usize = 8;

type Variables = Vec<(String, Result<Array>)>;

/// Each numeric array with its name, such as `H`, `code.H` or `codes{2}`.
pub(super) fn read(bytes: &[u8]) -> Result<Variables> {
    let (header, rest) = bytes.split_at_checked(128).ok_or_else(damaged)?;
    let mut file = Elements { rest, big_endian: header.ends_with(b"MI") };
    let (mut variables, mut room) = (Vec::new(), MAX_BYTES);
    while !file.rest.is_empty() {
        let (mut kind, mut content) = file.next()?;
        let mut unpacked = Vec::new();
        if kind == COMPRESSED {
            let size = ZlibDecoder::new(content.rest).take(room + 1).read_to_end(&mut unpacked);
            let cause = "the variables unpack to more than the limit of 2 GiB";
            room = room
                .checked_sub(size.map_err(|_| damaged())? as u64)
                .ok_or_else(|| TooLarge.because(cause))?;
            (kind, content) = Elements { rest: &unpacked, ..file }.next()?;
        }
        if kind != ARRAY {
            return Err(damaged());
        }
        content.gather("", 0, &mut variables)?;
    }
    Ok(variables)
}

fn damaged() -> Error {
    Malformed.because("the .mat file is damaged or cut short")
}

#[derive(Clone, Copy)]
struct Elements<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(&mut self) -> Result<u32> {
        let word;
        (word, self.rest) = self.rest.split_first_chunk().ok_or_else(damaged)?;
        Ok(if self.big_endian { u32::from_be_bytes(*word) } else { u32::from_le_bytes(*word) })
    }

    /// The type and the content of the next element.
    fn next(&mut self) -> Result<(u32, Self)> {
        let tag = self.word()?;
        // An element of up to 4 bytes has its size and type in one word.
        let (size, alignment) = match tag >> 16 {
            0 => (self.word()? as usize, if tag == COMPRESSED { 1 } else { 8 }),
            size => (size as usize, 4),
        };
        let content = self.rest.get(..size).ok_or_else(damaged)?;
        self.rest = self.rest.get(size.next_multiple_of(alignment)..).unwrap_or_default();
        Ok((tag & 0xffff, Self { rest: content, ..*self }))
    }

    fn numbers(&mut self) -> Result<(Dtype, &'a [u8])> {
        let (kind, content) = self.next()?;
        let order = if self.big_endian { '>' } else { '<' };
        let name = NUMBERS.get(kind as usize).ok_or_else(damaged)?;
        Ok((Dtype::parse(&format!("{order}{name}")).ok_or_else(damaged)?, content.rest))
    }

    fn values(&mut self) -> Result<Vec<f64>> {
        self.numbers().map(|(dtype, items)| dtype.values(items, 1).collect())
    }

    /// Adds the numeric arrays in this one, which has the name `path` if it lies within another.
    fn gather(mut self, path: &str, depth: usize, variables: &mut Variables) -> Result<()> {
        if self.rest.is_empty() || depth > DEEPEST {
            return Ok(());
        }
        let flags = self.next()?.1.word()?;
        let class = flags & 0xff;
        if !matches!(class, CELL | STRUCT | SPARSE..=LAST_NUMERIC) {
            return Ok(());
        }
        let shape = self.values()?;
        let own_name = text(self.next()?.1.rest);
        let name = if depth == 0 { &own_name } else { path };
        let mut fields = Vec::new();
        match class {
            // MATLAB keeps the data of its objects in an array with no name.
            _ if name.is_empty() => return Ok(()),
            CELL => {}
            STRUCT => {
                let length = self.next()?.1.word()?.max(1) as usize;
                fields.extend(self.next()?.1.rest.chunks(length).map(text));
            }
            _ => {
                variables.push((name.into(), self.array(flags, &shape)));
                return Ok(());
            }
        }
        let is_single = shape.iter().all(|&axis| axis == 1.0);
        let mut at = 0;
        while !self.rest.is_empty() {
            let path = match fields.len() {
                0 => format!("{name}{{{}}}", at + 1),
                count if is_single => format!("{name}.{}", fields[at % count]),
                count => format!("{name}({}).{}", at / count + 1, fields[at % count]),
            };
            self.next()?.1.gather(&path, depth + 1, variables)?;
            at += 1;
        }
        Ok(())
    }

    fn array(mut self, flags: u32, shape: &[f64]) -> Result<Array> {
        if flags & COMPLEX != 0 {
            return Err(NotBinary.because("the entries are complex"));
        }
        if flags & 0xff != SPARSE {
            let (dtype, items) = self.numbers()?;
            if shape.iter().product::<f64>() != (items.len() / dtype.size()) as f64 {
                return Err(damaged());
            }
            return Array::dense(shape, true, dtype.values(items, 1));
        }
        let (rows, starts, (dtype, items)) = (self.values()?, self.values()?, self.numbers()?);
        // MATLAB writes a byte for each logical value, but calls it a double.
        let is_bytes = flags & LOGICAL != 0 && items.len() <= rows.len();
        let values: Vec<_> = match is_bytes {
            true => items.iter().copied().map(f64::from).collect(),
            false => dtype.values(items, 1).collect(),
        };
        let columns = uncompressed(
            &starts,
            *shape.last().ok_or_else(damaged)?,
            rows.len().min(values.len()),
        )?;
        Array::sparse(shape, columns.enumerate().map(|(at, j)| (rows[at], j, values[at])))
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).into()
}
