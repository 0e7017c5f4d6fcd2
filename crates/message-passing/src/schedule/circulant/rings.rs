//! Numbers that can be read from any rotation.

use tanner_core::internal::Aligned;

use crate::lanes::Lanes;

/// Rings of Z numbers. Each is followed by a copy of its first strip, so that a strip lies in one
/// piece wherever it starts. What a last strip holds beyond Z is of no meaning.
pub(super) struct Rings<V: Lanes> {
    elements: Aligned<V::Element>,
    zero: V,
    z: usize,
}

impl<V: Lanes> Rings<V> {
    pub(super) fn new(zero: V, z: usize, count: usize) -> Self {
        Self { elements: Aligned::zeros(count * (z.div_ceil(V::LEN) + 1) * V::LEN), zero, z }
    }

    #[inline(always)]
    pub(super) fn strips(&self) -> usize {
        self.z.div_ceil(V::LEN)
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        (self.strips() + 1) * V::LEN
    }

    /// Fills the rings in turn.
    #[inline(always)]
    pub(super) fn load(&mut self, values: &[V::Element]) {
        let (z, stride) = (self.z, self.stride());
        for (ring, values) in self.elements.chunks_mut(stride).zip(values.chunks_exact(z)) {
            ring[..z].copy_from_slice(values);
            ring.copy_within(..V::LEN, z);
        }
    }

    /// The strips of a ring, starting from the number at `start`, which may be up to 2Z - 1.
    #[inline(always)]
    pub(super) fn read(&self, ring: usize, start: usize) -> Reader<'_, V> {
        let ring = &self.elements[ring * self.stride()..][..self.z + V::LEN];
        Reader { ring, zero: self.zero, z: self.z, start }
    }

    /// Copies the strips of a ring, from `start` on, to every `degree`th place of `gathered`.
    #[inline(always)]
    pub(super) fn gather(&self, ring: usize, start: usize, gathered: &mut [V], degree: usize) {
        let (z, ring) = (self.z, &self.elements[ring * self.stride()..][..self.z + V::LEN]);
        let start = if start < z { start } else { start - z };
        // The strips that start before the end of the ring, and those that start after it.
        let before = (z - start).div_ceil(V::LEN);
        let (turn, after) = (start + before * V::LEN, self.strips() - before);
        let mut place = 0;
        for part in [&ring[start..turn], &ring[turn - z..][..after * V::LEN]] {
            for strip in part.chunks_exact(V::LEN) {
                gathered[place] = self.zero.load(strip);
                place += degree;
            }
        }
    }

    /// Makes a ring of every `degree`th strip of `gathered`.
    #[inline(always)]
    pub(super) fn scatter(&mut self, ring: usize, gathered: &[V], degree: usize) {
        let (z, strips, stride) = (self.z, self.strips(), self.stride());
        let ring = &mut self.elements[ring * stride..][..stride];
        for (strip, place) in ring[..strips * V::LEN].chunks_exact_mut(V::LEN).enumerate() {
            place.copy_from_slice(gathered[strip * degree].elements());
        }
        ring[z..][..V::LEN].copy_from_slice(gathered[0].elements());
    }
}

pub(super) struct Reader<'a, V: Lanes> {
    ring: &'a [V::Element],
    zero: V,
    z: usize,
    start: usize,
}

impl<V: Lanes> Reader<'_, V> {
    #[inline(always)]
    pub(super) fn next_strip(&mut self) -> V {
        let start = if self.start < self.z { self.start } else { self.start - self.z };
        self.start = start + V::LEN;
        self.zero.load(&self.ring[start..])
    }
}
