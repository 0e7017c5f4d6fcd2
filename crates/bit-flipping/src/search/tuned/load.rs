//! The first metrics of eight frames, worked out with a frame to a lane and then transposed.

use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*};
use fearless_simd_macros::simd;
use tanner_core::batch::Row;
use tanner_core::internal::Aligned;

use super::frame::{Frame, HIDDEN};
use super::graph::Graph;
use super::scan::{POSITION_BITS, SEGMENT};
use crate::Matrix;
use crate::search::fixed::{CERTAIN, LARGEST};
use crate::search::rule::{Kind, Plan};
use crate::search::scale::Scale;

/// The frames that are loaded at once.
pub(super) const GROUP: usize = 8;

/// Eight neighbouring lanes of a tile.
pub(super) struct Group<'a> {
    pub(super) rows: &'a [Row],
    /// For each check, the lanes of the tile in which it is unsatisfied.
    pub(super) syndromes: &'a [u64],
    pub(super) first_lane: usize,
    pub(super) scales: &'a [Scale; GROUP],
}

/// Room for a group's magnitudes and its checks' terms, with a frame to a lane.
#[derive(Clone, Debug)]
pub(super) struct Loader {
    magnitudes: Aligned<i32>,
    terms: Aligned<i32>,
}

impl Loader {
    pub(super) fn new(matrix: &Matrix) -> Self {
        Self {
            magnitudes: Aligned::zeros(matrix.n() * GROUP),
            terms: Aligned::zeros(matrix.m() * GROUP),
        }
    }
}

/// Sets each of `frames` to its hard decisions.
#[simd]
pub(super) fn load<S: Simd>(
    simd: S,
    loader: &mut Loader,
    graph: Graph<'_>,
    plan: &Plan,
    group: &Group<'_>,
    frames: &mut [Frame; GROUP],
) {
    let magnitudes = loader.magnitudes.as_chunks_mut::<GROUP>().0;
    let terms = loader.terms.as_chunks_mut::<GROUP>().0;
    let certain = i32x8::splat(simd, CERTAIN);

    let factors = f32x8::load_array(simd, group.scales.map(|scale| scale.factor));
    let offsets = f32x8::load_array(simd, group.scales.map(|scale| scale.offset));
    for (magnitude, row) in magnitudes.iter_mut().zip(group.rows) {
        let values = f32x8::from_slice(simd, &row[group.first_lane..][..GROUP]).abs();
        *magnitude =
            *values.simd_lt(f32::INFINITY).select(clip(values * factors + offsets), certain);
    }

    let weighted = plan.rule.kind == Kind::Weighted;
    let mut unsatisfied = i32x8::splat(simd, 0);
    let mut targets = frames.each_mut().map(|frame| frame.checks.as_chunks_mut::<GROUP>().0);
    for (index, (terms, syndromes)) in
        terms.chunks_mut(GROUP).zip(group.syndromes.chunks(GROUP)).enumerate()
    {
        let mut square = [certain; GROUP];
        for (offset, ((state, term), syndromes)) in
            square.iter_mut().zip(terms).zip(syndromes).enumerate()
        {
            let mut weight = i32x8::splat(simd, plan.weight);
            if weighted {
                graph.bits(
                    index * GROUP + offset,
                    magnitudes,
                    #[inline(always)]
                    |_, magnitude| {
                        weight = weight.min(i32x8::load_array_ref(simd, magnitude));
                    },
                );
            }
            // All ones in the lanes where the check is unsatisfied, which negates its term.
            let fails = mask32x8::from_bitmask(simd, syndromes >> group.first_lane).to_vector();
            let signed = (weight << POSITION_BITS ^ fails) - fails;
            (*term, *state) = (*signed, signed + signed - fails);
            unsatisfied -= fails;
        }
        store_transposed(square, &mut targets, index);
    }

    let alpha = plan.rule.alpha as f32;
    let mut positions = i32x8::splat(simd, 0);
    let mut targets = frames.each_mut().map(|frame| frame.keys.as_chunks_mut::<GROUP>().0);
    for (index, magnitudes) in magnitudes.chunks(GROUP).enumerate() {
        let mut square = [i32x8::splat(simd, HIDDEN); GROUP];
        for (offset, (key, magnitude)) in square.iter_mut().zip(magnitudes).enumerate() {
            let mut own = i32x8::load_array_ref(simd, magnitude);
            if weighted {
                own = own
                    .simd_eq(certain)
                    .select(certain, clip(own.to_float::<f32x8<S>>() * alpha + 0.5));
            }
            let mut sum = own << POSITION_BITS | positions;
            graph.checks(
                index * GROUP + offset,
                terms,
                #[inline(always)]
                |_, term| {
                    sum += i32x8::load_array_ref(simd, term);
                },
            );
            *key = sum;
            positions = (positions + 1) & (SEGMENT as i32 - 1);
        }
        store_transposed(square, &mut targets, index);
    }
    for (frame, count) in frames.iter_mut().zip(*unsatisfied) {
        frame.unsatisfied_checks = count;
    }
}

#[inline(always)]
fn clip<S: Simd>(values: f32x8<S>) -> i32x8<S> {
    values.min(LARGEST as f32).to_int()
}

/// Transposes eight positions of eight frames, and stores each frame's at `index` of its target.
#[inline(always)]
fn store_transposed<S: Simd>(
    mut square: [i32x8<S>; GROUP],
    targets: &mut [&mut [[i32; GROUP]]; GROUP],
    index: usize,
) {
    for _ in 0..GROUP.ilog2() {
        let from = square;
        for pair in 0..GROUP / 2 {
            (square[2 * pair], square[2 * pair + 1]) =
                from[pair].interleave(from[pair + GROUP / 2]);
        }
    }
    for (target, vector) in targets.iter_mut().zip(square) {
        target[index] = *vector;
    }
}
