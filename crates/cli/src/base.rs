//! The BASE of a protograph.

use std::path::Path;

use tanner::Loaded;
use tanner::codes::files::Format;
use tanner::design::Protograph;
use tanner::names::parse_positions;

use crate::code_args::CodeArgs;
use crate::table::Facts;
use crate::{Result, streams};

pub(crate) const COUPLE_HELP: &str = "Makes a terminated chain of L copies of the base, spreading \
    each entry's edges over consecutive positions";

/// Reads a table of edge multiplicities or else a code, and punctures and couples it.
pub(crate) fn load(
    path: &Path,
    reading: &CodeArgs,
    punctured: &str,
    copies: Option<usize>,
) -> Result<Protograph> {
    let base = read(path, reading)?;
    let columns = parse_positions(punctured, base.n());
    let base = base.punctured(&columns.map_err(|error| format!("--puncture: {error}"))?)?;
    Ok(match copies {
        Some(copies) => base.coupled(copies)?,
        None => base,
    })
}

fn read(path: &Path, reading: &CodeArgs) -> Result<Protograph> {
    let may_be_table = path.exists() && *reading == CodeArgs::default();
    let not_a_table = match may_be_table.then(|| Protograph::read(path)) {
        Some(Ok((base, notes))) => {
            notes.iter().for_each(|note| streams::note(format_args!("{}: {note}", path.display())));
            return Ok(base);
        }
        table => table.and_then(std::result::Result::err),
    };
    let of_code = reading.load(path).and_then(|Loaded { code, format, .. }| match format {
        // A base with a slip in it can pass for a list of positions.
        Some(Format::RowList | Format::Triplets) if may_be_table => {
            Ok(Protograph::of_code(&code).ok_or("it has no protograph")?)
        }
        _ => Ok(Protograph::of_code_or_base(&code)?),
    });
    of_code.map_err(|error| match not_a_table {
        Some(cause) => format!(
            "neither a base matrix nor a code with one\n  as a base: {cause}\n  as a code: {error}"
        )
        .into(),
        None => error,
    })
}

pub(crate) fn describe(facts: &mut Facts, base: &Protograph) {
    facts.line("base", format_args!("{} by {}", base.m(), base.n()));
    facts.member("base_rows", base.m());
    facts.member("base_columns", base.n());
}
