//! What the readers and writers of every kind of file have in common.

mod cells;
mod lines;
pub mod npy;
mod replace;

pub use cells::{
    cells, cells_count_up, counts_up, index_columns, is_heading, is_name, margin, parse_boolean,
    parse_number, quoted, uncommented,
};
pub use lines::{Lines, decode_text, numbered_lines};
pub use replace::replace_file;
