//! Estimates held to exactly known rates, and the ways of running them held to each other.

mod coverage;
mod fixtures;
mod running;
mod strata;
