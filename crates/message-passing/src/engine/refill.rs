//! A batch with a frame to a lane. A lane whose frame has finished takes a fresh one, so that one
//! slow frame does not hold up the rest.

use tanner_core::batch::{Batch, LANES, Outcomes, Tile, TileOutcome, lanes_of};
use tanner_core::{Error, Word};

use super::feed::{Entry, Feed};
use super::{Rules, Tuned, on_tie, signs_tell, write_lane};
use crate::arithmetic::Arithmetic;
use crate::graph::Graph;
use crate::lanes::{Lanes, Plane};
use crate::schedule::{Decisions, Value};
use crate::{Stop, Tie};

/// A refill takes a pass over the bits, so it waits until one lane in this many is idle.
const IDLE_SHARE: usize = 6;
/// The finished words that one pass over the bits copies.
const LANES_AT_ONCE: usize = 4;

/// Where the frame in a lane came from, and when.
#[derive(Clone, Copy, Default)]
struct Ticket {
    tile: usize,
    lane: usize,
    /// The rounds that had been run when it entered.
    entered: u64,
}

/// The frames being decoded.
pub(super) struct Pool<P: Tuned> {
    arithmetic: P::Arithmetic,
    passing: P,
    decisions: Decisions<<Value<P> as Lanes>::Plane>,
    feed: Feed<Value<P>>,
    tickets: [Ticket; LANES],
    busy: u64,
    round: u64,
}

impl<P: Tuned> Pool<P> {
    const LEN: usize = Value::<P>::LEN;
    const ALL: u64 = u64::MAX >> (LANES - Self::LEN);

    pub(super) fn new(graph: &Graph, arithmetic: P::Arithmetic) -> Self {
        Self {
            passing: P::new(graph, &arithmetic),
            decisions: Decisions::new(graph.n()),
            feed: Feed::new(arithmetic.zero(), graph.n()),
            tickets: [Ticket::default(); LANES],
            arithmetic,
            busy: 0,
            round: 0,
        }
    }

    pub(super) fn run(
        &mut self,
        graph: &Graph,
        rules: &Rules,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        self.busy = 0;
        self.feed.rewind();
        loop {
            let fresh = self.refill(rules, batch)?;
            if self.busy == 0 {
                return Ok(());
            }
            self.passing.iterate(graph, &self.arithmetic, fresh, &mut self.decisions);
            self.round += 1;
            let spent = lanes_of(self.busy)
                .filter(|&lane| self.iterations(lane) == rules.iterations)
                .fold(0, |spent, lane| spent | 1 << lane);
            let tested = if rules.stop == Stop::Codeword { self.busy } else { spent };
            self.arithmetic.zero().vectorize(
                #[inline(always)]
                || {
                    self.decisions.settle();
                    let codewords = self.decisions.codewords(graph, tested);
                    self.retire(codewords | spent, codewords, outcomes);
                },
            );
        }
    }

    fn iterations(&self, lane: usize) -> u32 {
        (self.round - self.tickets[lane].entered) as u32
    }

    /// Gives frames to the idle lanes if that is worth it, and tells which took one.
    fn refill(&mut self, rules: &Rules, batch: &mut Batch<'_>) -> Result<u64, Error> {
        let before = self.busy;
        let by_signs = rules.tie == Tie::Received && signs_tell(&batch.conditions());
        let tie = (!by_signs).then_some(rules.tie);
        while (Self::ALL & !self.busy).count_ones() as usize * IDLE_SHARE >= Self::LEN {
            let (like, old) = (self.arithmetic.zero(), self.assign(tie, batch)?);
            if self.busy != Self::ALL && self.feed.advance(batch, &rules.scaling, like)? {
                let new = self.assign(tie, batch)?;
                let (inputs, rows) = (self.passing.inputs(), batch.tile(self.feed.tile)?.rows());
                self.feed.renew(&self.arithmetic, rows, [old, new], inputs, &mut self.decisions);
            } else if old.lanes != 0 {
                self.feed.pour(old, self.passing.inputs(), &mut self.decisions);
            } else {
                break;
            }
        }
        let fresh = self.busy & !before;
        if by_signs && fresh != 0 {
            self.arithmetic.zero().vectorize(
                #[inline(always)]
                || self.decisions.adopt_for_ties(fresh),
            );
        }
        Ok(fresh)
    }

