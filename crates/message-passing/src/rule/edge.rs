//! What a rule can know of the edges that it is called for.

use super::table::Table;
use crate::lanes::Lanes;

/// What the decoder knows of every edge.
#[derive(Clone)]
pub(super) struct Context<L> {
    pub(super) iteration: L,
    /// The number of the edge in each slot, or of that in each lane of each slot.
    pub(super) numbers: Vec<f32>,
    pub(super) lanes_differ: bool,
    pub(super) tables: Vec<Table<L>>,
}

/// The edges of one check node.
pub struct Edges<'a, L> {
    pub(super) context: &'a Context<L>,
    pub(super) first_slot: usize,
    pub(super) degree: usize,
    pub(super) states: &'a mut [L],
    pub(super) per_edge: usize,
}

impl<L: Lanes> Edges<'_, L> {
    /// The iterations that came before this one, so 0 in the first.
    #[inline(always)]
    pub fn iteration(&self) -> L {
        self.context.iteration
    }

    /// The edge of `incoming[index]`. Panics past the end, as indexing does.
    #[inline(always)]
    pub fn edge(&mut self, index: usize) -> Edge<'_, L> {
        assert!(index < self.degree, "the check node has no such edge");
        let state = &mut self.states[index * self.per_edge..][..self.per_edge];
        Edge { context: self.context, index, slot: self.first_slot + index, state }
    }
}

/// One edge of the Tanner graph. Lanes may be at different iterations, or on different edges.
pub struct Edge<'a, L> {
    context: &'a Context<L>,
    index: usize,
    slot: usize,
    state: &'a mut [L],
}

impl<L: Lanes> Edge<'_, L> {
    /// The iterations that came before this one, so 0 in the first.
    #[inline(always)]
    pub fn iteration(&self) -> L {
        self.context.iteration
    }

    /// Its place among the ones of H, counted from 0 along the rows. It is exact up to 2²⁴.
    #[inline(always)]
    pub fn number(&self) -> L {
        let Context { iteration: like, numbers, lanes_differ, .. } = self.context;
        if *lanes_differ {
            like.load_f32(&numbers[self.slot * L::LEN..])
        } else {
            like.splat(numbers[self.slot])
        }
    }

    /// Its weight in this iteration, from one of the rule's [tables](super::Rule::weights). Panics
    /// past the last table, as indexing does.
    #[inline(always)]
    pub fn weight(&self, table: usize) -> L {
        self.context.tables[table].fetched[self.index]
    }

    /// The [`STATE`](super::Rule::STATE) numbers that it keeps from one iteration to the next. They
    /// are 0 when a frame begins.
    #[inline(always)]
    pub fn state(&mut self) -> &mut [L] {
        self.state
    }
}
