//! NumPy's `.npz`: a zip archive of `.npy` arrays, which may be the parts of a sparse matrix of SciPy's.

use std::io::{Cursor, Read};

use tanner_core::internal::{npy, quoted};
use zip::ZipArchive;

use super::ErrorKind::{Ambiguous, Malformed, TooLarge, Unsupported};
use super::array::{Array, uncompressed};
use super::error::Result;
use super::ones::MAX_BYTES;

/// The name and the `.npy` file of each array.
struct Members(Vec<(String, Vec<u8>)>);

/// Each array with its name, or the one sparse matrix, which has none.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<(String, Result<Array>)>> {
    let members = unpack(bytes)?;
    let has = |name| members.file(name).is_some();
    if has("shape") && has("data") && ["format", "indptr", "row"].into_iter().any(has) {
        return Ok(vec![(String::new(), members.sparse())]);
    }
    Ok(members.0.into_iter().map(|(name, file)| (name, Array::from_npy(&file))).collect())
}

fn unpack(bytes: &[u8]) -> Result<Members> {
    let damaged = |error: &dyn std::error::Error| {
        Malformed.because(format!("the .npz file is damaged or cut short: {error}"))
    };
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let (mut members, mut room) = (Vec::new(), MAX_BYTES);
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(|error| damaged(&error))?;
        let (name, size) = (member.name().trim_end_matches(".npy").to_owned(), member.size());
        let cause = "the arrays unpack to more than the limit of 2 GiB";
        room = room.checked_sub(size).ok_or_else(|| TooLarge.because(cause))?;
        // The checksum is tested only on reading past the end.
        let mut file = Vec::new();
        member.take(size + 1).read_to_end(&mut file).map_err(|error| damaged(&error))?;
        members.push((name, file));
    }
    Ok(Members(members))
}

impl Members {
    fn file(&self, name: &str) -> Option<&[u8]> {
        self.0.iter().find(|member| member.0 == name).map(|member| &member.1[..])
    }

    fn values(&self, name: &str) -> Result<Vec<f64>> {
        let missing = || Malformed.because(format!("the sparse matrix lacks its array {name}"));
        let (header, items) = npy::Header::of_file(self.file(name).ok_or_else(missing)?)?;
        Ok(header.dtype.values(items, 1).collect())
    }

    /// SciPy states the layout in a string, which follows the line end that closes its header.
    fn stated_layout(&self) -> Option<String> {
        let text = self.file("format")?.rsplit(|&byte| byte == b'\n').next()?;
        Some(String::from_utf8_lossy(text).replace('\0', ""))
    }

    fn sparse(&self) -> Result<Array> {
        let (shape, data) = (self.values("shape")?, self.values("data")?);
        let [m, n] = shape[..] else { return Array::sparse(&shape, std::iter::empty()) };
        let layout = match self.stated_layout() {
            Some(layout) => layout,
            None if self.file("row").is_some() => "coo".into(),
            None if m == n => {
                let cause = "the file does not say whether the square matrix is stored by rows or \
                             by columns: save it with scipy.sparse.save_npz";
                return Err(Ambiguous.because(cause));
            }
            None => {
                if self.values("indptr")?.len() as f64 == m + 1.0 { "csr" } else { "csc" }.into()
            }
        };
        let expanded = |lines| -> Result<Vec<f64>> {
            Ok(uncompressed(&self.values("indptr")?, lines, data.len())?.collect())
        };
        let (rows, columns) = match layout.as_str() {
            "csr" => (expanded(m)?, self.values("indices")?),
            "csc" => (self.values("indices")?, expanded(n)?),
            "coo" => (self.values("row")?, self.values("col")?),
            _ => {
                let cause = format!(
                    "the layout is {}, but must be csr, csc or coo: save the matrix's tocsr()",
                    quoted(&layout)
                );
                return Err(Unsupported.because(cause));
            }
        };
        if rows.len() != data.len() || columns.len() != data.len() {
            return Err(Malformed.because("the arrays of the sparse matrix differ in length"));
        }
        Array::sparse(&shape, (0..data.len()).map(|at| (rows[at], columns[at], data[at])))
    }
}
