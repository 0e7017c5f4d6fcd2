//! Matrix files: every common [`Format`], told apart by content.
//!
//! ```
//! use tanner_codes::files::{self, Format, ReadOptions};
//!
//! let reading = files::parse(b"1,1,0\n0,1,1\n", &ReadOptions::default())?;
//! assert_eq!((reading.format, reading.code.n()), (Format::Dense, 3));
//!
//! let mut alist = Vec::new();
//! files::write_to(&mut alist, &reading.code, Format::Alist)?;
//! assert!(alist.starts_with(b"3 2\n2 2\n1 2 1\n"));
//! # Ok::<(), files::Error>(())
//! ```
//!
//! Reading never guesses silently: whatever it had to infer is a [`Note`], and a file that could be
//! two different matrices is an [`Error`]. Scripts are not run: their matrices are read as they are
//! written out, and any other statement gives a note that [is a warning](Note::is_warning).

mod alist;
mod array;
mod dense;
mod detect;
mod doubts;
mod edge_list;
mod error;
mod format;
mod graphviz;
mod market;
#[cfg(feature = "mat-npz")]
mod mat;
mod note;
#[cfg(feature = "mat-npz")]
mod npz;
mod ones;
mod options;
mod pchk;
mod qc;
mod read;
mod row_list;
mod stored;
mod table;
mod text;
mod variables;
mod write;

pub use error::{Error, ErrorKind};
pub use format::{Format, Orientation};
pub use note::Note;
pub use options::ReadOptions;
pub use read::{Reading, parse, read};
pub use write::{write, write_to};
