//! The `tanner` binary, used as people and their scripts use it.

mod codes;
mod design;
mod estimates;
mod floors;
mod frames;
mod harness;
mod links;
mod manual;
mod min_sum;
mod mistakes;
mod numbers;
mod pipes;
mod plots;
#[cfg(unix)]
mod processes;
mod quantum;
mod released;
mod results;
mod rivals;
#[cfg(unix)]
mod slurm;
