//! The messages between ranks: `postcard`'s bytes, padded to 64-bit words.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::method::Finding;

/// From another rank to rank 0, which answers each.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Request {
    /// The fingerprint of the task that the rank is at.
    pub(super) fingerprint: u64,
    pub(super) idle_threads: usize,
    /// Why the rank cannot go on, or nothing.
    pub(super) fault: String,
    pub(super) findings: Vec<Finding>,
}

/// The answer, unless it is empty, which dismisses the rank.
#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub(super) task: usize,
    pub(super) fingerprint: u64,
    pub(super) runs: Vec<u64>,
}

pub(super) fn encode(message: &impl Serialize) -> Vec<u64> {
    let mut bytes = postcard::to_allocvec(message).expect("every message has a known length");
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect()
}

pub(super) fn decode<T: DeserializeOwned>(words: &[u64]) -> Option<T> {
    let bytes: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    postcard::from_bytes(&bytes).ok()
}
