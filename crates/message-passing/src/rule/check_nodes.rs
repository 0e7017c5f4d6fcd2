//! The usual check nodes, for rules to build on.

use crate::lanes::Lanes;
use crate::lanes::elementary::{tanh_half, twice_atanh};
use crate::nodes::MESSAGE_LIMIT;

/// The check node of min-sum: c = `scale` · Π sign(v) · min |v|, over the other edges.
///
/// # Panics
/// If `outgoing` is shorter than `incoming`.
#[inline(always)]
pub fn min_sum<L: Lanes>(incoming: &[L], outgoing: &mut [L], scale: f32) {
    let Some(&like) = incoming.first() else { return };
    // A forward pass leaves the least magnitude before each edge, and a backward pass adds those after it.
    let (mut least, mut parity) = (like.splat(MESSAGE_LIMIT), like.zero());
    for (edge, &v) in incoming.iter().enumerate() {
        outgoing[edge] = least;
        (least, parity) = (least.lesser(v.abs()), parity.xor(v));
    }
    let (mut least, scale) = (like.splat(MESSAGE_LIMIT), like.splat(scale).times_sign_of(parity));
    for (edge, &v) in incoming.iter().enumerate().rev() {
        outgoing[edge] = outgoing[edge].lesser(least) * scale.times_sign_of(v);
        least = least.lesser(v.abs());
    }
}

/// The check node of sum-product: c = 2 atanh Π tanh(v/2), over the other edges. It saturates at ±17.3.
///
/// # Panics
/// If `outgoing` is shorter than `incoming`.
#[inline(always)]
pub fn sum_product<L: Lanes>(incoming: &[L], outgoing: &mut [L]) {
    let Some(&like) = incoming.first() else { return };
    let mut product = like.splat(1.0);
    for (edge, &v) in incoming.iter().enumerate() {
        outgoing[edge] = product;
        product = product * tanh_half(v);
    }
    let mut product = like.splat(1.0);
    for (edge, &v) in incoming.iter().enumerate().rev() {
        outgoing[edge] = twice_atanh(outgoing[edge] * product);
        product = product * tanh_half(v);
    }
}
