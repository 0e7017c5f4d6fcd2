//! Decodes as many frames as a vector has bits.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{LANES, Outcomes, TileOutcome, lanes_of};

use super::binary::Binary;
use super::packing::{Frames, Placement};
use super::ternary::Ternary;
use super::words::Words;
use crate::gallager::GallagerOptions;
use crate::gallager::graph::Graph;
use crate::gallager::schedule::Schedule;

pub(super) struct Group<'a, S: Simd> {
    simd: S,
    graph: &'a Graph,
    options: GallagerOptions,
    words: Words<S>,
    binary: Option<Binary<S>>,
    ternary: Option<Ternary<S>>,
    /// The planes of each word of the vector in turn, on their way from or to the tiles.
    staging: Vec<u64>,
    /// For each word and bit of the vector, the iteration in which its frame finished.
    iterations: Vec<[u32; LANES]>,
}

impl<'a, S: Simd> Group<'a, S> {
    #[inline(always)]
    pub(super) fn new(simd: S, graph: &'a Graph, options: GallagerOptions) -> Self {
        let none = S::u64s::splat(simd, 0);
        let words = Words {
            syndrome: vec![none; graph.rows().len()],
            erased: Vec::new(),
            corrections: vec![none; graph.n],
            active: none,
        };
        let (staging, iterations) =
            (vec![0; S::u64s::LEN * graph.n], vec![[0; LANES]; S::u64s::LEN]);
        Self { simd, graph, options, words, binary: None, ternary: None, staging, iterations }
    }

    /// Decodes frames in place in `outcomes`. Any that it defers are left as they were received.
    #[inline(always)]
    pub(super) fn decode(
        &mut self,
        placements: &[Placement],
        schedule: &mut Schedule,
        may_defer: bool,
        outcomes: &mut Outcomes,
        stragglers: &mut Vec<Frames>,
    ) {
        let simd = self.simd;
        let is_erased = |at: &Placement| outcomes.tile(at.frames.tile).undecided().is_some();
        let is_ternary = placements.iter().any(is_erased)
            || !self.options.rule.is_two_valued()
            || self.options.count_updates;
        self.load(simd, placements, outcomes, is_ternary);
        let reached_limit = self.run(simd, schedule, may_defer, is_ternary);
        self.store(simd, placements, outcomes, reached_limit, is_ternary);
        if !reached_limit {
            let left = placements.iter().map(|at| at.among(self.words.active[at.word]).frames);
            for frames in left.filter(|frames| frames.lanes != 0) {
                match stragglers.last_mut() {
                    Some(last) if last.tile == frames.tile => last.lanes |= frames.lanes,
                    _ => stragglers.push(frames),
                }
            }
        }
    }

    #[simd]
    fn load(&mut self, simd: S, placements: &[Placement], outcomes: &Outcomes, is_ternary: bool) {
        let (words, none) = (&mut self.words, S::u64s::splat(simd, 0));
        words.active = none;
        placements.iter().for_each(|at| words.active[at.word] |= at.bits());

        // The received words borrow the place of the corrections, which the first iteration replaces.
        let ones = |tile| Some(outcomes.tile(tile).ones());
        gather(simd, placements, &ones, &mut self.staging, &mut words.corrections);
        let received = words.corrections.as_slice();
        for (row, syndrome) in self.graph.rows().zip(&mut words.syndrome) {
            let mut parity = none;
            for socket in row {
                parity ^= received[socket.position as usize];
            }
            *syndrome = parity;
        }

        if is_ternary {
            words.erased.resize(self.graph.n, none);
            let erased = |tile| outcomes.tile(tile).undecided();
            gather(simd, placements, &erased, &mut self.staging, &mut words.erased);
        }
    }

    /// Iterates until every frame has finished or the rest are deferred. Tells if it reached the limit.
    #[simd]
    fn run(&mut self, simd: S, schedule: &mut Schedule, may_defer: bool, is_ternary: bool) -> bool {
        let (graph, options, words) = (self.graph, self.options, &mut self.words);
        let count = |frames: S::u64s| frames.as_slice().iter().map(|word| word.count_ones()).sum();
        let share = |frames: u32| f64::from(frames) / (S::u64s::LEN * LANES) as f64;
        for iteration in 1..=options.iterations {
            let (margin, is_first) = (schedule.margin(iteration), iteration == 1);
            let failing = if is_ternary {
                let messages =
                    self.ternary.get_or_insert_with(|| Ternary::new(simd, graph, options));
                messages.iterate(simd, graph, margin, is_first, words)
            } else {
                let messages =
                    self.binary.get_or_insert_with(|| Binary::new(simd, graph, options.rule));
                messages.iterate(simd, graph, margin, is_first, words)
            };
            let (before, is_last) = (words.active, iteration == options.iterations);
            words.active &= failing;
            let finished = if is_last { before } else { before & !failing };
            for (iterations, &bits) in self.iterations.iter_mut().zip(finished.as_slice()) {
                lanes_of(bits).for_each(|bit| iterations[bit] = iteration);
            }
            let (before, left) = (share(count(before)), share(count(words.active)));
            if left == 0.0
                || may_defer && is_cheaper_to_defer(before, left, iteration, options.iterations)
            {
                return false;
            }
        }
        true
    }

