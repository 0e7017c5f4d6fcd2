//! What a [`Cluster`](crate::Cluster) carries: `postcard`'s bytes, padded to 64-bit words.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The words of a message.
pub fn encode(message: &impl Serialize) -> Vec<u64> {
    let mut bytes = postcard::to_allocvec(message).expect("every message has a known length");
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect()
}

/// The message, unless the words are garbled.
pub fn decode<T: DeserializeOwned>(words: &[u64]) -> Option<T> {
    let bytes: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    postcard::from_bytes(&bytes).ok()
}
