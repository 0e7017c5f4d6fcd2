//! What must hold of every name in the catalogue.

mod degenerate;
mod fixtures;
mod names;
mod truths;
mod twins;
