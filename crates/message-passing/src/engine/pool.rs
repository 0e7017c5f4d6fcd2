//! A batch with a frame to a lane. A lane whose frame has finished takes a fresh one, so that one
//! slow frame does not hold up the rest. In a *round*, every lane runs one iteration.

use std::sync::Arc;

use tanner_core::Error;
use tanner_core::batch::{Batch, LANES, Outcomes, lanes_of};

use super::feed::Feed;
use super::posteriors::{posteriors, sums_of_lanes};
use super::retire::{Ticket, copy_words, word_of};
use super::runner::Nodes;
use super::settings::Settings;
use crate::lanes::Vector;
use crate::nodes::{CheckNode, VariableNode};
use crate::options::Stop;
use crate::scaling::Scale;
use crate::schedule::frames::{Decisions, Graph, Messages, Moves};

/// A refill takes a pass over the bits, so it waits until one lane in this many is idle.
const IDLE_SHARE: usize = 10;

pub(super) struct Pool<N: VariableNode, C, M> {
    graph: Arc<Graph>,
    settings: Settings,
    nodes: Nodes<N, C>,
    messages: M,
    decisions: Decisions<<N::Message as Vector>::Plane>,
    feed: Feed<N::Message>,
    tickets: [Ticket; LANES],
    /// If posteriors are wanted, the received values and the scale of each lane's frame.
    received: Vec<(Vec<f32>, Scale)>,
    busy: u64,
    round: u64,
}

impl<N: VariableNode, C: CheckNode<N::Message>, M: Messages<N>> Pool<N, C, M> {
    pub(super) fn new(graph: Arc<Graph>, settings: Settings, variable: N, check: &C) -> Self {
        Self {
            nodes: Nodes::new(variable, check, graph.rows.longest(), || graph.edge_numbers()),
            messages: M::new(&graph, variable),
            decisions: Decisions::new(graph.n()),
            feed: Feed::new(variable.zero(), graph.n()),
            tickets: [Ticket::default(); LANES],
            received: Vec::new(),
            busy: 0,
            round: 0,
            graph,
            settings,
        }
    }

    pub(super) fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let kept = if outcomes.wants_posteriors() { N::Message::LEN } else { 0 };
        self.received.resize(kept, (Vec::new(), Scale::new(1.0, 1.0)));
        self.messages.keep_check_messages(outcomes.wants_posteriors());
        self.feed.rewind();
        self.busy = 0;
        loop {
            let before = self.busy;
            self.refill(batch)?;
            if self.busy == 0 {
                return Ok(());
            }
            let (round, tickets) = (self.round, &self.tickets);
            let completed = |lane: usize| (round - tickets[lane].entered) as u32;
            let sweep = self.nodes.sweep(self.busy & !before, completed);
            self.messages.iterate(&self.graph, sweep, &mut self.decisions);
            self.round += 1;
            let at_limit = lanes_of(self.busy)
                .filter(|&lane| self.iterations(lane) == self.settings.iterations)
                .fold(0, |at_limit, lane| at_limit | 1 << lane);
            let tested = if self.settings.stop == Stop::Codeword { self.busy } else { at_limit };
            let codewords = self.decisions.codewords(&self.graph, tested);
            if codewords | at_limit != 0 {
                self.retire(codewords | at_limit, codewords, outcomes);
            }
        }
    }

    fn iterations(&self, lane: usize) -> u32 {
        (self.round - self.tickets[lane].entered) as u32
    }

    fn idle(&self) -> u64 {
        N::Message::ALL & !self.busy
    }

    /// Loads waiting frames into the idle lanes, if there are enough of those.
    fn refill(&mut self, batch: &mut Batch<'_>) -> Result<(), Error> {
        let node = self.nodes.variable;
        while self.idle().count_ones() as usize * IDLE_SHARE >= N::Message::LEN {
            let old = self.assign(batch)?;
            if old.lanes != 0 {
                self.decisions.admit(node.zero(), &self.feed.on_tie, old, false);
            }
            if self.idle() != 0 && self.feed.advance(&self.settings, batch)? {
                let new = self.assign(batch)?;
                self.feed.renew(node, &self.settings, batch, [old, new], self.messages.inputs())?;
                self.decisions.admit(node.zero(), &self.feed.on_tie, new, true);
            } else if old.lanes != 0 {
                self.feed.load(old, self.messages.inputs());
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Assigns waiting frames to idle lanes.
    fn assign(&mut self, batch: &mut Batch<'_>) -> Result<Moves, Error> {
        let moves = self.feed.take(self.idle());
        for (lane, source) in moves.pairs() {
            let (tile, source) = (self.feed.tile, self.feed.first + source);
            self.tickets[lane] = Ticket { tile, lane: source, entered: self.round };
            self.nodes.check.enter(lane, self.feed.scales[source]);
            if let Some((values, scale)) = self.received.get_mut(lane) {
                values.clear();
                values.extend(batch.tile(tile)?.rows().iter().map(|row| row[source]));
                *scale = self.feed.scales[source];
            }
        }
        self.busy |= moves.lanes;
        Ok(moves)
    }

    /// Records the frames of the `finished` lanes, and frees those.
    fn retire(&mut self, finished: u64, codewords: u64, outcomes: &mut Outcomes) {
        let (node, words, tickets) = (self.nodes.variable, &self.decisions, &self.tickets);
        for lane in lanes_of(finished) {
            let outcome = outcomes.tile_mut(tickets[lane].tile);
            outcome.iterations_mut()[tickets[lane].lane] = self.iterations(lane);
            outcome.mark_codewords((codewords >> lane & 1) << tickets[lane].lane);
        }
        copy_words(node.zero(), words, finished, tickets, outcomes);
        if !self.received.is_empty() {
            let sums = sums_of_lanes(node, &self.graph, &self.messages, finished);
            for (lane, sums) in lanes_of(finished).zip(sums) {
                let ((values, scale), word) = (&self.received[lane], word_of(words.ones(), lane));
                let posteriors = posteriors(node, values, *scale, &sums, Some(&word));
                outcomes
                    .tile_mut(tickets[lane].tile)
                    .set_posteriors(tickets[lane].lane, posteriors);
            }
        }
        self.busy &= !finished;
    }
}
