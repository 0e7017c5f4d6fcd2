//! Numbers that can be read from any rotation.

use tanner_core::internal::Aligned;

use crate::lanes::Vector;

/// Rings of Z numbers, end to end. A ring is written in whole strips, and then *closed*: a copy of
/// its first strip is put after its last number, so that a strip lies in one piece wherever it starts.
pub(super) struct Rings<V: Vector> {
    pub(super) elements: Aligned<V::Element>,
    pub(super) layout: Layout<V>,
}

/// Where the numbers of some rings lie. A *place* has 32 bits, so that the end of its strip cannot
/// overflow, and one comparison shows it to be in bounds.
#[derive(Clone, Copy)]
pub(super) struct Layout<V> {
    zero: V,
    pub(super) z: u32,
    /// The distance from one ring to the next.
    stride: u32,
}

impl<V: Vector> Rings<V> {
    pub(super) fn new(layout: Layout<V>, count: usize) -> Self {
        Self { elements: Aligned::zeros(count * layout.stride as usize), layout }
    }

    /// The strip that begins at a number of a ring.
    #[inline(always)]
    pub(super) fn read(&self, ring: usize, start: usize) -> V {
        self.layout.read(&self.elements, self.layout.first(ring) + start as u32)
    }

    /// Writes a strip. The last one closes the ring.
    #[inline(always)]
    pub(super) fn write(&mut self, ring: usize, strip: usize, numbers: V) {
        let (layout, first) = (self.layout, self.layout.first(ring));
        layout.write(&mut self.elements, first + (strip * V::LEN) as u32, numbers);
        if strip + 1 == layout.strips() {
            layout.close(&mut self.elements, first);
        }
    }
}

impl<V: Vector> Layout<V> {
    pub(super) fn new(zero: V, z: usize) -> Self {
        Self { zero, z: z as u32, stride: ((z.div_ceil(V::LEN) + 1) * V::LEN) as u32 }
    }

    #[inline(always)]
    pub(super) fn strips(self) -> usize {
        (self.z as usize).div_ceil(V::LEN)
    }

    /// The place of a ring's first number.
    #[inline(always)]
    pub(super) fn first(self, ring: usize) -> u32 {
        ring as u32 * self.stride
    }

    /// The place of a strip of a ring that is read from `rotation` on.
    pub(super) fn place(self, ring: usize, rotation: usize, strip: usize) -> u32 {
        self.first(ring) + (rotation + strip * V::LEN) as u32 % self.z
    }

    #[inline(always)]
    pub(super) fn read(self, elements: &[V::Element], place: u32) -> V {
        self.zero.load(&elements[place as usize..place as usize + V::LEN])
    }

    #[inline(always)]
    pub(super) fn write(self, elements: &mut [V::Element], place: u32, numbers: V) {
        numbers.store(&mut elements[place as usize..place as usize + V::LEN]);
    }

    /// Closes the ring that begins at `first`.
    #[inline(always)]
    pub(super) fn close(self, elements: &mut [V::Element], first: u32) {
        self.write(elements, first + self.z, self.read(elements, first));
    }
}
