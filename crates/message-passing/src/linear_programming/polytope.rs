//! The parity polytope: the convex hull of the vectors of ±1 whose product is +1.

use crate::lanes::Lanes;

#[inline(always)]
pub(super) fn clip<L: Lanes>(value: L) -> L {
    value.min(value.splat(1.0)).max(value.splat(-1.0))
}

/// Writes the point of the polytope that is nearest to `point`, which has a coordinate or more.
///
/// Only the facet Σ t·s ≤ d - 2 of the nearest odd vertex t can cut off the clipped point (Zhang and
/// Siegel, "Efficient iterative LP decoding of LDPC codes with alternating direction method of
/// multipliers"). The answer is clip(point - β t), with the least β ≥ 0 that satisfies it. With
/// w = t·point, that is where Σ max(β + 1 - w, 0) = 2. `odd` is room for t.
#[inline(always)]
pub(super) fn project<L: Lanes>(point: &[L], odd: &mut [L], nearest: &mut [L]) {
    let (zero, one) = (point[0].zero(), point[0].splat(1.0));
    let (mut product, mut least) = (one, one.splat(f32::INFINITY));
    for &value in point {
        (product, least) = (product.times_sign_of(value), least.min(value.abs()));
    }
    let mut is_even = zero.less_than(product);
    for (sign, &value) in odd.iter_mut().zip(point) {
        let turns = is_even & value.abs().equals(least);
        *sign = L::select(turns, -one, one).times_sign_of(value);
        is_even = is_even & !turns;
    }

    // Newton's method from the right, where the term of the least w alone is 2. The sum is convex and
    // has a piece for each coordinate, so it ends in as many steps.
    let mut shift = (one + least.times_sign_of(-product)).max(zero);
    for _ in point {
        let (mut sum, mut count) = (one + one, zero);
        for (&sign, &value) in odd.iter().zip(point) {
            let start = sign * value - one;
            let is_active = start.less_than(shift);
            sum = sum + L::select(is_active, start, zero);
            count = count + L::select(is_active, one, zero);
        }
        // A lane that has arrived stays where it is, so its neighbours do not matter.
        let next = (sum / count.max(one)).max(zero).min(shift);
        if next.lanes_below(shift) == 0 {
            break;
        }
        shift = next;
    }
    for ((nearest, &sign), &value) in nearest.iter_mut().zip(&*odd).zip(point) {
        *nearest = clip(value - shift * sign);
    }
}

#[cfg(test)]
mod tests {
    use tanner_core::Key;

    use super::*;
    use crate::lanes::One;

    #[test]
    fn a_projection_lies_in_the_polytope_and_no_vertex_is_beyond_it() {
        let mut stream = Key::new(1).stream();
        for trial in 0..2000 {
            let degree = 1 + trial % 7;
            let mut draw = || One((stream.below(41) as f32 - 20.0) / 8.0);
            let point: Vec<_> = (0..degree).map(|_| draw()).collect();
            let (mut odd, mut nearest) = (point.clone(), point.clone());
            project(&point, &mut odd, &mut nearest);
            for vertex in 0..1u32 << degree {
                let sign = |i: usize| if vertex >> i & 1 == 1 { -1.0 } else { 1.0 };
                let excess: f32 = if vertex.count_ones() % 2 == 1 {
                    (0..degree).map(|i| sign(i) * nearest[i].0 - 1.0).sum::<f32>() + 2.0
                } else {
                    let term = |i: usize| (point[i].0 - nearest[i].0) * (sign(i) - nearest[i].0);
                    (0..degree).map(term).sum()
                };
                assert!(excess < 1e-5, "trial {trial}, vertex {vertex:b}: {excess}");
            }
        }
    }
}
