//! How a tree is shown.

use tanner::Matrix;

/// A matrix as MATLAB writes it, which a spreadsheet leaves as text.
pub(super) fn written(matrix: &Matrix) -> String {
    let row = |i| {
        let entries =
            (0..matrix.n() as u32).map(|j| if matrix.row(i).contains(&j) { "1" } else { "0" });
        entries.collect::<Vec<_>>().join(" ")
    };
    format!("[{}]", (0..matrix.m()).map(row).collect::<Vec<_>>().join("; "))
}
