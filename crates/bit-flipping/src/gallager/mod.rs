//! Gallager's hard-decision decoders and their relatives with erasures.
