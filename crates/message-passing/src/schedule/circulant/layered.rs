//! The layered schedule, a block row at a time.

use super::rings::Rings;
use super::{Blocks, Circulants, Words};
use crate::arithmetic::Layers;
use crate::lanes::Lanes;
use crate::schedule::layered::update_check;

pub(crate) struct LayeredCirculants<A: Layers> {
    /// A ring for each block column.
    totals: Rings<A::Value>,
    /// For each block column, the bit whose total comes first. It is the shift of the last block to
    /// use the column, which spares rotating the totals back.
    rotations: Vec<usize>,
    /// For each strip of each layer, the messages of its edges.
    messages: Vec<A::Value>,
    /// For each strip of the layer in hand, the totals of its edges.
    gathered: Vec<A::Value>,
    notes: Vec<A::Note>,
}

impl<A: Layers> Circulants<A> for LayeredCirculants<A> {
    fn new(blocks: &Blocks, arithmetic: &A) -> Self {
        let totals = Rings::new(arithmetic.zero(), blocks.z, blocks.columns.len());
        Self {
            rotations: vec![0; blocks.columns.len()],
            messages: vec![arithmetic.zero(); totals.strips() * blocks.count],
            gathered: vec![arithmetic.zero(); totals.strips() * blocks.degree()],
            notes: vec![arithmetic.any_note(); blocks.degree()],
            totals,
        }
    }

    #[inline(always)]
    fn load(&mut self, channel: &[<A::Value as Lanes>::Element]) {
        self.totals.load(channel);
        self.rotations.fill(0);
    }

    #[inline(always)]
    fn iterate(&mut self, blocks: &Blocks, arithmetic: A, first: bool, words: &mut Words) {
        let (z, strips) = (blocks.z, self.totals.strips());
        let kept = arithmetic.zero().clearing(if first { u64::MAX } else { 0 });
        let (gathered, mut rest) = (&mut self.gathered[..], &mut self.messages[..]);
        for layer in &blocks.layers {
            let degree = layer.len();
            for (edge, block) in layer.iter().enumerate() {
                let rotation = std::mem::replace(&mut self.rotations[block.column], block.shift);
                let start = block.shift + z - rotation;
                self.totals.gather(block.column, start, &mut gathered[edge..], degree);
            }
            for strip in 0..strips {
                let (totals, messages);
                (messages, rest) = rest.split_at_mut(degree);
                totals = &mut gathered[strip * degree..][..degree];
                update_check(&arithmetic, |edge| edge, totals, messages, &mut self.notes, kept);
            }
            for (edge, block) in layer.iter().enumerate() {
                self.totals.scatter(block.column, &gathered[edge..], degree);
            }
        }
        words.clear();
        for (column, rotation) in self.rotations.iter().enumerate() {
            let mut totals = self.totals.read(column, z - rotation);
            for strip in 0..strips {
                words.decide(column, strip, A::Value::LEN, arithmetic.favours(totals.next_strip()));
            }
        }
    }
}
