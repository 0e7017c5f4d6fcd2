//! Noisy channels, modulation and files of received frames.

pub mod files;
