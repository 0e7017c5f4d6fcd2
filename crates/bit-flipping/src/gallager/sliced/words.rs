//! The received words and the decisions of a group of frames.

use fearless_simd::prelude::*;

/// The input and the output of an iteration, with two-valued or three-valued messages.
pub(super) struct Words<S: Simd> {
    /// For each check, the frames in which the received word fails it. An erasure counts as 0.
    pub(super) syndrome: Vec<S::u64s>,
    /// For each position, the frames in which it was erased.
    pub(super) erased: Vec<S::u64s>,
    /// For each position, the frames whose decision opposes the received value.
    pub(super) corrections: Vec<S::u64s>,
    /// The frames that are still being decoded. The corrections of the others must not change.
    pub(super) active: S::u64s,
}
