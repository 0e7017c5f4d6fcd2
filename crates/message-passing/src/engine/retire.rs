//! Copies the words of finished frames from their lanes to their tiles.

use tanner_core::Word;
use tanner_core::batch::{LANES, Outcomes, TileOutcome, lanes_of};

use crate::lanes::{Plane, Vector};
use crate::schedule::frames::Decisions;

/// The finished words that one pass over the bits copies.
const LANES_AT_ONCE: usize = 4;

/// Where the frame in a lane came from, and when.
#[derive(Clone, Copy, Default)]
pub(super) struct Ticket {
    pub(super) tile: usize,
    pub(super) lane: usize,
    /// The rounds that had been run when it entered.
    pub(super) entered: u64,
}

/// The word in one lane.
pub(super) fn word_of<P: Plane>(planes: &[P], lane: usize) -> Word {
    let pack = |planes: &[P]| {
        planes.iter().rev().fold(0, |block, &plane| block << 1 | plane.into() >> lane & 1)
    };
    Word::from_blocks(planes.chunks(64).map(pack).collect(), planes.len())
}

/// Copies the words of the `finished` lanes to the frames' own lanes of their tiles.
#[inline(never)]
pub(super) fn copy_words<V: Vector>(
    like: V,
    words: &Decisions<V::Plane>,
    finished: u64,
    tickets: &[Ticket; LANES],
    outcomes: &mut Outcomes,
) {
    like.vectorize(
        #[inline(always)]
        || {
            let targets: [Target; 2] = [TileOutcome::ones_mut, TileOutcome::undecided_mut];
            let sources =
                [(0, words.ones()), words.undecided()].into_iter().zip(words.lanes_not_clear());
            for ((planes, lanes), target) in sources.zip(targets) {
                copy_out(planes, lanes & finished, tickets, outcomes, target);
            }
        },
    );
}

type Target = fn(&mut TileOutcome) -> &mut [u64];

/// Copies these lanes of the planes from a bit on to the frames' own lanes of their tiles, which must be clear.
#[inline(always)]
fn copy_out<P: Plane>(
    (first_bit, planes): (usize, &[P]),
    mut lanes: u64,
    tickets: &[Ticket; LANES],
    outcomes: &mut Outcomes,
    target: Target,
) {
    while let Some(first) = lanes_of(lanes).next() {
        let (tile, mut moves) = (tickets[first].tile, [[0; 2]; LANES_AT_ONCE]);
        let of_tile = lanes_of(lanes).filter(|&lane| tickets[lane].tile == tile);
        let mut count = 0;
        for (masks, lane) in moves.iter_mut().zip(of_tile) {
            *masks = [1 << lane, 1 << tickets[lane].lane];
            lanes &= !(1 << lane);
            count += 1;
        }
        let to = &mut target(outcomes.tile_mut(tile))[first_bit..];
        match count {
            1 => copy_lanes(planes, to, [moves[0]]),
            2 => copy_lanes(planes, to, [moves[0], moves[1]]),
            _ => copy_lanes(planes, to, moves),
        }
    }
}

/// Each move is the mask of a lane of `from`, and that of a lane of `to`, which must be clear.
#[inline(always)]
fn copy_lanes<P: Plane, const N: usize>(from: &[P], to: &mut [u64], moves: [[u64; 2]; N]) {
    // Testing a mask is faster than shifting twice, and the compiler must not turn it back.
    let moves = std::hint::black_box(moves);
    for (to, &from) in to.iter_mut().zip(from) {
        for [from_mask, to_mask] in moves {
            *to |= u64::from(from.into() & from_mask != 0).wrapping_neg() & to_mask;
        }
    }
}
