//! The simulator and its files, as a user meets them.

mod checkpoints;
mod clusters;
mod counting;
mod fixtures;
mod histograms;
mod merging;
mod reading;
mod revisions;
mod statistics;
mod sweeps;
