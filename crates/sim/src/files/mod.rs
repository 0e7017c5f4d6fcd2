//! Result files, files of estimates and files of failures.

mod cells;
mod checkpoint;
mod entry;
mod estimates;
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
pub use estimates::{holds_estimates, read_estimates, update_estimates, write_estimates};
pub use failures::{add_chosen_failures, read_failed_runs, read_failures};
pub use merging::merge_files;
pub(crate) use results::is_own_column;
pub use results::{parse_rows, read_rows, write_rows};
pub(crate) use table::write_table;
