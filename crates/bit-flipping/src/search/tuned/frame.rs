//! The metrics of one frame, of which a flip updates only those that it touches.

use tanner_core::internal::Aligned;

use super::graph::Graph;
use super::scan::{BLOCK, POSITION_BITS, SEGMENT};
use super::trail::Trail;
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

/// The present word of a search, and the word that is its result so far.
pub(super) struct Position<'a> {
    pub(super) keys: &'a mut [i32],
    checks: &'a mut [i32],
    unsatisfied_checks: i32,
    graph: Graph<'a>,
    kind: Kind,
    trail: &'a mut Trail,
    lead: i64,
    result_is_codeword: bool,
}

impl<'a> Position<'a> {
    #[inline(always)]
    pub(super) fn start(
        graph: Graph<'a>,
        kind: Kind,
        frame: &'a mut Frame,
        trail: &'a mut Trail,
    ) -> Self {
        trail.clear();
        let (keys, checks) = (&mut *frame.keys, &mut *frame.checks);
        let unsatisfied_checks = frame.unsatisfied_checks;
        let result_is_codeword = unsatisfied_checks == 0;
        Self { keys, checks, unsatisfied_checks, graph, kind, trail, lead: 0, result_is_codeword }
    }

    #[inline(always)]
    pub(super) fn is_codeword(&self) -> bool {
        self.unsatisfied_checks == 0
    }

    #[inline(always)]
    pub(super) fn result_is_codeword(&self) -> bool {
        self.result_is_codeword
    }

    /// Half of how far the objective lies above that of the result.
    #[inline(always)]
    pub(super) fn lead(&self) -> i64 {
        self.lead
    }

    /// Flips the bits, and gives half of what the objective gained.
    #[inline(always)]
    pub(super) fn flip(&mut self, bits: &[u32]) -> i64 {
        let mut gain = 0;
        for &bit in bits {
            gain -= i64::from(self.flip_one(bit as usize));
            self.trail.push(bit);
        }
        self.lead += gain;
        gain
    }

    /// Gives the metric that the bit had.
    #[inline(always)]
    fn flip_one(&mut self, bit: usize) -> i32 {
        let (graph, keys, unsatisfied_checks) =
            (self.graph, &mut *self.keys, &mut self.unsatisfied_checks);
        let metric = keys[bit] >> POSITION_BITS;
        graph.checks(
            bit,
            self.checks,
            #[inline(always)]
            |check, state| {
                *state = 1 - *state;
                *unsatisfied_checks += 2 * (*state & 1) - 1;
                let change = *state & !1;
                graph.bits(check, keys, |_, key| *key += change);
            },
        );
        if self.kind != Kind::Weighted {
            // The bit's own term changes sign along with those of its checks.
            keys[bit] = -metric << POSITION_BITS | (bit % SEGMENT) as i32;
        }
        metric
    }

    /// Makes the present word the result.
    #[inline(always)]
    pub(super) fn adopt(&mut self) {
        (self.lead, self.result_is_codeword) = (0, self.is_codeword());
        self.trail.adopt();
    }

    /// Makes the present word the result if its objective is higher, and tells whether it is.
    #[inline(always)]
    pub(super) fn adopt_if_best(&mut self) -> bool {
        let is_best = self.lead > 0;
        if is_best {
            self.adopt();
        }
        is_best
    }
}
