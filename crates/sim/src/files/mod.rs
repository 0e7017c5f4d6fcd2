//! Result files and files of failures.

mod cells;
mod checkpoint;
mod failures;
mod results;
mod setups;
mod shared;
mod table;

pub(crate) use cells::{exact_count, protect};
pub(crate) use checkpoint::Checkpoint;
pub use failures::read_failures;
pub(crate) use results::is_own_column;
pub use results::{merge_files, parse_rows, read_rows, write_rows};
pub(crate) use table::write_table;
