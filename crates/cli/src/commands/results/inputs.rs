//! The files that `pivot` and `plot` read.

use std::io;
use std::path::{Path, PathBuf};

use tanner::results::{merger, read_estimates};
use tanner::sim::{self, Estimate, Merged, Row};
use tempfile::TempDir;

use crate::error::Result;
use crate::streams;

/// The most that a result file may hold.
const MOST_BYTES: u64 = 1 << 30;

/// Files that can each be read more than once, as it takes to tell their kinds. So standard input and
/// other pipes are copied.
pub(super) struct Inputs {
    pub(super) paths: Vec<PathBuf>,
    /// The folder of each copy, which has the name of its pipe.
    folders: Vec<TempDir>,
}

impl Inputs {
    pub(super) fn open(files: &[PathBuf]) -> Result<Self> {
        let mut inputs = Self { paths: Vec::new(), folders: Vec::new() };
        for file in files {
            let is_pipe = file.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir());
            if !is_pipe && !streams::is_standard(file) {
                inputs.paths.push(file.clone());
                continue;
            }
            let (folder, name) = (tempfile::tempdir()?, streams::input_name(file));
            let copy = folder.path().join(name.file_name().unwrap_or_default());
            let mut content = io::Read::take(streams::open(file)?, MOST_BYTES + 1);
            io::copy(&mut content, &mut std::fs::File::create(&copy)?)
                .map_err(|error| format!("{}: {error}", name.display()))?;
            inputs.paths.push(copy);
            inputs.folders.push(folder);
        }
        Ok(inputs)
    }

    /// Does `work` on the paths. Its messages call a copy by the name of its pipe.
    pub(super) fn with<T>(&self, work: impl FnOnce(&[PathBuf]) -> Result<T>) -> Result<T> {
        let unfoldered = |message: String, folder: &TempDir| {
            message.replace(&folder.path().join("").display().to_string(), "")
        };
        work(&self.paths)
            .map_err(|error| self.folders.iter().fold(error.to_string(), unfoldered).into())
    }
}

/// The files of estimates, and the others.
pub(super) fn split<P: AsRef<Path>>(files: &[P]) -> (Vec<&P>, Vec<&P>) {
    files.iter().partition(|file| sim::holds_estimates(file))
}

/// The merged rows and estimates of some files.
pub(super) struct Results {
    pub(super) rows: Vec<Row>,
    pub(super) estimates: Vec<Estimate>,
    notices: Vec<String>,
}

impl Results {
    pub(super) fn read(files: &[impl AsRef<Path>]) -> Result<Self> {
        let (estimated, counted) = split(files);
        let Merged { rows, notices, .. } = merger().read(&counted)?;
        Ok(Self { rows, estimates: read_estimates(&estimated)?, notices })
    }

    /// Tells the user of missing frames, and of estimates that are not trusted.
    pub(super) fn noted(self) -> Self {
        self.notices.iter().for_each(streams::note);
        for Estimate { setup, doubt, .. } in &self.estimates {
            doubt
                .iter()
                .for_each(|doubt| streams::note(format_args!("{setup} is not trusted: {doubt}")));
        }
        self
    }

    pub(super) fn curves(self, axis: Option<&str>) -> Result<sim::Curves> {
        Ok(tanner::results::curves(self.rows, self.estimates, axis)?)
    }
}
