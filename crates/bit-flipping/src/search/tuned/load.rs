//! The first metrics of eight frames, worked out with a frame to a lane and then dealt to the walks.

use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*};
use fearless_simd_macros::simd;
use tanner_core::batch::Row;
use tanner_core::internal::Aligned;

use super::scan::{POSITION_BITS, SEGMENT};
use super::walk::{HIDDEN, Walk};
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

/// Room for a group's magnitudes and checks, with a frame to a lane.
#[derive(Clone, Debug)]
pub(super) struct Loader {
    magnitudes: Aligned<i32>,
    checks: Aligned<i32>,
}

impl Loader {
    pub(super) fn new(matrix: &Matrix) -> Self {
        Self {
            magnitudes: Aligned::zeros(matrix.n() * GROUP),
            checks: Aligned::zeros(matrix.m().next_multiple_of(GROUP) * GROUP),
        }
    }
}

/// Fills each walk's keys and checks, and gives its number of unsatisfied checks.
#[simd]
pub(super) fn load<S: Simd>(
    simd: S,
    loader: &mut Loader,
    matrix: &Matrix,
    plan: &Plan,
    group: &Group<'_>,
    walks: &mut [Walk; GROUP],
) -> [i32; GROUP] {
    let magnitudes = loader.magnitudes.as_chunks_mut::<GROUP>().0;
    let checks = loader.checks.as_chunks_mut::<GROUP>().0;
    let certain = i32x8::splat(simd, CERTAIN);

    let factors = f32x8::load_array(simd, group.scales.map(|scale| scale.factor));
    let offsets = f32x8::load_array(simd, group.scales.map(|scale| scale.offset));
    for (magnitude, row) in magnitudes.iter_mut().zip(group.rows) {
        let values = f32x8::from_slice(simd, &row[group.first_lane..][..GROUP]).abs();
        *magnitude =
            *values.simd_lt(f32::INFINITY).select(clip(values * factors + offsets), certain);
    }

    let mut unsatisfied = i32x8::splat(simd, 0);
    for (check, (state, syndromes)) in checks.iter_mut().zip(group.syndromes).enumerate() {
        let mut weight = i32x8::splat(simd, plan.weight);
        if plan.rule.kind == Kind::Weighted {
            for &bit in matrix.row(check) {
                weight = weight.min(i32x8::load_array_ref(simd, &magnitudes[bit as usize]));
            }
        }
        let satisfied = weight << (POSITION_BITS + 1);
        let fails = mask32x8::from_bitmask(simd, syndromes >> group.first_lane);
        let found = fails.select(-satisfied + 1, satisfied);
        unsatisfied += found & 1;
        *state = *found;
    }

    let mut targets = walks.each_mut().map(|walk| walk.checks.as_chunks_mut::<GROUP>().0);
    for (index, states) in checks.as_chunks::<GROUP>().0.iter().enumerate() {
        let mut square = [certain; GROUP];
        for (vector, state) in square.iter_mut().zip(states) {
            *vector = i32x8::load_array_ref(simd, state);
        }
        deal(square, &mut targets, index);
    }

    let alpha = plan.rule.alpha as f32;
    let mut targets = walks.each_mut().map(|walk| walk.keys.as_chunks_mut::<GROUP>().0);
    for (index, magnitudes) in magnitudes.chunks(GROUP).enumerate() {
        let mut square = [i32x8::splat(simd, HIDDEN); GROUP];
        for (offset, (key, magnitude)) in square.iter_mut().zip(magnitudes).enumerate() {
            let (bit, magnitude) = (index * GROUP + offset, i32x8::load_array_ref(simd, magnitude));
            let own = clip(magnitude.to_float::<f32x8<S>>() * alpha + 0.5);
            let mut sum = magnitude.simd_eq(certain).select(certain, own) << POSITION_BITS;
            for &check in matrix.column(bit) {
                sum += i32x8::load_array_ref(simd, &checks[check as usize]) >> 1;
            }
            *key = sum | (bit % SEGMENT) as i32;
        }
        deal(square, &mut targets, index);
    }
    *unsatisfied
}

#[inline(always)]
fn clip<S: Simd>(values: f32x8<S>) -> i32x8<S> {
    values.min(LARGEST as f32).to_int()
}

/// Transposes eight positions of eight frames, and stores each frame's at `index` of its target.
#[inline(always)]
fn deal<S: Simd>(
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
