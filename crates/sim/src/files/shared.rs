//! A file that several runs update, and that is whole at every instant.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tanner_core::internal::{decode_text, replace_file};

use super::table::{HEAD_BYTES, Kind, Table, find_header};
use crate::Error;

const MOST_BYTES: u64 = 1 << 30;

pub(super) fn read(path: &Path, kind: Kind) -> Result<Vec<u8>, Error> {
    read_open(path, &File::open(path).map_err(|cause| Error::io(path, cause))?, kind)
}

fn read_open(path: &Path, file: &File, kind: Kind) -> Result<Vec<u8>, Error> {
    let (mut bytes, failed) = (Vec::new(), |cause| Error::io(path, cause));
    file.take(HEAD_BYTES as u64).read_to_end(&mut bytes).map_err(failed)?;
    find_header(path, &decode_text(&bytes), kind)?;
    let stated = file.metadata().map_err(failed)?.len();
    if stated > MOST_BYTES
        || file.take(MOST_BYTES).read_to_end(&mut bytes).map_err(failed)? as u64 == MOST_BYTES
    {
        return Err(failed(io::Error::other(format!("a {} holds at most 1 GiB", kind.name))));
    }
    Ok(bytes)
}

pub(super) struct SharedFile {
    /// As the user gave it, for messages.
    pub(super) path: PathBuf,
    kind: Kind,
}

impl SharedFile {
    pub(super) fn new(path: &Path, kind: Kind) -> Result<Self, Error> {
        if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            return Err(Error::io(
                path,
                io::Error::other("this is not a plain file, so it cannot be replaced"),
            ));
        }
        Ok(Self { path: path.into(), kind })
    }

    /// Locks and reads the file, creating it if need be. If `change` writes anything, that replaces
    /// the file. Even if it does not, this fails where the file could not be replaced.
    pub(super) fn update<T>(
        &self,
        change: impl FnOnce(&Table<'_>, &mut Vec<u8>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let failed = |cause| Error::io(&self.path, cause);
        let locked = self.lock().map_err(failed)?;
        let table =
            Table::parse(&self.path, read_open(&self.path, &locked, self.kind)?, self.kind)?;
        let mut content = Vec::new();
        let result = change(&table.for_rewriting()?, &mut content)?;
        self.replace(&content).map_err(failed)?;
        Ok(result)
    }

    /// The lock is on the file itself, so that nothing is left beside it. Whoever held the lock
    /// before may have replaced the file, and then the new one must be locked.
    fn lock(&self) -> io::Result<File> {
        loop {
            let file = File::options()
                .read(true)
                .write(true)
                .create(true)
                .truncate(false)
                .open(&self.path);
            let file = match file {
                Err(error) if error.kind() == io::ErrorKind::StaleNetworkFileHandle => continue,
                file => file?,
            };
            match file.lock() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                // Some cluster file systems have no locks. A run with a file of its own needs none.
                Ok(()) | Err(_) => {}
            }
            if is_at(&file, &self.path)? {
                return Ok(file);
            }
        }
    }

    fn replace(&self, content: &[u8]) -> io::Result<()> {
        if !content.is_empty() {
            return replace_file(&self.path, |out| out.write_all(content));
        }
        // Giving up once the draft exists shows that the folder takes one, and changes nothing.
        match replace_file(&self.path, |_| Err(io::ErrorKind::WriteZero.into())) {
            Err(error) if error.kind() != io::ErrorKind::WriteZero => Err(error),
            _ => Ok(()),
        }
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let identity = |found: fs::Metadata| (found.dev(), found.ino());
    let there = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(false),
        there => identity(there?),
    };
    Ok(file.metadata().is_ok_and(|ours| identity(ours) == there))
}

#[cfg(not(unix))]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    let identity = |found: fs::Metadata| (found.len(), found.modified().ok());
    Ok(identity(file.metadata()?) == identity(fs::metadata(path)?))
}
