//! Numbers that can be read from any rotation.

use tanner_core::internal::Aligned;

use crate::lanes::Vector;

/// Rings of Z numbers, end to end. A ring is written in whole strips, and then *closed*: a copy of
/// its first strip is put after its last number, so that a strip lies in one piece wherever it starts.
pub(super) struct Rings<V: Vector> {
    pub(super) elements: Aligned<V::Element>,
    pub(super) layout: Layout<V>,
}

/// Where the numbers of some rings lie.
#[derive(Clone, Copy)]
pub(super) struct Layout<V> {
    zero: V,
    pub(super) z: usize,
    /// The distance from one ring to the next.
    pub(super) stride: usize,
}

impl<V: Vector> Rings<V> {
    pub(super) fn new(layout: Layout<V>, count: usize) -> Self {
        Self { elements: Aligned::zeros(count * layout.stride), layout }
    }

    /// The strip that begins at a number of a ring.
    #[inline(always)]
    pub(super) fn read(&self, ring: usize, start: usize) -> V {
        self.layout.read(&self.elements, ring * self.layout.stride + start)
    }

    /// Writes a strip. The last one closes the ring.
    #[inline(always)]
    pub(super) fn write(&mut self, ring: usize, strip: usize, numbers: V) {
        let first = ring * self.layout.stride;
        numbers.store(&mut self.elements[first + strip * V::LEN..]);
        if (strip + 1) * V::LEN >= self.layout.z {
            self.layout.close(&mut self.elements, first);
        }
    }
}

impl<V: Vector> Layout<V> {
    pub(super) fn new(zero: V, z: usize) -> Self {
        Self { zero, z, stride: (z.div_ceil(V::LEN) + 1) * V::LEN }
    }

    #[inline(always)]
    pub(super) fn strips(self) -> usize {
        self.z.div_ceil(V::LEN)
    }

    /// `number` modulo Z, for one below 2Z.
    #[inline(always)]
    pub(super) fn wrap(self, number: usize) -> usize {
        if number < self.z { number } else { number - self.z }
    }

    /// The place of a strip of a ring that is read from `rotation` on.
    pub(super) fn place(self, ring: usize, rotation: usize, strip: usize) -> u32 {
        (ring * self.stride + (rotation + strip * V::LEN) % self.z) as u32
    }

    #[inline(always)]
    pub(super) fn read(self, elements: &[V::Element], place: usize) -> V {
        self.zero.load(&elements[place..place + V::LEN])
    }

    /// Closes the ring that begins at `first`.
    #[inline(always)]
    pub(super) fn close(self, elements: &mut [V::Element], first: usize) {
        let ring = &mut elements[first..first + self.z + V::LEN];
        self.zero.load(ring).store(&mut ring[self.z..]);
    }
}
