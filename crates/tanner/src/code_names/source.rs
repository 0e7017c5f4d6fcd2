use std::path::{Path, PathBuf};

use tanner_codes::Code;
use tanner_codes::files::{self, Format, Note, ReadOptions};
use tanner_core::Puncturing;

use super::CodeName;
use crate::Error;
use crate::names::{NameError, parse_positions};

/// A code as a user gives it: a matrix file if there is one of that name, or else a [`CodeName`].
///
/// ```
/// let loaded = tanner::CodeSource::new("hamming:n=15").puncture("14").shorten("0..3").load()?;
/// assert_eq!((loaded.code.k(), loaded.code.puncturing().sent_len()), (8, 11));
/// # Ok::<(), tanner::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeSource {
    text: PathBuf,
    reading: Option<ReadOptions>,
    punctured: String,
    shortened: String,
}

/// What a [`CodeSource`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The code.
    pub code: Code,
    /// The file's path, or the name with its defaults spelt out.
    pub name: String,
    /// The file's format, if the code came from a file.
    pub format: Option<Format>,
    /// Whatever had to be inferred from the file or was skipped, for the user to see. Some notes
    /// [are warnings](Note::is_warning).
    pub notes: Vec<Note>,
}

impl CodeSource {
    /// A path or a name.
    pub fn new(text: impl Into<PathBuf>) -> Self {
        let (punctured, shortened) = Default::default();
        Self { text: text.into(), reading: None, punctured, shortened }
    }

    /// Says how to read the file. A name is then refused, since these options would not apply.
    pub fn reading(self, options: ReadOptions) -> Self {
        Self { reading: Some(options), ..self }
    }

    /// Punctures these [positions](parse_positions), beside those that the standard or file does.
    pub fn puncture(self, positions: &str) -> Self {
        Self { punctured: positions.into(), ..self }
    }

    /// Shortens these [positions](parse_positions), beside those that the standard or file does.
    pub fn shorten(self, positions: &str) -> Self {
        Self { shortened: positions.into(), ..self }
    }

    /// Reads or makes the code.
    pub fn load(&self) -> Result<Loaded, Error> {
        let mut loaded = if names_a_file(&self.text) { self.read()? } else { self.make()? };
        let (n, stated) = (loaded.code.n(), loaded.code.puncturing());
        let punctured = [stated.punctured(), &parse_positions(&self.punctured, n)?].concat();
        let shortened = [stated.shortened(), &parse_positions(&self.shortened, n)?].concat();
        loaded.code = loaded.code.with_puncturing(Puncturing::new(n, &punctured, &shortened)?)?;
        Ok(loaded)
    }

    fn read(&self) -> Result<Loaded, Error> {
        let files::Reading { code, format, notes, .. } =
            files::read(&self.text, self.reading.as_ref().unwrap_or(&ReadOptions::default()))?;
        Ok(Loaded { code, name: self.text.display().to_string(), format: Some(format), notes })
    }

    fn make(&self) -> Result<Loaded, Error> {
        let name: CodeName = self.text.to_string_lossy().parse().map_err(|error| match error {
            NameError::UnknownName { name, known, .. } => {
                NameError::UnknownName { kind: "file or code", name, known }
            }
            error => error,
        })?;
        if self.reading.is_some() {
            let advice = format!(
                "a format, lifting, orientation, variable or generator is for a file, not for {name}"
            );
            return Err(Error::unsuitable(&advice));
        }
        Ok(Loaded { code: name.build()?, name: name.to_string(), format: None, notes: Vec::new() })
    }
}

/// Whether there is such a file, or the text could only be meant as a path.
fn names_a_file(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let first = text.split(':').next().unwrap_or_default();
    (path.exists() && !path.is_dir()) || first.contains(['.', '/', '\\'])
}
