//! The layered schedule, a block row at a time.
//!
//! A layer reads each of its block columns from one ring, rotated as its block needs, and writes
//! the new totals unrotated to another. So no total is copied only to be rotated.

use std::mem::replace;
use std::slice::Iter;

use super::blocks::{Block, Blocks};
use super::messages::Messages;
use super::rings::{Layout, Rings};
use crate::lanes::Vector;
use crate::nodes::{Additive, CheckNode};
use crate::schedule::checks::{Checks, Edges, Run, Sweep, take, take_mut};

pub(crate) struct Layered<N: Additive> {
    node: N,
    /// Between iterations, the totals of block column `j` are in ring `j`.
    totals: Rings<N::Message>,
    /// For each block column, the bit whose total then comes first: the shift of its last block.
    rotations: Vec<usize>,
    /// For each block column, the ring that the channel's messages are loaded into.
    loaded: Vec<usize>,
    /// For each slot, the place that its totals are read from, in the first iteration and later.
    sources: [Vec<u32>; 2],
    /// For each block, the place of the ring that it writes.
    targets: Vec<u32>,
    /// One for each slot.
    messages: Vec<N::Message>,
}

impl<N: Additive> Messages<N> for Layered<N> {
    fn new(blocks: &Blocks, node: N) -> Self {
        let layout = Layout::new(node.zero(), blocks.z);
        let (rings, mut count) = assign_rings(blocks);
        // A column of one block is updated in place, which it cannot be while it is first rotated.
        let loaded = blocks.columns.iter().enumerate().map(|(column, blocks)| match blocks[..] {
            [Block { shift: 1.., .. }] => fresh_ring(&mut count),
            _ => column,
        });
        let loaded: Vec<_> = loaded.collect();
        let last_shift = |column: &Vec<Block>| column.last().map_or(0, |b| b.shift);
        let rotations: Vec<_> = blocks.columns.iter().map(last_shift).collect();
        let at_first = loaded.iter().map(|&ring| (ring, 0)).collect();
        let later = rotations.iter().copied().enumerate().collect();
        // For each block column, the ring that holds its totals and their rotation.
        let sources = [at_first, later].map(|mut held: Vec<_>| {
            let mut places = Vec::new();
            for layer in &blocks.layers {
                for (strip, block) in
                    (0..layout.strips()).flat_map(|s| layer.iter().map(move |b| (s, b)))
                {
                    let (ring, rotation) = held[block.column];
                    places.push(layout.place(ring, block.shift + blocks.z - rotation, strip));
                }
                layer
                    .iter()
                    .for_each(|block| held[block.column] = (rings[block.number], block.shift));
            }
            places
        });
        Self {
            node,
            totals: Rings::new(layout, count),
            rotations,
            loaded,
            sources,
            targets: rings.iter().map(|&ring| layout.place(ring, 0, 0)).collect(),
            messages: vec![node.zero(); layout.strips() * blocks.count],
        }
    }

    #[inline(always)]
    fn load(&mut self, column: usize, strip: usize, channel: N::Message) {
        self.totals.write(self.loaded[column], strip, channel);
    }

    fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        blocks: &Blocks,
        sweep: Sweep<'_, N::Message, C>,
    ) {
        let checks = AllChecks {
            layers: blocks.layers.iter(),
            later_targets: &self.targets,
            rest: Strip {
                node: self.node,
                started: sweep.started,
                layout: self.totals.layout,
                totals: &mut self.totals.elements,
                sources: &self.sources[usize::from(sweep.fresh == 0)],
                targets: &[],
                first_row: 0,
                messages: &mut self.messages,
            },
        };
        sweep.update(checks);
    }

    #[inline(always)]
    fn totals(&self, column: usize, start: usize) -> N::Total {
        let (z, rotation) = (self.totals.layout.z as usize, self.rotations[column]);
        [self.totals.read(column, if start < rotation { start + z } else { start } - rotation)]
    }

    #[inline(always)]
    fn message(&self, blocks: &Blocks, layer: usize, strip: usize, edge: usize) -> N::Message {
        let layer = &blocks.layers[layer];
        self.messages[layer[0].number * self.totals.layout.strips() + strip * layer.len() + edge]
    }
}

