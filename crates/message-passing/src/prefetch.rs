//! Asks for cache lines before they are needed. It is a hint, and changes no result.

use crate::lanes::Lanes;

/// From this many edges up, a frame in every lane no longer fits in the second-level cache.
const MANY_EDGES: usize = 10_000;
/// How many edges ahead the numbers of such a graph are asked for.
const DISTANCE: usize = 24;

/// Runs ahead of a sweep over the edges of a large graph, and does nothing on a small one.
pub(crate) struct Lookahead<'a, V> {
    indices: &'a [u32],
    targets: *const V,
    stream: Option<*const V>,
}

impl<'a, V: Lanes> Lookahead<'a, V> {
    /// For a sweep that uses each of `indices` in turn on `targets`.
    #[inline(always)]
    pub(crate) fn new(indices: &'a [u32], targets: &[V]) -> Self {
        let is_large = V::LEN > 1 && indices.len() >= MANY_EDGES;
        let indices = if is_large { &indices[DISTANCE..] } else { &[] };
        Self { indices, targets: targets.as_ptr(), stream: None }
    }

    /// Also fetches `stream`, which holds a number for each edge in turn.
    #[inline(always)]
    pub(crate) fn beside(self, stream: &[V]) -> Self {
        Self { stream: Some(stream.as_ptr().wrapping_add(DISTANCE)), ..self }
    }

    /// Moves on by one node.
    #[inline(always)]
    pub(crate) fn pass(&mut self, degree: usize) {
        let Some((indices, rest)) = self.indices.split_at_checked(degree) else { return };
        self.indices = rest;
        for &index in indices {
            prefetch(self.targets.wrapping_add(index as usize));
            if let Some(stream) = &mut self.stream {
                prefetch(std::mem::replace(stream, stream.wrapping_add(1)));
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn hint(_token: Sse2, address: *const i8) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address);
    }
);

/// The address need not be valid.
#[inline(always)]
fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    if let Some(token) = fearless_simd::Level::baseline().as_sse2() {
        hint(token, address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
