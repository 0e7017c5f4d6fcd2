//! Result files and files of failures.

mod cells;
mod checkpoint;
mod entry;
mod failures;
mod lock;
mod merging;
mod notices;
mod results;
mod setups;
mod shared;
mod table;

pub(crate) use cells::{exact_count, is_blank, protect};
pub(crate) use checkpoint::Checkpoint;
pub use failures::{read_failed_runs, read_failures};
pub use merging::merge_files;
pub(crate) use results::is_own_column;
pub use results::{parse_rows, read_rows, write_rows};
pub(crate) use table::write_table;
