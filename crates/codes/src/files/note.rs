use std::fmt;

use super::Format;

/// Something that a user should be told about a file that was read or written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The file had more rows than columns, so the matrix was transposed.
    #[non_exhaustive]
    Transposed {
        /// The number of columns afterwards.
        n: usize,
        /// The number of rows afterwards.
        m: usize,
    },
    /// A list of indices had no header to say what it is.
    #[non_exhaustive]
    Inferred {
        /// What it was read as.
        format: Format,
        /// The index of the first column: 0 or 1.
        first_index: usize,
    },
    /// A line was taken for a title or for the names of the columns.
    #[non_exhaustive]
    SkippedHeading {
        /// The last such line, from 1.
        line: usize,
    },
    /// The first column was taken for the labels of the rows.
    SkippedLabels,
    /// The format cannot say which positions are punctured or shortened, so only H was written.
    #[non_exhaustive]
    PuncturingLost {
        /// The format written.
        format: Format,
        /// The number of punctured positions.
        punctured: usize,
        /// The number of shortened positions.
        shortened: usize,
    },
    /// A script has statements beside its matrix. They were not run, and may build or change H.
    #[non_exhaustive]
    SkippedStatements {
        /// The line where the matrix that was read starts.
        matrix_line: usize,
        /// The lines where they start, in order.
        lines: Vec<usize>,
    },
    /// Only one of a file's variables could be H.
    #[non_exhaustive]
    ChoseVariable {
        /// Its name.
        name: String,
    },
    /// A blank line or a comment parts the rows in two, and both parts were read as one matrix.
    #[non_exhaustive]
    Stacked {
        /// The first line of the second part, from 1.
        line: usize,
    },
}

impl Note {
    /// Whether the matrix or code may not be the one that the user has in mind.
    pub fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::SkippedStatements { .. } | Self::PuncturingLost { .. } | Self::Stacked { .. }
        )
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Transposed { n, m } => write!(
                f,
                "transposed on reading, to {n} bits and {m} checks \
                 (--orientation as-written keeps it as it is stored)"
            ),
            Self::Inferred { format, first_index } => write!(
                f,
                "there is no header, so it was read as {format} with indices from {first_index} \
                 (--format chooses another)"
            ),
            Self::SkippedHeading { line } => write!(f, "skipped a heading, up to line {line}"),
            Self::SkippedLabels => f.write_str("skipped the first column, which labels the rows"),
            Self::PuncturingLost { format, punctured, shortened } => write!(
                f,
                "{format} cannot hold the {punctured} punctured and {shortened} shortened \
                 positions, so only the matrix was written (an .edges file keeps them)"
            ),
            Self::SkippedStatements { matrix_line, lines } => {
                let plural = if lines.len() == 1 { "" } else { "s" };
                write!(
                    f,
                    "read only the numbers written out at line {matrix_line}, and skipped other \
                     code at line{plural} {}; if that builds or changes H, run it and save H",
                    some_of(lines)
                )
            }
            Self::Stacked { line } => write!(
                f,
                "read the rows from line {line} on as more rows of the same matrix; if they are \
                 a second matrix, give each a file of its own"
            ),
            Self::ChoseVariable { name } => {
                write!(f, "read the variable {name} (--variable chooses another)")
            }
        }
    }
}

/// A list for a message, which is cut if it is long.
pub(super) fn some_of(items: &[impl ToString]) -> String {
    const SHOWN: usize = 24;
    let shown: Vec<_> = items.iter().take(SHOWN).map(ToString::to_string).collect();
    match items.len().saturating_sub(SHOWN) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
