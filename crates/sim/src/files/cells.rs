//! Single cells, as we write them and as other programs write them back.

use tanner_core::internal::parse_number;

use crate::numbers::whole_number;

/// Puts an apostrophe before a name that a spreadsheet would take for a formula, number or date,
/// that pandas would take for a missing value, or that gnuplot would take for a comment.
pub(crate) fn protect(name: &str) -> String {
    if is_at_risk(name) { format!("'{name}") } else { name.into() }
}

pub(super) fn unprotect(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| is_at_risk(name)).unwrap_or(cell)
}

fn is_at_risk(name: &str) -> bool {
    const VALUES: [&str; 9] = ["NA", "N/A", "n/a", "<NA>", "None", "NULL", "null", "TRUE", "FALSE"];
    let numeric = |symbol: char| symbol.is_ascii_digit() || "/-.,:% ".contains(symbol);
    name.starts_with(['=', '+', '-', '@', '#', '\'', '\t', '\r'])
        || (!name.is_empty() && name.chars().all(numeric))
        || name.parse::<f64>().is_ok()
        || VALUES.contains(&name)
        || ["true", "false"].contains(&&*name.to_ascii_lowercase())
}

/// Whether a cell holds no value, as we, R, MATLAB, NumPy or a database would write that.
pub(crate) fn is_blank(cell: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "NaN", "null"].iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

/// A finite number, with a decimal point or a decimal comma.
pub(super) fn real(cell: &str) -> Option<f64> {
    parse_number(cell).filter(|x| x.is_finite())
}

pub(super) enum Count {
    Exact(u128),
    /// Digits may have been lost, as when a spreadsheet shows 123456789012 as 1.23457E+11.
    Rounded(u128),
}

pub(crate) fn exact_count(cell: &str) -> Option<u128> {
    if let Count::Exact(count) = count(cell, false)? { Some(count) } else { None }
}

pub(super) fn count(cell: &str, decimal_commas: bool) -> Option<Count> {
    let spaces = [' ', '\'', '\u{a0}', '\u{202f}'];
    let groups: Vec<_> =
        cell.split(|mark| spaces.contains(&mark) || (mark == ',' && !decimal_commas)).collect();
    let grouped = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    let text = if grouped { groups.concat() } else { cell.replace(',', ".") };
    let number = whole_number(&text)?;
    let through_float = text.contains(['.', 'e', 'E']) && number.value > 1 << 53;
    // R writes 100000 as 1e+05, and only if that is exact. A spreadsheet writes a capital E.
    let round_by_nature =
        text.contains('e') && !text.contains('.') && number.value < 10u128.pow(15);
    let rounded = through_float || (number.padded && !round_by_nature);
    Some(if rounded { Count::Rounded(number.value) } else { Count::Exact(number.value) })
}
