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
        }
    }
}
