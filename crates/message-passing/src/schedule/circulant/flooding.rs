//! The flooding schedule, a block row and then a block column at a time.

use super::rings::Rings;
use super::{Blocks, Circulants, Words};
use crate::arithmetic::Floods;
use crate::graph::unrolled;
use crate::lanes::Lanes;
use crate::schedule::flooding::update_check;

pub(crate) struct FloodedCirculants<A: Floods> {
    /// A ring for each block column.
    channel: Rings<A::Value>,
    /// A ring for each block, which starts at the first of whichever wrote it: its checks or its bits.
    messages: Rings<A::Value>,
    /// For each strip of the block row or column in hand, the messages of its edges.
    gathered: Vec<A::Value>,
    /// 0, 1, 2, …
    in_order: Vec<u32>,
    notes: Vec<(A::Value, A::Note)>,
}

impl<A: Floods> Circulants<A> for FloodedCirculants<A> {
    fn new(blocks: &Blocks, arithmetic: &A) -> Self {
        let (zero, degree) = (arithmetic.zero(), blocks.degree());
        Self {
            channel: Rings::new(zero, blocks.z, blocks.columns.len()),
            messages: Rings::new(zero, blocks.z, blocks.count),
            gathered: vec![zero; blocks.z.div_ceil(A::Value::LEN) * degree],
            in_order: (0..degree as u32).collect(),
            notes: vec![(zero, arithmetic.any_note()); degree],
        }
    }

    #[inline(always)]
    fn load(&mut self, channel: &[<A::Value as Lanes>::Element]) {
        self.channel.load(channel);
    }

    #[inline(always)]
    fn iterate(&mut self, blocks: &Blocks, arithmetic: A, first: bool, words: &mut Words) {
        self.update_checks(blocks, arithmetic, first);
        self.update_bits(blocks, arithmetic, words);
    }
}

impl<A: Floods> FloodedCirculants<A> {
    #[inline(always)]
    fn update_checks(&mut self, blocks: &Blocks, arithmetic: A, first: bool) {
        let gathered = &mut self.gathered[..];
        for layer in &blocks.layers {
            let degree = layer.len();
            for (edge, block) in layer.iter().enumerate() {
                let (rings, ring) = if first {
                    (&self.channel, block.column)
                } else {
                    (&self.messages, block.number)
                };
                rings.gather(ring, block.shift, &mut gathered[edge..], degree);
            }
            let checks = &mut gathered[..self.messages.strips() * degree];
            unrolled!(
                degree, [3, 4, 5, 6, 7, 8, 9, 10] if A::UNROLLS => {
                    for messages in checks.as_chunks_mut::<DEGREE>().0 {
                        let notes = &mut [(arithmetic.zero(), arithmetic.any_note()); DEGREE];
                        update_check(&arithmetic, None, messages, notes);
                    }
                },
                _ => {
                    for messages in checks.chunks_exact_mut(degree.max(1)) {
                        update_check(&arithmetic, None, messages, &mut self.notes);
                    }
                }
            );
            for (edge, block) in layer.iter().enumerate() {
                self.messages.scatter(block.number, &gathered[edge..], degree);
            }
        }
    }

    #[inline(always)]
    fn update_bits(&mut self, blocks: &Blocks, arithmetic: A, words: &mut Words) {
        let gathered = &mut self.gathered[..];
        words.clear();
        for (column, its_blocks) in blocks.columns.iter().enumerate() {
            let degree = its_blocks.len();
            for (edge, block) in its_blocks.iter().enumerate() {
                let start = blocks.z - block.shift;
                self.messages.gather(block.number, start, &mut gathered[edge..], degree);
            }
            let (mut channel, edges) = (self.channel.read(column, 0), &self.in_order[..degree]);
            for strip in 0..self.messages.strips() {
                let messages = &mut gathered[strip * degree..];
                let signs = arithmetic.update_bit(channel.next_strip(), edges, messages);
                words.decide(column, strip, A::Value::LEN, signs);
            }
            for (edge, block) in its_blocks.iter().enumerate() {
                self.messages.scatter(block.number, &gathered[edge..], degree);
            }
        }
    }
}
