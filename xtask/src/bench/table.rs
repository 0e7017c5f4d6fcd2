//! What every table needs, and how it is printed.

use super::arguments::Arguments;
use super::programs::Programs;

pub(super) struct Bench {
    pub(super) arguments: Arguments,
    pub(super) programs: Programs,
}

impl Bench {
    pub(super) fn wants(&self, row: &str) -> bool {
        row.contains(&self.arguments.only)
    }
}

pub(super) fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n{}", crate::markdown::table_head(columns).trim_end());
}

pub(super) fn row(cells: &[String]) {
    print!("{}", crate::markdown::table_row(cells));
}
