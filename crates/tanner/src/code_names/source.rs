use std::path::{Path, PathBuf};

use tanner_channels::{Modem, Modulation};
use tanner_codes::files::{self, Format, Note, ReadOptions};
use tanner_codes::{Code, Link};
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
    pub(super) text: PathBuf,
    pub(super) reading: Option<ReadOptions>,
    punctured: String,
    shortened: String,
    modulation: Option<Modulation>,
}

/// What a [`CodeSource`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The code, or that of a link's code blocks.
    pub code: Code,
    /// The code with whatever else the name puts between a payload and the channel.
    pub link: Link,
    /// The modem that the link was made for, or else that of [`CodeSource::modulation`].
    pub modem: Option<Modem>,
    /// The file's path, or the name with its defaults spelt out.
    pub name: String,
    /// The file's format, if the code came from a file.
    pub format: Option<Format>,
    /// Whatever had to be inferred from the file or was skipped, for the user to see. Some notes
    /// [are warnings](Note::is_warning).
    pub notes: Vec<Note>,
}

impl Loaded {
    /// A plain code that is already in memory, under a name of the caller's.
    pub fn new(name: &str, code: Code) -> Self {
        let (link, name) = (code.clone().into(), name.into());
        Self { code, link, modem: None, name, format: None, notes: Vec::new() }
    }
}

impl CodeSource {
    /// A path or a name.
    pub fn new(text: impl Into<PathBuf>) -> Self {
        let (punctured, shortened) = Default::default();
        Self { text: text.into(), reading: None, punctured, shortened, modulation: None }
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

    /// Says how the bits are sent. On a DVB-S2 code, 8PSK and APSK bring the standard's interleaver and
    /// rings. A link that was made for another modulation is refused.
    pub fn modulation(self, modulation: Modulation) -> Self {
        Self { modulation: Some(modulation), ..self }
    }

    /// Reads or makes the code.
    pub fn load(&self) -> Result<Loaded, Error> {
        self.apply(if names_a_file(&self.text) { self.read()? } else { self.make()? })
    }

    /// Punctures, shortens and modulates a code that is already loaded. The path or name plays no part.
    pub fn apply(&self, mut loaded: Loaded) -> Result<Loaded, Error> {
        loaded.modem = loaded.modem.or(self.modulation.map(Modem::new));
        let own = loaded.modem.as_ref().map(Modem::modulation);
        if let Some((own, given)) = own.zip(self.modulation).filter(|(own, given)| own != given) {
            return Err(Error::unsuitable(&format!(
                "{} is sent with {own}, and not {given}",
                loaded.name
            )));
        }
        let (n, stated) = (loaded.code.n(), loaded.code.puncturing());
        let punctured = [stated.punctured(), &parse_positions(&self.punctured, n)?].concat();
        let shortened = [stated.shortened(), &parse_positions(&self.shortened, n)?].concat();
        let puncturing = Puncturing::new(n, &punctured, &shortened)?;
        if loaded.link.is_plain() {
            loaded.code = loaded.code.with_puncturing(puncturing)?;
            loaded.link = loaded.code.clone().into();
        } else if puncturing != *stated {
            let cause =
                format!("{} is a link, whose standard says which bits are sent", loaded.name);
            return Err(Error::unsuitable(&cause));
        }
        Ok(loaded)
    }

    fn read(&self) -> Result<Loaded, Error> {
        let files::Reading { code, format, notes, .. } =
            files::read(&self.text, self.reading.as_ref().unwrap_or(&ReadOptions::default()))?;
        let (link, name) = (code.clone().into(), self.text.display().to_string());
        Ok(Loaded { code, link, modem: None, name, format: Some(format), notes })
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
        let name = self.modulation.into_iter().fold(name, CodeName::modulated);
        let (link, modem) = name.link()?;
        Ok(Loaded {
            code: link.code().clone(),
            link,
            modem,
            name: name.to_string(),
            format: None,
            notes: Vec::new(),
        })
    }
}

/// Whether there is such a file, or the text could only be meant as a path.
fn names_a_file(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let first = text.split(':').next().unwrap_or_default();
    (path.exists() && !path.is_dir()) || first.contains(['.', '/', '\\'])
}
