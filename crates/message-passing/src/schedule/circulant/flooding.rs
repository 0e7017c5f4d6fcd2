//! The flooding schedule, a block row and then a block column at a time.
//!
//! Checks read the totals rotated, and variable nodes read the messages rotated. Each writes in its
//! own order, so nothing is copied only to be rotated.

use std::slice::Iter;

use super::blocks::{Block, Blocks};
use super::messages::Messages;
use super::rings::{Layout, Rings};
use crate::lanes::Vector;
use crate::nodes::{CheckNode, Total, VariableNode};
use crate::schedule::checks::{Checks, Edges, Run, Sweep, take, take_mut};

type Elements<N> = [<<N as VariableNode>::Message as Vector>::Element];

pub(crate) struct Flooding<N: VariableNode> {
    node: N,
    /// One for each strip of each block column.
    channel: Vec<N::Message>,
    /// A ring for each part of the totals of each block column. Before the first iteration, the
    /// first part is the channel's message.
    totals: Rings<N::Message>,
    /// A ring for each block, in the order of its checks.
    messages: Rings<N::Message>,
    /// For each slot, the place of the first part of its totals.
    total_places: Vec<u32>,
    /// For each edge of each strip of each block column, the place of its messages.
    message_places: Vec<u32>,
}

impl<N: VariableNode> Messages<N> for Flooding<N> {
    fn new(blocks: &Blocks, node: N) -> Self {
        let layout = Layout::new(node.zero(), blocks.z);
        let places = |lines: &[Vec<Block>], ring: &dyn Fn(&Block) -> (usize, usize)| {
            let strips = lines.iter().flat_map(|line| (0..layout.strips()).map(move |s| (line, s)));
            let edges =
                strips.flat_map(|(line, strip)| line.iter().map(move |block| (ring(block), strip)));
            edges.map(|((ring, rotation), strip)| layout.place(ring, rotation, strip)).collect()
        };
        Self {
            node,
            channel: vec![node.zero(); blocks.columns.len() * layout.strips()],
            totals: Rings::new(layout, blocks.columns.len() * N::Total::PARTS),
            messages: Rings::new(layout, blocks.count),
            total_places: places(&blocks.layers, &|block| {
                (block.column * N::Total::PARTS, block.shift)
            }),
            message_places: places(&blocks.columns, &|block| {
                (block.number, blocks.z - block.shift)
            }),
        }
    }

    #[inline(always)]
    fn load(&mut self, column: usize, strip: usize, channel: N::Message) {
        self.channel[column * self.totals.layout.strips() + strip] = channel;
        self.totals.write(column * N::Total::PARTS, strip, channel);
    }

    fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        blocks: &Blocks,
        sweep: Sweep<'_, N::Message, C>,
    ) {
        let checks = AllChecks {
            layers: blocks.layers.iter(),
            later_messages: &mut self.messages.elements,
            rest: Strip {
                node: self.node,
                started: sweep.started,
                layout: self.totals.layout,
                totals: &self.totals.elements,
                places: &self.total_places,
                first_row: 0,
                messages: &mut [],
            },
        };
        sweep.update(checks);
        self.update_variables(blocks, self.node);
    }

    #[inline(always)]
    fn totals(&self, column: usize, start: usize) -> N::Total {
        let layout = self.totals.layout;
        read_total::<N>(
            layout,
            &self.totals.elements,
            layout.first(column * N::Total::PARTS) + start as u32,
        )
    }

    #[inline(always)]
    fn message(&self, blocks: &Blocks, layer: usize, strip: usize, edge: usize) -> N::Message {
        self.messages.read(blocks.layers[layer][edge].number, strip * N::Message::LEN)
    }
}

