//! The grammar `name:key=value:...` that codes and decoders share.
//!
//! An [`Entry`] declares a name and its [`Setting`]s. Parsing, help, the reference page and the
//! spelling in result rows all follow from that declaration.

mod entry;
mod error;
mod held_table;
mod lists;
mod parse;
mod setting;
pub(crate) mod table_file;
mod values;

pub use entry::Entry;
pub(crate) use entry::Listed;
pub use error::NameError;
pub use held_table::HeldTable;
pub use lists::{parse_degrees, parse_positions, spell_degrees, spell_positions};
pub(crate) use parse::{expand, parse, stages};
pub use setting::Setting;
pub(crate) use values::Values;
