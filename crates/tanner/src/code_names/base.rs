//! A protograph as a user gives it: a table of edge multiplicities, or a code that has one.

use tanner_codes::files::Format;
use tanner_design::Protograph;

use super::source::{CodeSource, Loaded};
use crate::Error;

/// What [`CodeSource::load_base`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LoadedBase {
    /// The base, with the puncturing of its code if it came from one.
    pub protograph: Protograph,
    /// What had to be inferred, for the user to see.
    pub notes: Vec<String>,
    /// What was skipped, or looks unmeant.
    pub warnings: Vec<String>,
}

impl CodeSource {
    /// Reads a [table of edge multiplicities](Protograph::read), or else takes the protograph of the code.
    pub fn load_base(&self) -> Result<LoadedBase, Error> {
        let may_be_table = self.text.exists() && self.reading.is_none();
        let not_a_table = match may_be_table.then(|| Protograph::read(&self.text)) {
            Some(Ok((protograph, notes))) => {
                let notes = notes.iter().map(|note| format!("{}: {note}", self.text.display()));
                return Ok(LoadedBase { protograph, notes: notes.collect(), warnings: Vec::new() });
            }
            table => table.and_then(Result::err),
        };
        let base = self.load().and_then(|loaded| of_code(&loaded, may_be_table));
        base.map_err(|error| match not_a_table {
            Some(cause) => Error::unsuitable(&format!(
                "neither a base matrix nor a code with one\n  as a base: {cause}\n  as a code: {error}"
            )),
            None => error,
        })
    }
}

fn of_code(loaded: &Loaded, may_be_table: bool) -> Result<LoadedBase, Error> {
    let Loaded { code, link, name, format, notes, .. } = loaded;
    let protograph = match format {
        // A base with a slip in it can pass for a list of positions.
        Some(Format::RowList | Format::Triplets) if may_be_table => {
            Protograph::of_code(code).ok_or_else(|| Error::unsuitable("it has no protograph"))?
        }
        _ => Protograph::of_code_or_base(code)?,
    };
    let spelt = |warnings: bool| {
        let chosen = notes.iter().filter(move |note| note.is_warning() == warnings);
        chosen.map(|note| format!("{name}: {note}"))
    };
    let of_link = (!link.is_plain()).then(|| {
        format!("{name}: this takes the matrix of one code block, without the rest of the link")
    });
    let (notes, warnings) = (spelt(false).chain(of_link).collect(), spelt(true).collect());
    Ok(LoadedBase { protograph, notes, warnings })
}