/// The ring that each block writes, and the number of rings.
///
/// A column's last block writes the column's own ring, and those before take turns between that
/// and a spare one, which keeps few rings in the cache.
fn assign_rings(blocks: &Blocks) -> (Vec<usize>, usize) {
    let (columns, mut count) = (&blocks.columns, blocks.columns.len());
    let (mut held, mut spare): (Vec<_>, Vec<_>) = ((0..count).collect(), Vec::new());
    let mut rings = vec![0; blocks.count];
    for layer in &blocks.layers {
        for block in layer {
            let to_come = columns[block.column].iter().filter(|b| b.number > block.number).count();
            let writes_own_ring =
                to_come == 0 || to_come % 2 == 0 && held[block.column] != block.column;
            rings[block.number] = if writes_own_ring {
                block.column
            } else {
                spare.pop().unwrap_or_else(|| fresh_ring(&mut count))
            };
        }
        for block in layer {
            let freed = replace(&mut held[block.column], rings[block.number]);
            spare.extend((freed >= columns.len()).then_some(freed));
        }
    }
    (rings, count)
}

fn fresh_ring(count: &mut usize) -> usize {
    *count += 1;
    *count - 1
}

struct AllChecks<'a, N: Additive> {
    layers: Iter<'a, Vec<Block>>,
    later_targets: &'a [u32],
    /// The next strip, with the sources and the messages of all later ones too.
    rest: Strip<'a, N>,
}

impl<N: Additive> Checks<N::Message> for AllChecks<'_, N> {
    #[inline(always)]
    fn next_run(&mut self) -> Option<Run> {
        let degree = self.layers.next()?.len();
        (self.rest.targets, self.rest.first_row) = (take(&mut self.later_targets, degree), 0);
        Some(Run { degree, checks: self.rest.layout.strips() })
    }

    #[inline(always)]
    fn next_check(&mut self, degree: usize) -> impl Edges<N::Message> {
        let Strip { node, started, layout, targets, first_row, .. } = self.rest;
        self.rest.first_row += N::Message::LEN as u32;
        let (sources, messages) =
            (take(&mut self.rest.sources, degree), take_mut(&mut self.rest.messages, degree));
        let (totals, targets) = (&mut *self.rest.totals, &targets[..degree]);
        Strip { node, started, layout, totals, sources, targets, first_row, messages }
    }

    #[inline(always)]
    fn end_run(&mut self, degree: usize) {
        for &target in &self.rest.targets[..degree] {
            self.rest.layout.close(self.rest.totals, target);
        }
    }
}

struct Strip<'a, N: Additive> {
    node: N,
    started: N::Message,
    layout: Layout<N::Message>,
    totals: &'a mut [<N::Message as Vector>::Element],
    sources: &'a [u32],
    targets: &'a [u32],
    first_row: u32,
    messages: &'a mut [N::Message],
}

impl<N: Additive> Edges<N::Message> for Strip<'_, N> {
    /// The total, and the check's last message.
    type Stored = [N::Message; 2];

    #[inline(always)]
    fn read(&self, edge: usize) -> Self::Stored {
        [self.layout.read(self.totals, self.sources[edge]), self.messages[edge].and(self.started)]
    }

    #[inline(always)]
    fn incoming(&self, [total, last]: Self::Stored) -> N::Message {
        self.node.extrinsic([total], last)
    }

    #[inline(always)]
    fn write(&mut self, edge: usize, [total, last]: Self::Stored, message: N::Message) {
        let (total, message) = self.node.replace(total, last, message);
        self.layout.write(self.totals, self.targets[edge] + self.first_row, total);
        self.messages[edge] = message;
    }
}
