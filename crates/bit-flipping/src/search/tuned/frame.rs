//! The metrics of one frame, of which a flip updates only those that it touches.

use tanner_core::internal::Aligned;

use super::graph::Graph;
use super::scan::{BLOCK, POSITION_BITS, SEGMENT};
use crate::Matrix;
use crate::search::fixed::CERTAIN;
use crate::search::rule::Kind;

/// The key of padding, and during a scan that of a forbidden bit.
pub(super) const HIDDEN: i32 = CERTAIN << POSITION_BITS;

#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub(super) keys: Aligned<i32>,
    /// For each check, twice its term in its bits' keys, plus 1 if it is unsatisfied. A flip takes
    /// this from c to 1 - c.
    pub(super) checks: Aligned<i32>,
    pub(super) unsatisfied_checks: i32,
}

impl Frame {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let mut keys = Aligned::zeros(matrix.n().next_multiple_of(BLOCK));
        keys.fill(HIDDEN);
        let checks = Aligned::zeros(matrix.m().next_multiple_of(BLOCK));
        Self { keys, checks, unsatisfied_checks: 0 }
    }
}

/// Flips a bit, and gives the metric that it had.
#[inline(always)]
pub(super) fn flip(
    graph: Graph<'_>,
    kind: Kind,
    bit: usize,
    keys: &mut [i32],
    checks: &mut [i32],
    unsatisfied_checks: &mut i32,
) -> i32 {
    let metric = keys[bit] >> POSITION_BITS;
    graph.checks(
        bit,
        checks,
        #[inline(always)]
        |check, state| {
            *state = 1 - *state;
            *unsatisfied_checks += 2 * (*state & 1) - 1;
            let change = *state & !1;
            graph.bits(check, keys, |_, key| *key += change);
        },
    );
    if kind != Kind::Weighted {
        // The bit's own term changes sign along with those of its checks.
        keys[bit] = -metric << POSITION_BITS | (bit % SEGMENT) as i32;
    }
    metric
}
