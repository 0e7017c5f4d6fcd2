use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::error::{Error, ErrorKind};

/// A way of storing a matrix. Its name, as parsed and printed, is given first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `alist`: MacKay's sizes and weights, then the ones of each column and of each row.
    Alist,
    /// `mtx`: MatrixMarket, as coordinates or as an array.
    MatrixMarket,
    /// `dense`: a line of 0s and 1s for each row.
    Dense,
    /// `csv`: as [`Self::Dense`], but written with commas.
    Csv,
    /// `qc`: AFF3CT's table of circulant shifts, with its size and its punctured blocks.
    Qc,
    /// `edge-list`: libldpc's pairs of row and column, from 0. It holds any puncturing and shortening.
    EdgeList,
    /// `dot`: the Tanner graph for Graphviz. Only a graph that Tanner wrote can be read.
    Graphviz,
    /// `shift-table`: circulant shifts alone, which need a lifting size. Read only.
    ShiftTable,
    /// `row-list`: a line for each row, with the columns of its ones. Read only.
    RowList,
    /// `triplets`: a row, a column and perhaps a value on each line, as in MATLAB. Read only.
    Triplets,
    /// `pchk`: Radford Neal's binary format. Read only.
    Pchk,
    /// `npy`: a NumPy array. Read only.
    Npy,
    /// `padded-rows`: as [`Self::RowList`], with short rows filled up by 0s or -1s. Read only.
    PaddedRows,
    /// `peg`: n, m and the largest row weight, and then padded rows, as PEG programs write. Read only.
    Peg,
    /// `mat`: MATLAB's variables, dense or sparse. Read only, with the feature `mat-npz`.
    Mat,
    /// `npz`: NumPy's arrays, or a sparse matrix of SciPy's. Read only, with the feature `mat-npz`.
    Npz,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Alist,
        Self::MatrixMarket,
        Self::Dense,
        Self::Csv,
        Self::Qc,
        Self::EdgeList,
        Self::Graphviz,
        Self::ShiftTable,
        Self::RowList,
        Self::Triplets,
        Self::Pchk,
        Self::Npy,
        Self::PaddedRows,
        Self::Peg,
        Self::Mat,
        Self::Npz,
    ];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Alist => "alist",
            Self::MatrixMarket => "mtx",
            Self::Dense => "dense",
            Self::Csv => "csv",
            Self::Qc => "qc",
            Self::EdgeList => "edge-list",
            Self::Graphviz => "dot",
            Self::ShiftTable => "shift-table",
            Self::RowList => "row-list",
            Self::Triplets => "triplets",
            Self::Pchk => "pchk",
            Self::Npy => "npy",
            Self::PaddedRows => "padded-rows",
            Self::Peg => "peg",
            Self::Mat => "mat",
            Self::Npz => "npz",
        }
    }

    /// The format in which a file of this name is written, going by its extension.
    pub fn for_writing(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(match extension.as_str() {
            "alist" => Self::Alist,
            "mtx" | "mm" => Self::MatrixMarket,
            "txt" | "dense" => Self::Dense,
            "csv" => Self::Csv,
            "qc" => Self::Qc,
            "edges" => Self::EdgeList,
            "dot" | "gv" => Self::Graphviz,
            _ => {
                let cause = "the extension must name a format that can be written: \
                             .alist, .mtx, .txt, .csv, .qc, .edges or .dot";
                return Err(ErrorKind::Unsupported.because(cause).in_file(path));
            }
        })
    }
}

/// Which way round a stored matrix is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Orientation {
    /// `auto`: the larger dimension is n, unless the file says which columns are punctured or that
    /// it is to be taken as written.
    #[default]
    Auto,
    /// `as-written`: never transposed.
    AsWritten,
    /// `transposed`: always transposed, for a square or tall matrix stored the other way round.
    Transposed,
}

impl Orientation {
    /// Every orientation.
    pub const ALL: &[Self] = &[Self::Auto, Self::AsWritten, Self::Transposed];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::AsWritten => "as-written",
            Self::Transposed => "transposed",
        }
    }
}

macro_rules! by_name {
    ($choice:ident, $what:literal) => {
        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $choice {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                let all = Self::ALL.iter().copied();
                all.clone().find(|choice| choice.name().eq_ignore_ascii_case(name)).ok_or_else(
                    || {
                        let names = all.map(Self::name).collect::<Vec<_>>().join(", ");
                        let cause =
                            format!("the {} must be one of {names}, but is {name:?}", $what);
                        ErrorKind::Unsupported.because(cause)
                    },
                )
            }
        }
    };
}

by_name!(Format, "format");
by_name!(Orientation, "orientation");
