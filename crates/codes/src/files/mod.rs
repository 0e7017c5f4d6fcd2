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
//! two different matrices is an [`Error`].

mod alist;
mod dense;
mod detect;
mod edge_list;
mod error;
mod format;
mod graphviz;
mod literal;
mod market;
mod note;
mod ones;
mod pchk;
mod qc;
mod read;
mod row_list;
mod table;
mod write;

pub use error::{Error, ErrorKind};
pub use format::{Format, Orientation};
pub use note::Note;
pub use read::{ReadOptions, Reading, parse, read};
pub use write::{write, write_to};
