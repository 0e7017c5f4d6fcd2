//! The check node of sum-product.

use std::ops::Range;

use super::check::{Check, CheckNode};
use crate::lanes::Lanes;
use crate::lanes::elementary::{almost_one, tanh_half, twice_atanh};

/// c = Π v over the other edges, for messages that are P(0) - P(1).
#[derive(Clone, Copy)]
pub(crate) struct Product;

/// c = 2 atanh Π tanh(v/2) over the other edges, for messages that are LLRs.
#[derive(Clone, Copy)]
pub(crate) struct TanhRule;

impl<L: Lanes> CheckNode<L> for Product {
    const UNROLLED: Range<usize> = if L::MANTISSA < 32 { 3..9 } else { 5..8 };

    #[inline(always)]
    fn update(&mut self, check: &mut impl Check<L>, scratch: [&mut [L]; 2]) {
        forward_backward::<L, false>(check, scratch);
    }
}

impl<L: Lanes> CheckNode<L> for TanhRule {
    const UNROLLED: Range<usize> = 0..0;

    #[inline(always)]
    fn update(&mut self, check: &mut impl Check<L>, scratch: [&mut [L]; 2]) {
        forward_backward::<L, true>(check, scratch);
    }
}

/// The product of the other factors is that of those before an edge, times that of those after it.
#[inline(always)]
fn forward_backward<L: Lanes, const LLRS: bool>(
    check: &mut impl Check<L>,
    [factors, before]: [&mut [L]; 2],
) {
    // Starting below 1 keeps every message short of certainty, so that a total is never 0/0.
    let mut forward = almost_one(check.started());
    for edge in 0..check.degree() {
        let incoming = check.incoming(edge);
        factors[edge] = if LLRS { tanh_half(incoming) } else { incoming };
        before[edge] = forward;
        forward = forward * factors[edge];
    }
    let mut backward = forward.splat(1.0);
    for edge in (0..check.degree()).rev() {
        let others = before[edge] * backward;
        backward = backward * factors[edge];
        check.send(edge, if LLRS { twice_atanh(others) } else { others });
    }
}
