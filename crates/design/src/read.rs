use std::path::Path;

use tanner_core::internal::Numbers;

use crate::{Error, Protograph};

/// An entry above this is more likely a circulant's shift than a number of edges.
const MOST_USUAL: usize = 9;

impl Protograph {
    /// Reads a base matrix of edge multiplicities: a table, an array in brackets, or a `.npy` file.
    /// Gives it with notes, for the user to see, of what was skipped or looks unmeant.
    ///
    /// Refuses what [`Self::new`] does, and a table that does not have more columns than rows.
    pub fn read(path: impl AsRef<Path>) -> Result<(Self, Vec<String>), Error> {
        let path = path.as_ref();
        let refuse = |cause: String| Error::Impossible(format!("{}: {cause}", path.display()));
        let Numbers { rows, mut notes } =
            Numbers::read(path).map_err(|error| Error::Impossible(error.to_string()))?;
        let (m, n) = (rows.len(), rows[0].len());
        if let Some(i) = rows.iter().position(|row| row.len() != n) {
            return Err(refuse(format!(
                "row 0 has {n} entries, but row {i} has {}",
                rows[i].len()
            )));
        }
        if let Some(entry) =
            rows.iter().flatten().find(|&&entry| entry < 0.0 || entry.fract() != 0.0)
        {
            return Err(refuse(format!("{entry} is not a number of edges")));
        }
        if m >= n {
            return Err(refuse(format!(
                "a base needs more columns than rows, but this is {m} by {n}"
            )));
        }
        let whole = |row: &Vec<f64>| row.iter().map(|&entry| entry as usize).collect::<Vec<_>>();
        let base = Self::new(rows.iter().map(whole)).map_err(|error| refuse(error.to_string()))?;
        if let Some(most) =
            base.entries.iter().map(|entry| entry.2).max().filter(|&most| most > MOST_USUAL)
        {
            notes.push(format!(
                "entries such as {most} are taken as numbers of edges, not as shifts"
            ));
        }
        Ok((base, notes))
    }
}
