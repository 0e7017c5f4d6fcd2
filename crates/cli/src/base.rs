//! The BASE of a protograph.

use tanner::CodeSource;
use tanner::design::Protograph;
use tanner::names::parse_positions;

use crate::error::Result;
use crate::streams;

pub(crate) const COUPLE_HELP: &str = "Makes a terminated chain of L copies of the base, spreading \
    each entry's edges over consecutive positions";

/// Reads a table of edge multiplicities or else a code, and punctures and couples it.
pub(crate) fn load(
    source: CodeSource,
    punctured: &str,
    copies: Option<usize>,
) -> Result<Protograph> {
    let base = source.load_base()?;
    base.warnings.iter().for_each(streams::warn);
    base.notes.iter().for_each(streams::note);
    let base = base.protograph;
    let columns = parse_positions(punctured, base.n());
    let base = base.punctured(&columns.map_err(|error| format!("--puncture: {error}"))?)?;
    Ok(match copies {
        Some(copies) => base.coupled(copies)?,
        None => base,
    })
}
