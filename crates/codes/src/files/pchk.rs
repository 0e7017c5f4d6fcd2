//! Radford Neal's binary format: 32-bit integers, in which a negative one starts a row.

use super::ErrorKind::Malformed;
use super::error::Result;
use super::ones::Ones;
use crate::Matrix;

pub(super) const MAGIC: &[u8] = &[0x80, 0x50, 0, 0];

pub(super) fn read(bytes: &[u8]) -> Result<Matrix> {
    let body =
        bytes.strip_prefix(MAGIC).ok_or_else(|| Malformed.because("this is not a pchk file"))?;
    let (words, rest) = body.as_chunks();
    let mut words = words.iter().map(|&word| i32::from_le_bytes(word));
    let mut next = || words.next().ok_or_else(|| Malformed.because("the file is cut short"));
    let mut ones = Ones::new(next()?, next()?, 1, 0)?;
    let mut row = 0;
    loop {
        match next()? {
            0 => break,
            start @ ..0 => row = start.saturating_neg(),
            column => ones.set(row, column, true, 0)?,
        }
    }
    if words.len() > 0 || !rest.is_empty() {
        return Err(Malformed.because("there is more after the end of the matrix"));
    }
    ones.into_matrix()
}
