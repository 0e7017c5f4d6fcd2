//! Generated files, which are made in memory and then written or checked.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tanner::core::internal::replace_file;

/// Files by their path within a folder.
#[derive(Default)]
pub(crate) struct Files(Vec<(PathBuf, Vec<u8>)>);

impl Files {
    pub(crate) fn add(&mut self, path: impl Into<PathBuf>, content: impl Into<Vec<u8>>) {
        self.0.push((path.into(), content.into()));
    }

    /// Each file is replaced whole, so an interruption leaves none half written.
    pub(crate) fn write(&self, folder: &Path) -> Result<()> {
        self.0.iter().try_for_each(|(path, content)| {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap_or(folder))
                .and_then(|()| replace_file(&path, |out| out.write_all(content)))
                .with_context(|| format!("cannot write {}", path.display()))
        })
    }

    /// The files that are missing from `folder`, or that hold something else there.
    pub(crate) fn stale(&self, folder: &Path) -> Vec<String> {
        let stale = self.0.iter().filter(|(path, content)| {
            !fs::read(folder.join(path)).is_ok_and(|old| old == *content)
        });
        stale.map(|(path, _)| path.display().to_string()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_changed_or_missing_file_is_stale() {
        let (folder, mut files) = (tempfile::tempdir().unwrap(), Files::default());
        ["a/kept", "a/changed", "missing"].into_iter().for_each(|name| files.add(name, "1"));
        files.write(folder.path()).unwrap();
        fs::write(folder.path().join("a/changed"), "2").unwrap();
        fs::remove_file(folder.path().join("missing")).unwrap();
        assert_eq!(files.stale(folder.path()), ["a/changed", "missing"]);
    }
}