    #[simd]
    fn store(
        &mut self,
        simd: S,
        placements: &[Placement],
        outcomes: &mut Outcomes,
        reached_limit: bool,
        is_ternary: bool,
    ) {
        let (words, staging) = (&mut self.words, &mut self.staging);
        let finished = if reached_limit { S::u64s::splat(simd, !0) } else { !words.active };
        let finished: Vec<_> = placements.iter().map(|at| at.among(finished[at.word])).collect();
        scatter(simd, &words.corrections, staging, &finished, outcomes, |tile| {
            Some(tile.ones_mut())
        });
        let ternary = self.ternary.as_ref().filter(|_| is_ternary);
        if let Some(ternary) = ternary {
            // Adding the erasures that were filled leaves those that were not.
            for (erased, &undecided) in words.erased.iter_mut().zip(&ternary.undecided) {
                *erased &= !(undecided & words.active);
            }
            scatter(simd, &words.erased, staging, &finished, outcomes, |tile| {
                tile.undecided().is_some().then(|| tile.undecided_mut())
            });
        }
        for at in &finished {
            let outcome = outcomes.tile_mut(at.frames.tile);
            outcome.mark_codewords(at.among(!words.active[at.word]).frames.lanes);
            for (lane, bit) in at.lanes() {
                outcome.iterations_mut()[lane] = self.iterations[at.word][bit];
            }
            if let (Some(ternary), [updates]) = (ternary, outcome.counters_mut()) {
                at.lanes()
                    .for_each(|(lane, bit)| updates[lane] = ternary.updates.get(at.word, bit));
            }
        }
    }
}

/// Whether it is cheaper to start the unfinished frames again than to go on, when an iteration has
/// cut their share of the vector from `before` to `left`.
fn is_cheaper_to_defer(before: f64, left: f64, iteration: u32, limit: u32) -> bool {
    /// A frame that is deferred costs about this many times the iterations that it has had.
    const RESTART: f64 = 2.5;
    /// With more left than this, most frames may be about to finish.
    const PAST_PEAK: f64 = 0.6;
    let (iteration, limit) = (f64::from(iteration), f64::from(limit));
    let finishing_next = (before - left) * left / before;
    left <= PAST_PEAK
        && finishing_next * RESTART * iteration < 1.0
        && left * limit < limit - iteration
}

/// Fills `vectors` from the planes of each placement's tile. A tile without planes gives zeros.
#[simd]
fn gather<'a, S: Simd>(
    simd: S,
    placements: &[Placement],
    planes: &dyn Fn(usize) -> Option<&'a [u64]>,
    staging: &mut [u64],
    vectors: &mut [S::u64s],
) {
    let n = vectors.len();
    staging.fill(0);
    for at in placements {
        at.add_to_word(planes(at.frames.tile).unwrap_or(&[]), &mut staging[at.word * n..][..n]);
    }
    for (position, vector) in vectors.iter_mut().enumerate() {
        *vector = S::u64s::from_fn(
            simd,
            #[inline(always)]
            |word| staging[word * n + position],
        );
    }
}

/// Adds `vectors` to the planes of each placement's tile, if it has any.
#[simd]
fn scatter<S: Simd>(
    _: S,
    vectors: &[S::u64s],
    staging: &mut [u64],
    placements: &[Placement],
    outcomes: &mut Outcomes,
    planes: fn(&mut TileOutcome) -> Option<&mut [u64]>,
) {
    let n = vectors.len();
    for (position, vector) in vectors.iter().enumerate() {
        for (word, &bits) in vector.as_slice().iter().enumerate() {
            staging[word * n + position] = bits;
        }
    }
    for at in placements.iter().filter(|at| at.frames.lanes != 0) {
        if let Some(planes) = planes(outcomes.tile_mut(at.frames.tile)) {
            at.add_to_tile(&staging[at.word * n..][..n], planes);
        }
    }
}
