//! The numbers in the paper's tables.

use super::setup::Contender;

/// The cell of a table for a decoder at an Eb/N0, if the paper has it.
pub(super) fn printed(table: &str, contender: Contender, ebn0: f64) -> Option<f64> {
    let start = format!("{table},{},{ebn0},", contender.series);
    let line = include_str!("printed.csv").lines().find(|line| line.starts_with(&start))?;
    line.rsplit(',').next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::super::setup::{CONTENDERS, GRID};
    use super::*;

    #[test]
    fn every_printed_cell_belongs_to_a_decoder_and_a_point_that_are_run() {
        let mut found = 0;
        for table in ["table1", "table2", "table3"] {
            for contender in CONTENDERS {
                found += GRID.iter().filter_map(|&ebn0| printed(table, contender, ebn0)).count();
            }
        }
        assert_eq!(found, include_str!("printed.csv").lines().skip(1).count());
    }
}
