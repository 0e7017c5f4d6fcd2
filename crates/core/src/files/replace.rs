//! Writing a file so that it is never seen half written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// Puts what `write` writes at `path`, or leaves `path` as it was.
///
/// A link is followed, and a file keeps its permissions. A pipe or device is written to directly.
pub fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |file: File| {
        let mut output = BufWriter::new(file);
        write(&mut output)?;
        output.into_inner().map_err(io::IntoInnerError::into_error)
    };
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // Renaming would replace even a file that its owner has made read-only.
        let file = File::options().write(true).open(path)?;
        if !existing.is_file() {
            return fill(file).map(drop);
        }
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let (draft, file) = create_beside(&path)?;
    existing
        .map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))
        .and_then(|()| fill(file)?.sync_all())
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft = path.with_file_name(format!(".tanner-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            file => return Ok((draft, file?)),
        }
    }
}
