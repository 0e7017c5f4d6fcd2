//! Tables and numbers for people to read.

pub(crate) fn table_head(columns: &[impl AsRef<str>]) -> String {
    format!("{}|{}\n", table_row(columns), "---|".repeat(columns.len()))
}

pub(crate) fn table_row(cells: &[impl AsRef<str>]) -> String {
    let cells: Vec<_> = cells.iter().map(|cell| cell.as_ref().replace('|', "\\|")).collect();
    format!("| {} |\n", cells.join(" | "))
}

pub(crate) fn table(
    columns: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    rows.into_iter().fold(table_head(columns), |text, row| text + &table_row(&row))
}

/// `value` to this many significant digits, with an exponent if it is very small or large.
pub(crate) fn digits(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().expect("a float reads back");
    if rounded == 0.0 || (1e-3..1e9).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A whole number with commas between thousands.
pub(crate) fn count(value: u64) -> String {
    indicatif::HumanCount(value).to_string()
}

/// "a", "a and b", "a, b and c", or "none".
pub(crate) fn list(items: impl IntoIterator<Item: ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        None => "none".into(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}