impl<N: VariableNode> Flooding<N> {
    #[inline(never)]
    fn update_variables(&mut self, blocks: &Blocks, node: N) {
        node.zero().vectorize(
            #[inline(always)]
            move || {
                let (layout, messages) = (self.totals.layout, &self.messages.elements[..]);
                let rings =
                    self.totals.elements.chunks_exact_mut(layout.first(N::Total::PARTS) as usize);
                let columns = blocks.columns.iter().zip(self.channel.chunks_exact(layout.strips()));
                let mut places = &self.message_places[..];
                for ((column, channel), rings) in columns.zip(rings) {
                    let own = take(&mut places, channel.len() * column.len());
                    match column.len() {
                        // Most block columns of 5G have one block. A known degree unrolls the sum.
                        1 => update_column(node, layout, channel, (own, 1), messages, rings),
                        degree => {
                            update_column(node, layout, channel, (own, degree), messages, rings)
                        }
                    }
                    for part in 0..N::Total::PARTS {
                        layout.close(rings, layout.first(part));
                    }
                }
            },
        );
    }
}

/// Writes the totals of a block column to its `rings`. Each strip has `degree` of the `places`.
#[inline(always)]
fn update_column<N: VariableNode>(
    node: N,
    layout: Layout<N::Message>,
    channel: &[N::Message],
    (mut places, degree): (&[u32], usize),
    messages: &Elements<N>,
    rings: &mut Elements<N>,
) {
    for (strip, &channel) in channel.iter().enumerate() {
        let own = take(&mut places, degree);
        let total = node.total(
            channel,
            own.len(),
            #[inline(always)]
            |edge| layout.read(messages, own[edge]),
        );
        for part in 0..N::Total::PARTS {
            layout.write(
                rings,
                layout.first(part) + (strip * N::Message::LEN) as u32,
                total.part(part),
            );
        }
    }
}

#[inline(always)]
fn read_total<N: VariableNode>(
    layout: Layout<N::Message>,
    totals: &Elements<N>,
    place: u32,
) -> N::Total {
    let mut total = N::Total::filled(layout.read(totals, place));
    for part in 1..N::Total::PARTS {
        total.set_part(part, layout.read(totals, place + layout.first(part)));
    }
    total
}

struct AllChecks<'a, N: VariableNode> {
    layers: Iter<'a, Vec<Block>>,
    later_messages: &'a mut Elements<N>,
    /// The next strip, with the places of all later ones too.
    rest: Strip<'a, N>,
}

impl<N: VariableNode> Checks<N::Message> for AllChecks<'_, N> {
    #[inline(always)]
    fn next_run(&mut self) -> Option<Run> {
        let (degree, layout) = (self.layers.next()?.len(), self.rest.layout);
        self.rest.messages = take_mut(&mut self.later_messages, layout.first(degree) as usize);
        self.rest.first_row = 0;
        Some(Run { degree, checks: layout.strips() })
    }

    #[inline(always)]
    fn next_check(&mut self, degree: usize) -> impl Edges<N::Message> {
        let Strip { node, started, layout, totals, first_row, .. } = self.rest;
        self.rest.first_row += N::Message::LEN as u32;
        let (places, messages) = (take(&mut self.rest.places, degree), &mut *self.rest.messages);
        Strip { node, started, layout, totals, places, first_row, messages }
    }

    #[inline(always)]
    fn end_run(&mut self, degree: usize) {
        for edge in 0..degree {
            self.rest.layout.close(self.rest.messages, self.rest.layout.first(edge));
        }
    }
}

struct Strip<'a, N: VariableNode> {
    node: N,
    started: N::Message,
    layout: Layout<N::Message>,
    totals: &'a Elements<N>,
    places: &'a [u32],
    first_row: u32,
    /// The rings of the layer's blocks.
    messages: &'a mut Elements<N>,
}

impl<N: VariableNode> Edges<N::Message> for Strip<'_, N> {
    type Stored = N::Message;

    #[inline(always)]
    fn read(&self, edge: usize) -> N::Message {
        let total = read_total::<N>(self.layout, self.totals, self.places[edge]);
        let last = self.layout.read(self.messages, self.layout.first(edge) + self.first_row);
        total.part(0).blend(self.node.extrinsic(total, last), self.started)
    }

    #[inline(always)]
    fn incoming(&self, extrinsic: N::Message) -> N::Message {
        extrinsic
    }

    #[inline(always)]
    fn write(&mut self, edge: usize, _: N::Message, message: N::Message) {
        self.layout.write(self.messages, self.layout.first(edge) + self.first_row, message);
    }
}
