//! Decodes the code blocks of a batch of frames, and checks the frames. Where the link stops early,
//! the code blocks that fail are decoded again with each further transmission.

use std::ops::Range;

use tanner_codes::link_parts::Verdict;
use tanner_core::batch::{Batch, Outcomes, Tile, TileOutcome, lanes_of};

use crate::frames::{Codewords, Frames, Wanted, lanes_among};
use crate::matching::Scratch;
use crate::{CoreError, Decoder, ml_errors};

/// What became of a tile of frames.
#[derive(Default)]
pub(super) struct Fate {
    pub(super) verdict: Verdict,
    /// Where the link stops early: for each transmission that any frame needed, the lanes that did,
    /// and the lanes whose payload was then wrong.
    pub(super) history: Vec<(u64, u64)>,
    /// If they are counted, the lanes of each of [`ml_errors::COUNTERS`].
    pub(super) ml_errors: Option<[u64; 2]>,
}

#[derive(Default)]
pub(super) struct Receiver {
    /// The code blocks of each tile of frames in turn.
    pub(super) outcomes: Outcomes,
    /// One for each tile of frames.
    pub(super) fates: Vec<Fate>,
    wanted: Vec<Wanted>,
    retried: Outcomes,
    tile: Tile,
    scratch: Scratch,
}

impl Receiver {
    /// Decodes those of `numbers` that lie in `tiles`, whose codewords are in `words`.
    pub(super) fn run(
        &mut self,
        decoder: &mut dyn Decoder,
        frames: &Frames,
        (tiles, numbers): (Range<u64>, &Range<u64>),
        words: &Codewords,
    ) -> Result<(), CoreError> {
        let (link, n, blocks) = (&frames.link, frames.link.code().n(), frames.link.blocks());
        let first_block = |tile: u64| (tile - tiles.start) as usize * blocks;
        let fewest = if link.stops_early() { 1 } else { link.transmissions() };
        self.fates.resize_with(self.fates.len().max(tiles.clone().count()), Fate::default);
        self.wanted.clear();
        for (tile, fate) in tiles.clone().zip(&mut self.fates) {
            let lanes = lanes_among(numbers, tile);
            self.wanted.extend((0..blocks).map(|block| Wanted { tile, block, lanes }));
            fate.verdict.passed = 0;
            fate.history.clear();
        }
        for transmissions in fewest..=link.transmissions() {
            let (wanted, is_first) = (&self.wanted, transmissions == fewest);
            let outcomes = if is_first { &mut self.outcomes } else { &mut self.retried };
            outcomes.reset(n, wanted.len(), decoder.counters().len());
            let mut source = |index: usize, tile: &mut Tile| {
                frames.receive(wanted[index], transmissions, words, &mut self.scratch, tile)
            };
            let mut batch =
                Batch::new(frames.conditions(), n, wanted.len(), &mut self.tile, &mut source);
            decoder.decode_batch(&mut batch, outcomes)?;
            for (index, wanted) in wanted.iter().enumerate().filter(|_| !is_first) {
                let outcome = self.outcomes.tile_mut(first_block(wanted.tile) + wanted.block);
                replace(outcome, self.retried.tile(index), wanted.lanes);
            }

            self.wanted.clear();
            for (tile, Fate { verdict, history, .. }) in tiles.clone().zip(&mut self.fates) {
                let (lanes, first) = (lanes_among(numbers, tile), first_block(tile));
                let sent = lanes & !verdict.passed;
                if sent == 0 {
                    continue;
                }
                link.judge(&mut self.outcomes, first, lanes, verdict);
                if link.stops_early() {
                    history.push((
                        sent,
                        wrong_payloads(frames, &self.outcomes, first, words.tile(tile)),
                    ));
                    self.wanted.extend(to_retry(verdict, tile, lanes));
                }
            }
            if self.wanted.is_empty() {
                break;
            }
        }
        if frames.judging.counts_ml_errors {
            self.find_ml_errors(frames, (tiles, numbers), words)?;
        }
        Ok(())
    }

    /// Makes again each tile that has a wrong codeword, to weigh that against the word sent.
    fn find_ml_errors(
        &mut self,
        frames: &Frames,
        (tiles, numbers): (Range<u64>, &Range<u64>),
        words: &Codewords,
    ) -> Result<(), CoreError> {
        for ((index, tile), fate) in tiles.enumerate().zip(&mut self.fates) {
            let (outcome, sent) = (self.outcomes.tile(index), words.tile(tile));
            let wrong = ml_errors::wrong_codewords(frames.link.code().matrix(), outcome, sent);
            let lanes = wrong & lanes_among(numbers, tile);
            fate.ml_errors = Some(if lanes == 0 {
                [0; 2]
            } else {
                let wanted = Wanted { tile, block: 0, lanes };
                frames.receive(wanted, 1, words, &mut self.scratch, &mut self.tile)?;
                ml_errors::compare(self.tile.rows(), outcome.ones(), sent, lanes)
            });
        }
        Ok(())
    }
}

/// The code blocks that failed, and all those of a frame that fails though none of them does.
fn to_retry(verdict: &Verdict, tile: u64, lanes: u64) -> impl Iterator<Item = Wanted> {
    let failed = lanes & !verdict.passed;
    let unexplained = verdict.blocks.iter().fold(failed, |lanes, passed| lanes & passed);
    let wanted = move |(block, passed): (usize, &u64)| Wanted {
        tile,
        block,
        lanes: failed & !passed | unexplained,
    };
    verdict.blocks.iter().enumerate().map(wanted).filter(|wanted| wanted.lanes != 0)
}

/// Takes the words in `lanes` from a later attempt, and adds its effort.
fn replace(outcome: &mut TileOutcome, later: &TileOutcome, lanes: u64) {
    for (plane, later) in outcome.ones_mut().iter_mut().zip(later.ones()) {
        *plane = *plane & !lanes | later & lanes;
    }
    if outcome.undecided().or(later.undecided()).is_some() {
        for (position, plane) in outcome.undecided_mut().iter_mut().enumerate() {
            *plane =
                *plane & !lanes | later.undecided().map_or(0, |planes| planes[position] & lanes);
        }
    }
    for lane in lanes_of(lanes) {
        let iterations = &mut outcome.iterations_mut()[lane];
        *iterations = iterations.saturating_add(later.iterations()[lane]);
        for (counter, later) in outcome.counters_mut().iter_mut().zip(later.counters()) {
            counter[lane] += later[lane];
        }
    }
}

/// The lanes with a wrong or undecided payload bit, where the code blocks start at tile `first`.
fn wrong_payloads(frames: &Frames, outcomes: &Outcomes, first: usize, sent: &[u64]) -> u64 {
    let n = frames.link.code().n();
    frames.payload.iter().fold(0, |lanes, run| {
        let (outcome, start) = (outcomes.tile(first + run.start / n), run.start % n);
        let wrong =
            outcome.ones()[start..].iter().zip(&sent[run.clone()]).map(|(got, sent)| got ^ sent);
        let undecided = outcome.undecided().map_or(&[][..], |planes| &planes[start..][..run.len()]);
        wrong.chain(undecided.iter().copied()).fold(lanes, |lanes, plane| lanes | plane)
    })
}
