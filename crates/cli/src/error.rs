//! What a command that can fail gives.

/// Every error ends as a message, so its type does not matter here.
pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;
