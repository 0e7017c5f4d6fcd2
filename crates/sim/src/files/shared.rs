//! A file that several runs update, and that is whole at every instant.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tanner_core::internal::{decode_text, replace_file};

use super::lock::Lock;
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
    /// the file. Even if it does not, the lock fails where the file could not be replaced.
    pub(super) fn update<T>(
        &self,
        change: impl FnOnce(&Table<'_>, &mut Vec<u8>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let failed = |cause| Error::io(&self.path, cause);
        let lock = Lock::take(&self.path).map_err(failed)?;
        let work = || {
            let bytes = read_open(&self.path, &lock.file, self.kind)?;
            let mut content = Vec::new();
            let result = change(
                &Table::parse(&self.path, bytes, self.kind)?.for_rewriting()?,
                &mut content,
            )?;
            if !content.is_empty() {
                replace_file(&self.path, |out| out.write_all(&content).and_then(|()| lock.check()))
                    .map_err(failed)?;
            }
            Ok(result)
        };
        lock.held(work).map_err(failed)?
    }
}
