//! Sum-product and min-sum against golden vectors, textbook forms and their own twins.

mod edges;
mod golden;
mod integers;
mod rules;
mod support;
mod textbook;
mod twins;
