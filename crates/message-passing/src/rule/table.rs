//! Weights, laid out so that a sweep reads them in order.

use tanner_core::batch::LANES;

use super::weights::Weights;
use crate::lanes::{Element, Lanes};
use crate::nodes::EdgeNumbers;

/// A *page* has a vector for each slot. With a circulant across the lanes, that is a strip of the
/// edges in one iteration. With a frame to a lane, it is one edge in as many iterations as there are
/// lanes, and each lane picks its own.
#[derive(Clone)]
pub(super) struct Table<L> {
    weights: Weights,
    iterations_per_page: usize,
    slots: usize,
    /// Empty if all edges have the same weight.
    pages: Vec<L>,
    /// The first slot of each page that the iteration in hand needs, and the mask of the lanes that need it.
    needed: Vec<(usize, L)>,
    permutation: L,
    /// The weight of each edge of the check in hand.
    pub(super) fetched: Vec<L>,
}

impl<L: Lanes> Table<L> {
    pub(super) fn new(zero: L, weights: Weights, edges: &EdgeNumbers) -> Self {
        let (iterations_per_page, slots) =
            (L::LEN / edges.per_slot, edges.numbers.len() / edges.per_slot);
        let count =
            if weights.is_by_edge() { weights.last_row() / iterations_per_page + 1 } else { 0 };
        let mut pages = vec![zero; count * slots];
        for (index, vector) in pages.iter_mut().enumerate() {
            for (lane, weight) in vector.elements_mut().iter_mut().enumerate() {
                let iteration = index / slots * iterations_per_page + lane % iterations_per_page;
                let number = edges.numbers[index % slots * edges.per_slot + lane % edges.per_slot];
                *weight =
                    Element::from_f64(weights.get(iteration, number.unwrap_or(0) as usize).into());
            }
        }
        Self {
            weights,
            iterations_per_page,
            slots,
            pages,
            needed: Vec::new(),
            permutation: zero,
            fetched: vec![zero; edges.longest_row],
        }
    }

    /// Selects each lane's row of weights, from the iteration that the lane is at.
    #[inline(always)]
    pub(super) fn set_iterations(&mut self, iterations: &[u32]) {
        let (mut sources, mut page_of, mut common) = ([0; LANES], [0; LANES], self.permutation);
        for (lane, &iteration) in iterations.iter().enumerate() {
            let row = self.weights.last_row().min(iteration as usize);
            common.elements_mut()[lane] = Element::from_f64(self.weights.get(row, 0).into());
            (page_of[lane], sources[lane]) = match self.iterations_per_page {
                1 => (row, lane as u8),
                _ => (row / L::LEN, (row % L::LEN) as u8),
            };
        }
        self.permutation = common.permutation(&sources);
        self.fetched.fill(common);
        self.needed.clear();
        let mut left = if self.pages.is_empty() { 0 } else { L::ALL };
        while left != 0 {
            let page = page_of[left.trailing_zeros() as usize];
            let lanes =
                (0..L::LEN).fold(0, |lanes, lane| lanes | u64::from(page_of[lane] == page) << lane);
            self.needed.push((page * self.slots, common.lane_mask(lanes)));
            left &= !lanes;
        }
    }

    /// Looks up the weights of the check in these slots.
    #[inline(always)]
    pub(super) fn fetch(&mut self, first_slot: usize, degree: usize) {
        let Some((&(first, _), others)) = self.needed.split_first() else { return };
        let (weights, permutation, pages) =
            (&mut self.fetched[..degree], self.permutation, &self.pages[first_slot..]);
        for (weight, page) in weights.iter_mut().zip(&pages[first..first + degree]) {
            *weight = page.permute(permutation);
        }
        for &(first, lanes) in others {
            for (weight, page) in weights.iter_mut().zip(&pages[first..first + degree]) {
                *weight = weight.blend(page.permute(permutation), lanes);
            }
        }
    }
}
