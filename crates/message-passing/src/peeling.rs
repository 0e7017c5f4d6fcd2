//! Peeling.
