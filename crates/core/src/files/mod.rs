//! What the readers and writers of every kind of file have in common.
//!
//! Text is read in layers: `lines` decodes it, `cells` splits a line, and `layout` tells headings and
//! labels from numbers. `script` finds the arrays in source code instead.

mod cells;
mod comments;
mod layout;
mod lines;
mod literal;
pub mod npy;
mod numbers;
mod replace;
mod script;
mod sheet;

pub use cells::{cells, find_columns, parse_boolean, parse_number, quoted, uncommented};
pub use layout::{Layout, cells_count_up, counts_up, is_heading, margin};
pub use lines::{Fault, Lines, decode_text, numbered_lines};
pub use numbers::Numbers;
pub use replace::replace_file;
pub use script::{Array, Script, Statement};
pub use sheet::Sheet;
