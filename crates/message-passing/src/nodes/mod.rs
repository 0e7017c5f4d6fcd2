//! What variable nodes and check nodes compute, apart from the order in which they do it.
//!
//! A variable node with channel LLR L sends each check the *extrinsic* message v = T - c, where the
//! *total* T = L + Σ c adds up what all its checks last sent. A check node sends along each edge a c that
//! is made from the v of its other edges.

mod bit_true;
mod check;
mod integer_minimum;
mod llrs;
mod minimum;
mod probabilities;
mod product;
mod saturating;
mod variable;

pub(crate) use bit_true::{BitTrue, greatest};
pub(crate) use check::{Check, CheckNode, EdgeNumbers};
pub(crate) use integer_minimum::IntegerMinimum;
pub(crate) use llrs::Llrs;
pub(crate) use minimum::{MESSAGE_LIMIT, Minimum};
pub(crate) use probabilities::Probabilities;
pub(crate) use product::{Product, TanhRule};
pub(crate) use saturating::Saturating;
pub(crate) use variable::{Additive, Belief, Total, VariableNode};
