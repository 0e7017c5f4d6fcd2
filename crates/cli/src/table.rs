//! Text in columns, laid out as the library lays out its facts.

pub(crate) use tanner::facts::{columns, few};
