//! GDBF, NGDBF, tabu search and weighted bit flipping.

mod inputs;
mod rules;
mod support;
mod twins;
