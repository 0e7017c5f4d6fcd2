//! Asks for cache lines before they are needed. It is a hint, and changes no result.

/// From this many bytes of messages up, a sweep no longer stays in the second-level cache.
const MANY_BYTES: usize = 640_000;
/// How many edges ahead the numbers of such a graph are asked for.
const DISTANCE: usize = 24;
const CACHE_LINE: usize = 64;

/// Whether a graph with a `V` on each of its edges gains by prefetching.
pub(super) fn is_large<V>(edges: usize) -> bool {
    size_of::<V>() >= 16 && edges * size_of::<V>() >= MANY_BYTES
}

/// For a sweep that is about to use `count` of `indices` on `targets`, and later the rest.
#[inline(always)]
pub(super) fn ahead<T>(indices: &[u32], targets: &[T], count: usize) {
    let Some(indices) = indices.get(DISTANCE..DISTANCE + count) else { return };
    for &index in indices {
        prefetch(targets.as_ptr().wrapping_add(index as usize), 1);
    }
}

/// For a sweep that is about to use `count` of `targets`, and later the rest.
#[inline(always)]
pub(super) fn in_turn<T>(targets: &[T], count: usize) {
    prefetch(targets.as_ptr().wrapping_add(DISTANCE), count);
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn hint(_token: Sse2, address: *const i8) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address);
    }
);

/// The addresses need not be valid.
#[inline(always)]
fn prefetch<T>(first: *const T, count: usize) {
    for line in 0..(count * size_of::<T>()).div_ceil(CACHE_LINE) {
        let address = first.cast::<i8>().wrapping_add(line * CACHE_LINE);
        #[cfg(target_arch = "x86_64")]
        if let Some(token) = fearless_simd::Level::baseline().as_sse2() {
            hint(token, address);
        }
        #[cfg(not(target_arch = "x86_64"))]
        let _ = address;
    }
}
