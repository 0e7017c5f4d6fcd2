//! Peeling, and the thresholds of peeling and sum-product.

mod peeling;
mod thresholds;
