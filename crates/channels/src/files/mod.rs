//! Files of received frames.
