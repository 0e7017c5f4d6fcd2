//! MatrixMarket.

use std::io::{self, Write};

use tanner_core::internal::{numbered_lines, quoted};

use super::ErrorKind::{Malformed, NotBinary, Unsupported};
use super::error::Result;
use super::ones::{Ones, bit};
use super::table::integers;
use crate::Matrix;

/// The line of the banner, and its words after the first in lower case.
fn banner(text: &str) -> Option<(usize, Vec<String>)> {
    numbered_lines(text).take(10).find_map(|(line, text)| {
        let text = text.trim_start().trim_start_matches('"').strip_prefix('%')?.to_lowercase();
        let words = text.trim_start_matches('%').strip_prefix("matrixmarket")?;
        let words = words.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
        Some((line, words.filter(|word| !word.is_empty()).map(str::to_owned).collect()))
    })
}

pub(super) fn has_banner(text: &str) -> bool {
    banner(text).is_some()
}

struct Layout {
    array: bool,
    pattern: bool,
    symmetric: bool,
}

fn layout(text: &str) -> Result<Layout> {
    let expected = "expected a banner such as %%MatrixMarket matrix coordinate integer general";
    let (line, words) = banner(text).ok_or_else(|| Malformed.at(1, expected))?;
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let ["matrix", layout @ ("coordinate" | "array"), field, symmetry] = words[..] else {
        return Err(Malformed.at(line, expected));
    };
    if !["integer", "unsigned-integer", "real", "double", "pattern"].contains(&field) {
        return Err(
            NotBinary.at(line, format!("a matrix of {} entries is not binary", quoted(field)))
        );
    }
    if !["general", "symmetric"].contains(&symmetry) {
        let cause =
            format!("the symmetry must be general or symmetric, but is {}", quoted(symmetry));
        return Err(Unsupported.at(line, cause));
    }
    Ok(Layout {
        array: layout == "array",
        pattern: field == "pattern",
        symmetric: symmetry != "general",
    })
}

/// Files of quantum codes name their field in a comment, and may have only 1s even over GF(3).
fn check_field(text: &str) -> Result<()> {
    for (line, text) in numbered_lines(text).take_while(|(_, text)| text.starts_with('%')) {
        let field = text.split_once("Field:").and_then(|(_, rest)| rest.split_whitespace().next());
        if let Some(field) = field.filter(|&field| field.starts_with("GF(") && field != "GF(2)") {
            return Err(
                NotBinary.at(line, format!("the matrix is over {}, and not binary", quoted(field)))
            );
        }
    }
    Ok(())
}

pub(super) fn read(text: &str) -> Result<Matrix> {
    let Layout { array, pattern, symmetric } = layout(text)?;
    check_field(text)?;
    let mut lines = numbered_lines(text)
        .map(|(line, text)| integers(text, line).map(|values| (line, values)))
        .filter(|row| !row.as_ref().is_ok_and(|(_, values)| values.is_empty()));
    let no_size = || Malformed.because("the file is cut short: expected the size");
    let (mut last_line, size) = lines.next().ok_or_else(no_size)??;
    let (m, n, expected) = match (array, &size[..]) {
        (true, &[m, n]) if symmetric => (m, n, i64::from(n) * (i64::from(n) + 1) / 2),
        (true, &[m, n]) => (m, n, i64::from(m) * i64::from(n)),
        (false, &[m, n, entries @ (0..)]) => (m, n, entries.into()),
        (true, _) => {
            return Err(Malformed.at(last_line, "expected the numbers of rows and columns"));
        }
        _ => {
            return Err(
                Malformed.at(last_line, "expected the numbers of rows, columns and entries")
            );
        }
    };
    let mut ones = Ones::new(m, n, 1, last_line)?;
    if symmetric && m != n {
        return Err(Malformed.at(last_line, "a symmetric matrix must be square"));
    }

    // An array runs down each column in turn, from the diagonal if it is symmetric.
    let mut places = (1..=n).flat_map(|j| (if symmetric { j } else { 1 }..=m).map(move |i| (i, j)));
    let mut found = 0;
    for row in lines {
        let (line, values) = row?;
        (found, last_line) = (found + 1, line);
        if found > expected {
            return Err(
                Malformed.at(line, format!("there are more than the {expected} entries promised"))
            );
        }
        let ((i, j), value) = match (array, pattern, &values[..]) {
            (true, _, &[value]) => (places.next().unwrap_or_default(), value),
            (false, true, &[i, j]) => ((i, j), 1),
            (false, false, &[i, j, value]) => ((i, j), value),
            (true, ..) => return Err(Malformed.at(line, "expected one value")),
            (_, true, _) => return Err(Malformed.at(line, "expected a row and a column")),
            _ => return Err(Malformed.at(line, "expected a row, a column and a value")),
        };
        let value = bit(value, line)?;
        ones.set(i, j, value, line)?;
        if symmetric && i != j {
            ones.set(j, i, value, line)?;
        }
    }
    if found < expected {
        let cause =
            format!("the file is cut short: expected {expected} entries, but found {found}");
        return Err(Malformed.at(last_line, cause));
    }
    ones.into_matrix()
}

/// A comment may stand only after the banner.
pub(super) fn write(out: &mut dyn Write, matrix: &Matrix, comment: Option<&str>) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate integer general")?;
    comment.map_or(Ok(()), |comment| writeln!(out, "% {comment}"))?;
    writeln!(out, "{} {} {}", matrix.m(), matrix.n(), matrix.ones())?;
    for (i, row) in (1..).zip(matrix.rows()) {
        row.iter().try_for_each(|j| writeln!(out, "{i} {} 1", j + 1))?;
    }
    Ok(())
}
