//! Writing a file so that it is never seen half written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Puts what `write` writes at `path`, or leaves `path` as it was.
///
/// A link is followed, and a file keeps its permissions. A pipe or device is written to directly.
pub fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |file: &File| {
        let mut output = BufWriter::new(file);
        write(&mut output)?;
        output.flush()
    };
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // Renaming would replace even a file that its owner has made read-only.
        let file = File::options().write(true).open(path)?;
        if !existing.is_file() {
            return fill(&file);
        }
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(&path);
    // Created as any other file is, since a temporary one would be private to its owner.
    let create = |draft: &Path| File::create_new(draft);
    let draft =
        tempfile::Builder::new().prefix(".tanner-").suffix(".tmp").make_in(folder, create)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    fill(draft.as_file())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
