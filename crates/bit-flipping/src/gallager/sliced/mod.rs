//! The tuned decoder: each bit of a vector belongs to another frame.
//!
//! A message is held as whether it *opposes* its bit's received value, and so is a decision. The
//! received word then matters only through its syndrome.
//!
//! Frames are copied into the outcomes, and corrected there. A group of them stops once few are left
//! unfinished. Those stragglers are packed into new groups, and start again in the next round. That
//! changes the time taken, but never a result.

mod binary;
mod group;
mod packing;
mod tally;
mod ternary;
mod words;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::Error;
use tanner_core::batch::{Batch, LANES, Outcomes};

use super::GallagerOptions;
use super::graph::Graph;
use super::schedule::Schedule;
use group::Group;
use packing::{Frames, Placement};

/// The rounds after the first. In the last one, no frame is deferred.
const LATER_ROUNDS: usize = 3;

#[simd]
pub(super) fn decode<S: Simd>(
    simd: S,
    graph: &Graph,
    options: GallagerOptions,
    schedule: &mut Schedule,
    batch: &mut Batch<'_>,
    outcomes: &mut Outcomes,
) -> Result<(), Error> {
    let (words, tiles) = (S::u64s::LEN, batch.tiles());
    let mut group = Group::new(simd, graph, options);
    let (mut placements, mut stragglers) = (Vec::new(), Vec::new());
    for first in (0..tiles).step_by(words) {
        placements.clear();
        for (word, tile) in (first..tiles).take(words).enumerate() {
            let lanes = receive(simd, graph, batch, tile, outcomes)?;
            placements.push(Placement::whole(Frames { tile, lanes }, word));
        }
        group.decode(&placements, schedule, tiles > words, outcomes, &mut stragglers);
    }
    for round in 1..=LATER_ROUNDS {
        let mut waiting = std::mem::take(&mut stragglers);
        let frames: usize = waiting.iter().map(Frames::count).sum();
        let may_defer = round < LATER_ROUNDS && frames > words * LANES;
        while !waiting.is_empty() {
            packing::pack(&mut waiting, words, &mut placements);
            group.decode(&placements, schedule, may_defer, outcomes, &mut stragglers);
        }
    }
    Ok(())
}

/// Makes a tile's hard decisions its outcome, and gives the lanes to decode.
#[simd]
fn receive<S: Simd>(
    _: S,
    graph: &Graph,
    batch: &mut Batch<'_>,
    index: usize,
    outcomes: &mut Outcomes,
) -> Result<u64, Error> {
    let (tile, outcome) = (batch.tile(index)?, outcomes.tile_mut(index));
    let (lanes, hard) = (tile.lanes(), tile.hard());
    let copy = |from: &[u64], to: &mut [u64]| {
        to.copy_from_slice(from);
        graph.shortened.iter().for_each(|&position| to[position] = 0);
    };
    copy(hard.ones, outcome.ones_mut());
    if hard.erased.iter().fold(0, |lanes, plane| lanes | plane) != 0 {
        copy(hard.erased, outcome.undecided_mut());
    }
    Ok(lanes)
}
