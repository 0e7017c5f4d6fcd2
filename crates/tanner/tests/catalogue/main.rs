//! What must hold of every name in the catalogue.

mod arrays;
mod cascades;
mod damage;
mod degenerate;
mod fixtures;
mod names;
mod syndromes;
mod truths;
mod twins;