    /// Books idle lanes for waiting frames. `tie` is their rule, unless their signs will tell.
    fn assign(&mut self, tie: Option<Tie>, batch: &mut Batch<'_>) -> Result<Entry, Error> {
        let mut entry = Entry::default();
        // `Moves` needs neighbouring sources, so the frames after a gap wait for the next call.
        let first = self.feed.waiting.trailing_zeros();
        let count = self.feed.waiting.unbounded_shr(first).trailing_ones();
        let sources = first as usize..(first + count) as usize;
        for (lane, source) in lanes_of(Self::ALL & !self.busy).zip(sources) {
            entry.moves.add::<Value<P>>(source, lane);
            entry.lanes |= 1 << lane;
            let (tile, entered) = (self.feed.tile, self.round);
            self.tickets[lane] = Ticket { tile, lane: self.feed.first + source, entered };
            self.arithmetic.enter(lane, self.feed.scales[source]);
            self.feed.waiting &= !(1 << source);
        }
        self.busy |= entry.lanes;
        if let Some(tie) = tie.filter(|_| entry.lanes != 0) {
            self.settle_ties(entry.lanes, tie, batch.tile(self.feed.tile)?);
        }
        Ok(entry)
    }

    /// Sets, frame by frame, what the ties of these lanes become.
    fn settle_ties(&mut self, lanes: u64, tie: Tie, tile: &mut Tile) {
        for lane in lanes_of(lanes) {
            let source = self.tickets[lane].lane;
            let (ones, undecided) = on_tie(tie, tile.n(), tile.key(source), || {
                let hard = tile.hard();
                (Word::from_planes(hard.ones, source), Word::from_planes(hard.erased, source))
            });
            write_lane(&ones, &mut self.decisions.on_tie.ones, lane);
            write_lane(&undecided, &mut self.decisions.on_tie.undecided, lane);
        }
    }

    /// Records the frames of the `finished` lanes, and frees those.
    #[inline(always)]
    fn retire(&mut self, finished: u64, codewords: u64, outcomes: &mut Outcomes) {
        let words = &self.decisions;
        for lane in lanes_of(finished) {
            let ticket = self.tickets[lane];
            let outcome = outcomes.tile_mut(ticket.tile);
            outcome.iterations_mut()[ticket.lane] = self.iterations(lane);
            outcome.mark_codewords((codewords >> lane & 1) << ticket.lane);
        }
        self.copy_out(words.ones(), finished & words.any_one, outcomes, TileOutcome::ones_mut);
        self.copy_out(
            words.undecided(),
            finished & words.any_undecided,
            outcomes,
            TileOutcome::undecided_mut,
        );
        self.busy &= !finished;
    }

    /// Copies these lanes of `planes` to the frames' own lanes of their tiles, which must be clear.
    #[inline(always)]
    fn copy_out(
        &self,
        planes: &[<Value<P> as Lanes>::Plane],
        mut lanes: u64,
        outcomes: &mut Outcomes,
        target: fn(&mut TileOutcome) -> &mut [u64],
    ) {
        while let Some(first) = lanes_of(lanes).next() {
            let (tile, mut moves) = (self.tickets[first].tile, [[0; 2]; LANES_AT_ONCE]);
            let of_tile = lanes_of(lanes).filter(|&lane| self.tickets[lane].tile == tile);
            let mut count = 0;
            for (masks, lane) in moves.iter_mut().zip(of_tile) {
                *masks = [1 << lane, 1 << self.tickets[lane].lane];
                lanes &= !(1 << lane);
                count += 1;
            }
            let to = target(outcomes.tile_mut(tile));
            match count {
                1 => copy_lanes(planes, to, [moves[0]]),
                2 => copy_lanes(planes, to, [moves[0], moves[1]]),
                _ => copy_lanes(planes, to, moves),
            }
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
