//! What a paper's module describes its figures with.

mod figure;
mod lab;
mod paper;
mod progress;
mod readme;
mod verdict;

pub(crate) use figure::{Figure, Record};
pub(crate) use lab::{Effort, Lab};
pub(crate) use paper::{NamedCode, Paper, Report};
pub(crate) use readme::Readme;
pub(crate) use verdict::{Claim, Verdict, interval, is_below, shown};
