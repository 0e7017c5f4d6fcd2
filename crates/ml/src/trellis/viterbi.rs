//! The Viterbi search, for one frame and for a frame to a lane.
//!
//! Both add the same f32 values in the same order. Where two branches tie, the one labelled with
//! the hard decision wins.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::sections::Trellis;
use crate::Word;

/// The f32 lanes of the widest vector.
const MOST_LANES: usize = 16;

pub(super) struct Input {
    /// For each position, the loss of a 0 and of a 1. Neither is below +0.
    pub(super) losses: Vec<[f32; 2]>,
    pub(super) hard: Word,
}

/// The plain twin of [`search_lanes`]. It gives the codeword of least loss, if that is finite.
pub(super) fn search(trellis: &Trellis, input: &Input, chosen: &mut Vec<u16>) -> Option<Word> {
    let (mut metrics, mut next) = (vec![0.0], Vec::new());
    chosen.clear();
    for ((section, losses), hard) in
        trellis.sections.iter().zip(&input.losses).zip(input.hard.iter())
    {
        let metric = |state, bit| metrics[section.source(state, bit)] + losses[usize::from(bit)];
        next.clear();
        for state in 0..section.states {
            next.push(if let Some(begins) = section.begins {
                metric(state, state & begins != 0)
            } else {
                let (zero, one): (f32, f32) = (metric(state, false), metric(state, true));
                chosen.push(u16::from(if hard { one <= zero } else { one < zero }));
                zero.min(one)
            });
        }
        std::mem::swap(&mut metrics, &mut next);
    }
    metrics[0].is_finite().then(|| trellis.trace_back(|choice| chosen[choice] == 1))
}

#[simd]
pub(super) fn search_lanes<S: Simd>(
    simd: S,
    trellis: &Trellis,
    inputs: &[Input],
    chosen: &mut Vec<u16>,
) -> Vec<Option<Word>> {
    let lanes = S::f32s::LEN;
    let mut metrics = vec![S::f32s::splat(simd, 0.0); trellis.width];
    let mut next = metrics.clone();
    let mut words = Vec::with_capacity(inputs.len());
    chosen.resize(trellis.choices, 0);
    for group in inputs.chunks(lanes) {
        metrics[0] = S::f32s::splat(simd, 0.0);
        let mut first_choice = 0;
        for (position, section) in trellis.sections.iter().enumerate() {
            let (mut losses, mut hard) = ([[0.0; MOST_LANES]; 2], [0; MOST_LANES]);
            for (lane, input) in group.iter().enumerate() {
                [losses[0][lane], losses[1][lane]] = input.losses[position];
                hard[lane] = i32::from(input.hard.get(position));
            }
            let losses = [
                S::f32s::from_slice(simd, &losses[0][..lanes]),
                S::f32s::from_slice(simd, &losses[1][..lanes]),
            ];
            let hard = S::i32s::from_slice(simd, &hard[..lanes]);
            let entered = &mut next[..section.states];
            if let Some(begins) = section.begins {
                for (state, metric) in entered.iter_mut().enumerate() {
                    let bit = state & begins != 0;
                    *metric = metrics[section.source(state, bit)] + losses[usize::from(bit)];
                }
            } else {
                let chosen = &mut chosen[first_choice..][..section.states];
                let sources = &metrics[..section.states];
                for state in 0..section.states {
                    let zero = sources[state] + losses[0];
                    let one = metrics[state ^ section.column] + losses[1];
                    // The bits of these floats order as they do, so taking 1 turns < into <=.
                    let wins = (one.bitcast::<S::i32s>() - hard).simd_lt(zero.bitcast::<S::i32s>());
                    chosen[state] = wins.to_bitmask() as u16;
                    entered[state] = zero.min(one);
                }
                first_choice += section.states;
            }
            std::mem::swap(&mut metrics, &mut next);
        }
        for lane in 0..group.len() {
            let found = metrics[0].as_slice()[lane].is_finite();
            words.push(found.then(|| trellis.trace_back(|choice| chosen[choice] >> lane & 1 == 1)));
        }
    }
    words
}
